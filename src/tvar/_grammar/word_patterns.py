"""Patterns for whole words, in which `*` is any start and `{NAME}` a class of letters."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cached_property

from tvar._grammar.blocks import Line
from tvar._io.errors import Location, unknown

# How many letters from the end of a word `WordPatterns.ending` looks at.
ENDING_LETTERS = 3

_LETTER_CLASS = re.compile(r"%letters (\w+) (\S+)")
_ONE_LETTER = r"(?:\w|\[\^?\w+\])"
# No escapes, flags or look-around, so that every bracket and bar is what it seems.
_PLAIN = re.compile(rf"(?:{_ONE_LETTER}|[.*+?|){{}},]|\((?:\?:|(?!\?)))*")
_INNER_GROUP = re.compile(r"\([^()]*\)")
_LAST_LETTERS = re.compile(rf"{_ONE_LETTER}{{0,{ENDING_LETTERS}}}$")


class LazyPattern:
    """Compiled on first use: a job needs few of a language's patterns, and each takes long."""

    def __init__(self, pattern: str, text: str, where: Location) -> None:
        self._source = pattern, text, where

    @cached_property
    def regex(self) -> re.Pattern[str]:
        return compiled(*self._source)

    @cached_property
    def fullmatch(self) -> Callable[[str], re.Match[str] | None]:
        return self.regex.fullmatch


class WordPatterns:
    def __init__(self) -> None:
        self._letters: dict[str, str] = {}

    def declare(self, line: Line) -> None:
        name, letters = line.match(_LETTER_CLASS, "'%letters NAME letters'").groups()
        self._letters[name] = letters

    def whole(self, text: str, where: Location) -> re.Pattern[str]:
        return self.lazy(text, where).regex

    def lazy(self, text: str, where: Location) -> LazyPattern:
        return LazyPattern(self._expanded(text, where), text, where)

    def cut(self, text: str, where: Location) -> re.Pattern[str]:
        """`kept-cut`: group 1 is the kept part."""
        kept, _, cut = self._expanded(text, where).partition("-")
        return compiled(f"({kept})(?:{cut})", text, where)

    def ending(self, text: str, where: Location) -> re.Pattern[str]:
        """Is found in the last letters of every word that `cut` fits, and of few others."""
        pattern, groups = self._expanded(text, where).replace("-", "", 1), 1
        if not _PLAIN.fullmatch(pattern):
            return re.compile("")
        while groups:
            pattern, groups = _INNER_GROUP.subn(".", pattern)
        last = None if "|" in pattern else _LAST_LETTERS.search(pattern)
        return re.compile(f"{last[0]}$" if last else "")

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
