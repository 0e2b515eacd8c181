"""`tvar spell` and `tvar diacritics`."""

from __future__ import annotations

import argparse
import re
import sys
from functools import lru_cache
from pathlib import Path

from tvar._cli.options import Run, add_dictionary, add_files, language_of
from tvar._cli.streams import between_words, read_text, source_name
from tvar._io.files import read_lines
from tvar._io.letters import APOSTROPHES, HYPHENS, composed
from tvar._io.patterns import ADDRESS, word_pattern

_FINDINGS_STATUS = 1
_SHOWN_SUGGESTIONS = 5
_REMEMBERED_WORDS = 20_000
_LONGEST_RUN = 300
_RUN = re.compile(rf"\n|{ADDRESS}|(?P<run>{word_pattern(HYPHENS + APOSTROPHES + '.')}\.?)")


def configure_spell(parser: argparse.ArgumentParser) -> Run:
    add_files(parser)
    add = parser.add_argument
    add("--words", action="append", default=[], type=Path, metavar="FILE", help="also accept these")
    add("--allow-spoken", action="store_true", help="accept forms of the spoken language")
    add_dictionary(parser)
    return _spell


def configure_diacritics(parser: argparse.ArgumentParser) -> Run:
    add_files(parser)
    parser.add_argument("--model", metavar="FILE", help="one that 'tvar train' wrote")
    add_dictionary(parser)
    return _restore


def _restore(arguments: argparse.Namespace) -> int:
    tools = language_of(arguments)._text
    for file in arguments.items or [None]:
        pieces = read_text(file, arguments.encoding, as_is=True)
        sys.stdout.writelines(map(composed, tools.add_diacritics(pieces)))
    return 0


def _spell(arguments: argparse.Namespace) -> int:
    lines = (line for path in arguments.words for _, line in read_lines(path))
    personal = {word for line in lines if not line.startswith("#") for word in line.split()}
    speller = language_of(arguments)._text.speller(arguments.allow_spoken, personal)

    @lru_cache(_REMEMBERED_WORDS)
    def findings(run: str) -> list[tuple[int, str]]:
        found = []
        for offset, word in speller.culprits(run):
            suggestions = ", ".join(speller.suggest(word)[:_SHOWN_SUGGESTIONS])
            found.append((offset, f"{word} -> {suggestions}" if suggestions else word))
        return found

    status = 0
    for file in arguments.items or [None]:
        # Where the line starts, from the start of the piece.
        line, line_start = 1, 0
        for piece in map(composed, between_words(read_text(file, arguments.encoding))):
            for found in _RUN.finditer(piece):
                if found[0] == "\n":
                    line, line_start = line + 1, found.end()
                for offset, message in (
                    findings(found["run"][:_LONGEST_RUN]) if found["run"] else ()
                ):
                    column = found.start() + offset - line_start + 1
                    print(f"{source_name(file)}:{line}:{column}: {message}")
                    status = _FINDINGS_STATUS
            line_start -= len(piece)
    return status
