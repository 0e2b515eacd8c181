"""`tvar spell` and `tvar diacritics`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from tvar._cli.jobs import Jobs
from tvar._cli.options import (
    Run,
    add_dictionary,
    add_files,
    add_jobs,
    add_lines,
    input_of,
    morphology_of,
)
from tvar._cli.streams import source_name
from tvar._core.new_words import personal_words
from tvar._io.letters import composed
from tvar._io.reading import between_words
from tvar._text.markup import Screen
from tvar._text.proofreading import Finding, Overlaps, Window
from tvar._text.restoring import REMEMBERED_SENTENCES
from tvar._text.tools import TextTools

_FINDINGS_STATUS = 1
_SHOWN_SUGGESTIONS = 5


def configure_spell(parser: argparse.ArgumentParser) -> Run:
    add_files(parser)
    add = parser.add_argument
    add("--words", action="append", default=[], type=Path, metavar="FILE", help="also accept these")
    add("--allow-spoken", action="store_true", help="accept forms of the spoken language")
    add_lines(parser)
    add_jobs(parser)
    add_dictionary(parser)
    return _spell


def configure_diacritics(parser: argparse.ArgumentParser) -> Run:
    add_files(parser)
    parser.add_argument("--model", metavar="FILE", help="one that 'tvar train' wrote")
    add_lines(parser)
    add_jobs(parser)
    add_dictionary(parser)
    return _restore


def _restore(arguments: argparse.Namespace) -> int:
    def write(screen: Screen, sentence: str) -> None:
        sys.stdout.write(composed(screen.reveal(sentence)))

    with Jobs(_restoring_tools, arguments) as jobs:
        given = input_of(arguments, jobs.tools.morphology, jobs.catch_up)
        for file in arguments.items or [None]:
            if arguments.lines:
                jobs.each(_restored_line, (x for _, x in given.lines(file, as_is=True)), print)
            else:
                screen, tokenizer = jobs.tools.screen(), jobs.tools.restoring_tokenizer
                prose = screen.hide(given.text(file, as_is=True))
                jobs.text(_restored, prose, partial(write, screen), tokenizer, REMEMBERED_SENTENCES)
    return 0


def _restoring_tools(arguments: argparse.Namespace) -> TextTools:
    tools = TextTools(morphology_of(arguments), arguments.model)
    tools.restored([])  # reads the model, once for all the workers that are forked
    return tools


def _restored(tools: TextTools, prose: Iterable[str], _offset: int) -> Iterator[str]:
    return tools.restored(prose)


def _restored_line(tools: TextTools, line: str) -> str:
    return composed("".join(tools.add_diacritics([line])))


def _spell(arguments: argparse.Namespace) -> int:
    has_findings = False

    def report(name: str, overlaps: Overlaps, findings: list[tuple[int, int, str]]) -> None:
        nonlocal has_findings
        for start, end, described in findings:
            if overlaps.admits(start, end):
                sys.stdout.write(f"{name}:{described}\n")
                has_findings = True

    def report_line(cells: list[str]) -> None:
        nonlocal has_findings
        print(*cells, sep="\t")
        has_findings |= bool(cells)

    with Jobs(_Spelling, arguments) as jobs:
        given = input_of(arguments, jobs.tools.morphology, jobs.catch_up)
        for file in arguments.items or [None]:
            if arguments.lines:
                jobs.each(_Spelling.line, (line for _, line in given.lines(file)), report_line)
            else:
                chunks = map(composed, between_words(given.text(file)))
                windows = _placed(jobs.tools.proofreader.windows(chunks))
                jobs.each(_Spelling.window, windows, partial(report, source_name(file), Overlaps()))
    return _FINDINGS_STATUS if has_findings else 0


class _Spelling:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.morphology = morphology_of(arguments)
        path = Path(self.morphology.compiled.path)
        personal = personal_words(arguments.words, path) if arguments.words else frozenset()
        self.proofreader = TextTools(self.morphology).proofreader(arguments.allow_spoken, personal)

    def line(self, text: str) -> list[str]:
        findings = self.proofreader.findings(composed(text))
        return [f"{finding.start + 1}: {_described(finding)}" for finding in findings]

    def window(self, placed: tuple[Window, _Place]) -> list[tuple[int, int, str]]:
        """The start and the end of each finding, and its report."""
        (window, place), reports = placed, []
        for finding in self.proofreader.findings_in(window):
            place = place.moved(window, finding.start)
            reports.append((finding.start, finding.end, f"{place}: {_described(finding)}"))
        return reports


def _described(finding: Finding) -> str:
    text = " ".join(finding.text.split())
    suggestions = ", ".join(finding.suggestions[:_SHOWN_SUGGESTIONS])
    return f"{text} -> {suggestions}" if suggestions else text


class _Place(NamedTuple):
    """An offset into a stream, with its line and the offset at which that starts."""

    offset: int = 0
    line: int = 1
    line_start: int = 0

    def moved(self, window: Window, offset: int) -> _Place:
        """Further on in a window that holds both places."""
        span = self.offset - window.offset, offset - window.offset
        if breaks := window.text.count("\n", *span):
            line_start = window.offset + window.text.rindex("\n", *span) + 1
            return _Place(offset, self.line + breaks, line_start)
        return _Place(offset, self.line, self.line_start)

    def __str__(self) -> str:
        return f"{self.line}:{self.offset - self.line_start + 1}"


def _placed(windows: Iterable[Window]) -> Iterator[tuple[Window, _Place]]:
    """Each with the place where it starts."""
    place, last = _Place(), None
    for window in windows:
        if last:
            place = place.moved(last, window.offset + window.start)
        yield window, place
        last = window
