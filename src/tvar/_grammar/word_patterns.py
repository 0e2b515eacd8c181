"""Patterns for whole words, in which `*` is any start and `{NAME}` a class of letters."""

from __future__ import annotations

import re

from tvar._grammar.blocks import Line
from tvar._io.errors import Location, unknown

_LETTER_CLASS = re.compile(r"%letters (\w+) (\S+)")


class WordPatterns:
    def __init__(self) -> None:
        self._letters: dict[str, str] = {}

    def declare(self, line: Line) -> None:
        name, letters = line.match(_LETTER_CLASS, "'%letters NAME letters'").groups()
        self._letters[name] = letters

    def whole(self, text: str, where: Location) -> re.Pattern[str]:
        return compiled(self._expanded(text, where), text, where)

    def cut(self, text: str, where: Location) -> re.Pattern[str]:
        """`kept-cut`: group 1 is the kept part."""
        kept, _, cut = self._expanded(text, where).partition("-")
        return compiled(f"({kept})(?:{cut})", text, where)

    def _expanded(self, text: str, where: Location) -> str:
        def letters(found: re.Match[str]) -> str:
            if found[1] not in self._letters:
                raise where.error(unknown("class of letters", found[1], self._letters))
            return self._letters[found[1]]

        return "." * text.startswith("*") + re.sub(r"\{([A-Za-z]\w*)\}", letters, text)


def compiled(pattern: str, text: str, where: Location) -> re.Pattern[str]:
    try:
        return re.compile(pattern)
    except (re.error, OverflowError, RecursionError) as error:
        raise where.error(f"bad pattern {text!r}: {getattr(error, 'msg', error)}") from None
