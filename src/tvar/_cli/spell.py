"""`tvar spell` and `tvar diacritics`."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from tvar._cli.options import Run, add_dictionary, add_files, add_lines, input_of, morphology_of
from tvar._cli.streams import Input, Source, source_name
from tvar._core.new_words import personal_words
from tvar._io.letters import composed
from tvar._io.reading import between_words
from tvar._text.proofreading import Finding, Proofreader
from tvar._text.tools import TextTools

_FINDINGS_STATUS = 1
_SHOWN_SUGGESTIONS = 5


def configure_spell(parser: argparse.ArgumentParser) -> Run:
    add_files(parser)
    add = parser.add_argument
    add("--words", action="append", default=[], type=Path, metavar="FILE", help="also accept these")
    add("--allow-spoken", action="store_true", help="accept forms of the spoken language")
    add_lines(parser)
    add_dictionary(parser)
    return _spell


def configure_diacritics(parser: argparse.ArgumentParser) -> Run:
    add_files(parser)
    parser.add_argument("--model", metavar="FILE", help="one that 'tvar train' wrote")
    add_lines(parser)
    add_dictionary(parser)
    return _restore


def _restore(arguments: argparse.Namespace) -> int:
    morphology = morphology_of(arguments)
    tools, given = TextTools(morphology, arguments.model), input_of(arguments, morphology)
    for file in arguments.items or [None]:
        if arguments.lines:
            for _, line in given.lines(file, as_is=True):
                print(composed("".join(tools.add_diacritics([line]))), flush=True)
        else:
            sys.stdout.writelines(map(composed, tools.add_diacritics(given.text(file, as_is=True))))
    return 0


def _spell(arguments: argparse.Namespace) -> int:
    morphology, status = morphology_of(arguments), 0
    path, given = Path(morphology.compiled.path), input_of(arguments, morphology)
    personal = personal_words(arguments.words, path) if arguments.words else frozenset()
    proofreader = TextTools(morphology).proofreader(arguments.allow_spoken, personal)
    report = _report_by_line if arguments.lines else _report
    for file in arguments.items or [None]:
        if report(proofreader, given, file):
            status = _FINDINGS_STATUS
    return status


def _report(proofreader: Proofreader, given: Input, file: Source) -> int:
    """Prints a line for each finding, and counts them."""
    place, count = _Place(), 0
    for text, findings in proofreader.streamed(map(composed, between_words(given.text(file)))):
        place.enter(text)
        for finding in findings:
            print(f"{source_name(file)}:{place.of(finding.start)}: {_described(finding)}")
        count += len(findings)
    return count


def _report_by_line(proofreader: Proofreader, given: Input, file: Source) -> int:
    count = 0
    for _, line in given.lines(file):
        cells = [f"{f.start + 1}: {_described(f)}" for f in proofreader.findings(composed(line))]
        print(*cells, sep="\t", flush=True)
        count += len(cells)
    return count


def _described(finding: Finding) -> str:
    text = " ".join(finding.text.split())
    suggestions = ", ".join(finding.suggestions[:_SHOWN_SUGGESTIONS])
    return f"{text} -> {suggestions}" if suggestions else text


class _Place:
    """Turns offsets into lines and columns, as the pieces of a text go by."""

    def __init__(self) -> None:
        self._text = ""
        self._line = 1
        # Both from the start of the piece.
        self._line_start = self._counted = 0

    def enter(self, text: str) -> None:
        self.of(len(self._text))
        self._line_start -= len(self._text)
        self._text, self._counted = text, 0

    def of(self, offset: int) -> str:
        self._line += self._text.count("\n", self._counted, offset)
        self._line_start = self._text.rfind("\n", self._counted, offset) + 1 or self._line_start
        self._counted = offset
        return f"{self._line}:{offset - self._line_start + 1}"
