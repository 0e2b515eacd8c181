"""`tvar spell` and `tvar diacritics`."""

from __future__ import annotations

import argparse
import sys
from functools import partial
from pathlib import Path

from tvar._cli.options import Run, add_dictionary, add_files, input_of, language_of, morphology_of
from tvar._cli.streams import source_name
from tvar._core.new_words import personal_words
from tvar._io.letters import composed
from tvar._io.reading import between_words
from tvar._text.tools import TextTools

_FINDINGS_STATUS = 1
_SHOWN_SUGGESTIONS = 5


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
    morphology = morphology_of(arguments)
    tools, read = TextTools(morphology, arguments.model), input_of(arguments, morphology).text
    for file in arguments.items or [None]:
        sys.stdout.writelines(map(composed, tools.add_diacritics(read(file, as_is=True))))
    return 0


def _spell(arguments: argparse.Namespace) -> int:
    language, status = language_of(arguments), 0
    personal = personal_words(arguments.words, language.path) if arguments.words else ()
    proofread = partial(language.proofread, allow_spoken=arguments.allow_spoken, personal=personal)
    for file in arguments.items or [None]:
        place = _Place()
        for text in map(composed, between_words(input_of(arguments, language).text(file))):
            place.enter(text)
            for finding in proofread(text):
                suggestions = ", ".join(finding.suggestions[:_SHOWN_SUGGESTIONS])
                message = f"{finding.text} -> {suggestions}" if suggestions else finding.text
                print(f"{source_name(file)}:{place.of(finding.start)}: {message}")
                status = _FINDINGS_STATUS
    return status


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
