"""Finds the misspelt words of running text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from tvar._format.conventions import Conventions
from tvar._io.letters import APOSTROPHES, HYPHENS
from tvar._io.limits import LONGEST_WORD
from tvar._io.patterns import address_pattern, word_pattern
from tvar._text.spelling import Speller

_REMEMBERED_RUNS = 20_000


class Finding(NamedTuple):
    """Something wrong in a text: `text` is `given[start:end]`."""

    start: int
    end: int
    text: str
    suggestions: tuple[str, ...]


Finding.__module__ = "tvar"


class Proofreader:
    def __init__(self, speller: Speller, conventions: Conventions) -> None:
        self._speller = speller
        run = word_pattern(HYPHENS + APOSTROPHES + ".")
        self._runs = re.compile(rf"{address_pattern(conventions.quotes)}|(?P<run>{run}\.?)")
        self._remembered = lru_cache(_REMEMBERED_RUNS)(speller.culprits)
        self._suggestions = lru_cache(_REMEMBERED_RUNS)(speller.suggest)

    def findings(self, text: str) -> Iterator[Finding]:
        for found in self._runs.finditer(text):
            if run := found["run"]:
                culprits = self._remembered if len(run) <= LONGEST_WORD else self._speller.culprits
                for offset, word in culprits(run):
                    start = found.start() + offset
                    suggestions = self._suggestions(word) if len(word) <= LONGEST_WORD else ()
                    yield Finding(start, start + len(word), word, suggestions)
