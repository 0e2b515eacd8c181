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


class Proofreader:
    def __init__(self, speller: Speller, mistakes: Mistakes, markup: Markup) -> None:
        self._speller = speller
        self._mistakes = mistakes
        self._markup = markup
        self._remembered = lru_cache(_REMEMBERED_RUNS)(speller.culprits)
        self._suggestions = lru_cache(_REMEMBERED_RUNS)(speller.suggest)

    def findings(self, text: str) -> Iterator[Finding]:
        offset = 0
        for piece, findings in self.streamed([text]):
            for start, end, wrong, suggestions in findings:
                yield Finding(offset + start, offset + end, wrong, suggestions)
            offset += len(piece)

    def streamed(self, chunks: Iterable[str]) -> Iterator[tuple[str, list[Finding]]]:
        """Pieces of the text, each with its findings, whose offsets are into the piece."""
        text, prose, start = "", "", 0
        for piece in chain(self._markup.hidden(chunks), [None]):
            if piece:
                text, prose = text + piece[0], prose + piece[1]
            # A finding is certain once its line has ended, or some words have followed it.
            held = len(text) if piece is None else max(len(text) - _REACH, start)
            certain = max(held, text.rfind("\n") + 1)
            findings, end = [], start
            for first, last, correction in self._faults(prose, start, certain):
                if first >= end:
                    wrong, end = text[first:last], last
                    suggestions = (correction,) if correction else self._suggested(wrong)
                    findings.append(Finding(first - start, last - start, wrong, suggestions))
            end = max(end, held)
            yield text[start:end], findings
            kept = max(end - LONGEST_WORD, 0)
            text, prose, start = text[kept:], prose[kept:], end - kept

    def _faults(self, prose: str, start: int, end: int) -> list[tuple[int, int, str]]:
        """Those that start in a range, in order. The rules come first, with their corrections."""
        if start >= end:
            return []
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
                faults += [(at + i, at + i + len(word), "") for i, word in culprits(run)]
        return sorted((each for each in faults if start <= each[0] < end), key=itemgetter(0))

    def _suggested(self, word: str) -> tuple[str, ...]:
        return self._suggestions(word) if len(word) <= LONGEST_WORD else ()
