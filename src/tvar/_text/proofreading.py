"""Finds the misspelt words and the other mistakes of running text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

from tvar._io.letters import APOSTROPHES, HYPHENS
from tvar._io.limits import LONGEST_WORD
from tvar._io.patterns import word_pattern
from tvar._text.markup import Markup
from tvar._text.mistakes import Mistakes
from tvar._text.spelling import Speller

_REMEMBERED_RUNS = 20_000
# The characters that a mistake of several words may span, with what its rule looks at after it.
_REACH = 80
_RUN = re.compile(word_pattern(HYPHENS + APOSTROPHES + ".") + r"\.?")


class Finding(NamedTuple):
    """Something wrong in a text: `text` is `given[start:end]`."""

    start: int
    end: int
    text: str
    suggestions: tuple[str, ...]


Finding.__module__ = "tvar"


class Window(NamedTuple):
    """A stretch from `start` to `end` that can be checked by itself, in the text around it."""

    text: str
    prose: str
    # Of `text` in the whole stream.
    offset: int
    start: int
    end: int


class Overlaps:
    """Drops a finding that starts inside the one before, as those do that two windows share."""

    def __init__(self) -> None:
        self._end = 0

    def admits(self, start: int, end: int) -> bool:
        if start < self._end:
            return False
        self._end = end
        return True


class Proofreader:
    def __init__(self, speller: Speller, mistakes: Mistakes, markup: Markup) -> None:
        self._speller = speller
        self._mistakes = mistakes
        self._markup = markup
        self._remembered = lru_cache(_REMEMBERED_RUNS)(speller.culprits)
        self._suggestions = lru_cache(_REMEMBERED_RUNS)(speller.suggest)

    def findings(self, text: str) -> Iterator[Finding]:
        overlaps = Overlaps()
        found = chain.from_iterable(map(self.findings_in, self.windows([text])))
        return (each for each in found if overlaps.admits(each.start, each.end))

    def windows(self, chunks: Iterable[str]) -> Iterator[Window]:
        text, prose, offset, start = "", "", 0, 0
        for piece in chain(self._markup.hidden(chunks), [None]):
            if piece:
                text, prose = text + piece[0], prose + piece[1]
            # A finding is certain once its line has ended, or some words have followed it.
            held = len(text) if piece is None else max(len(text) - _REACH, start)
            certain = max(held, text.rfind("\n") + 1)
            if start < certain:
                yield Window(text, prose, offset, start, certain)
            kept = max(held - LONGEST_WORD, 0)
            text, prose, offset, start = text[kept:], prose[kept:], offset + kept, held - kept

    def findings_in(self, window: Window) -> Iterator[Finding]:
        """With offsets into the whole stream. They may overlap."""
        for first, last, correction in self._faults(window.prose, window.start, window.end):
            wrong = window.text[first:last]
            suggestions = (correction,) if correction else self._suggested(wrong)
            yield Finding(window.offset + first, window.offset + last, wrong, suggestions)

    def _faults(self, prose: str, start: int, end: int) -> list[tuple[int, int, str]]:
        """Those that start in a range, in order. The rules come first, with their corrections."""
        faults = [
            (first, last, correction)
            for first, last, correction in self._mistakes.found_in(prose)
            if not self._speller.is_personal(prose[first:last])
        ]
        for found in _RUN.finditer(prose):
            # A lone letter is a variable or the label of an item.
            if len(found[0]) > 1 and found.end() > start and found.start() < end:
                run, at = found[0], found.start()
                culprits = self._remembered if len(run) <= LONGEST_WORD else self._speller.culprits
                wrong, stop = culprits(run), found.end()
                if wrong and not self._speller.is_truncated(
                    prose[at - 1 : at], run, prose[stop : stop + 1]
                ):
                    faults += [(at + i, at + i + len(word), "") for i, word in wrong]
        return sorted((each for each in faults if start <= each[0] < end), key=itemgetter(0))

    def _suggested(self, word: str) -> tuple[str, ...]:
        return self._suggestions(word) if len(word) <= LONGEST_WORD else ()
