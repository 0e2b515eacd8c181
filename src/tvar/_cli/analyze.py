"""`tvar analyze`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable
from functools import lru_cache

from tvar._automaton.walk import Analysis
from tvar._cli.options import Run, add_dictionary, add_encoding, add_tagset, language_of
from tvar._cli.streams import argument, between_words, read_text
from tvar._cli.terminal import aligned
from tvar._interop import layouts
from tvar._io.errors import TvarError
from tvar._io.letters import composed

_REMEMBERED_WORDS = 20_000
_LONGEST_REMEMBERED = 100


def configure_analyze(parser: argparse.ArgumentParser) -> Run:
    add = parser.add_argument
    add("items", nargs="*", metavar="WORD", help="default: read standard input")
    add("-i", "--input", metavar="FILE", help="read words from a file")
    add("--segments", action="store_true", help="add base-intersegment-ending")
    add("--guess", action="store_true", help="guess at unknown words")
    add("--ignore-diacritics", action="store_true", help="find words however they are accented")
    add(
        "--format",
        choices=["tsv", "jsonl", "hfst", "majka"],
        default="tsv",
        help="the last two are the layouts of hfst-lookup and majka -p (default: tsv)",
    )
    add_tagset(parser)
    parser.set_defaults(tagset=None)
    add_dictionary(parser)
    add_encoding(parser)
    return _run


def _run(arguments: argparse.Namespace) -> int:
    if arguments.items and arguments.input is not None:
        raise TvarError("give words as arguments or with --input, not both")
    if arguments.segments and arguments.format != "tsv":
        raise TvarError("--segments goes only with --format tsv")
    printer = _Printer(arguments)
    texts: Iterable[str]
    if arguments.items:
        texts = [" ".join(map(argument, arguments.items))]
    else:
        texts = between_words(read_text(arguments.input, arguments.encoding))
    for text in texts:
        printer.print(text)
    return 0


class _Printer:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self._arguments = arguments
        self._language = language_of(arguments)
        self._morphology = self._language._morphology
        self._tagset = arguments.tagset or ("brno" if arguments.format == "majka" else "ud")
        self._remembered = lru_cache(_REMEMBERED_WORDS)(self._lines)
        is_plain = not (arguments.segments or arguments.ignore_diacritics or arguments.extra)
        self._native = None
        if is_plain and (arguments.format, self._tagset) == ("tsv", "ud"):
            write = sys.stdout.buffer.write
            self._native = self._morphology.line_writer(write, self._lines, arguments.guess)

    def print(self, text: str) -> None:
        if sys.stdout.isatty() and self._arguments.format == "tsv":
            words = map(composed, text.split())
            sys.stdout.write(aligned([row for word in words for row in self._rows(word)]))
        elif self._native:
            self._native.print(text)
        else:
            sys.stdout.buffer.writelines(
                self._remembered(word) if len(word) < _LONGEST_REMEMBERED else self._lines(word)
                for word in text.split()
            )

    def _readings(self, word: str) -> tuple[Analysis, ...]:
        guess, ignoring = self._arguments.guess, self._arguments.ignore_diacritics
        return self._language.analyze(word, guess=guess, ignore_diacritics=ignoring)

    def _rows(self, word: str) -> list[list[str]]:
        """The first column is the word as it was given."""
        rows = []
        for reading in self._readings(word):
            segments = (
                ["-".join(self._morphology.segments(reading))] if self._arguments.segments else []
            )
            rows.append([word, *layouts.columns(reading, self._tagset, *segments)[1:]])
        return rows or [[word, *"___", *"_" * self._arguments.segments]]

    def _lines(self, given: str) -> bytes:
        word = composed(given)
        match self._arguments.format:
            case "jsonl":
                readings = [layouts.as_object(each, self._tagset) for each in self._readings(word)]
                text = layouts.json_line({"word": word, "readings": readings})
            case "hfst":
                costs = {reading: cost for cost, reading in self._morphology.weighted(word)}
                found = self._readings(word)
                text = layouts.as_hfst(word, found, [costs.get(r, 0) for r in found], self._tagset)
            case "majka":
                text = layouts.as_majka(word, self._readings(word), self._tagset)
            case _:
                text = layouts.tab_separated(self._rows(word))
        return text.encode(errors="backslashreplace")
