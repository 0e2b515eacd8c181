"""Chooses one candidate for each token of a sentence."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from tvar._automaton.walk import Analysis
from tvar._io.limits import LONGEST_SENTENCE
from tvar._text.candidates import Weighted
from tvar._text.features import Described, lattice
from tvar._text.model import Weights

_REMEMBERED_WORDS = 20_000
_LONGEST_REMEMBERED = 100


class Tagger:
    def __init__(self, weights: Weights, candidates: Callable[[str], Weighted]) -> None:
        self._weights = weights
        self._candidates = candidates
        self._remembered = lru_cache(_REMEMBERED_WORDS)(self._describe)

    def _describe(self, word: str) -> Described:
        return self._weights.describer.describe(word, self._candidates(word))

    def describe(self, words: Sequence[str]) -> list[Described]:
        return [
            self._remembered(word) if len(word) < _LONGEST_REMEMBERED else self._describe(word)
            for word in words
        ]

    def weigh(
        self, words: Sequence[str]
    ) -> Iterator[tuple[Sequence[Analysis], list[float] | None]]:
        """Each word's readings with their probabilities, or with None if it has only one."""
        for start in range(0, len(words), LONGEST_SENTENCE):
            sentence = self.describe(words[start : start + LONGEST_SENTENCE])
            shares = self._weights.chain.probabilities(lattice(sentence))
            yield from zip((described.readings for described in sentence), shares, strict=True)

    def tag(self, words: Sequence[str]) -> list[Analysis]:
        return [
            readings[shares.index(max(shares))] if shares else readings[0]
            for readings, shares in self.weigh(words)
        ]
