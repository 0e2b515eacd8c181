"""Chooses one candidate for each token of a sentence."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from tvar._automaton.analysis import Analysis
from tvar._automaton.chain import Candidates, Lattice
from tvar._io.limits import LONGEST_SENTENCE
from tvar._text.candidates import Weighted
from tvar._text.model import Weights

_REMEMBERED_WORDS, _WORDS_IN_TRAINING = 20_000, 300_000
_LONGEST_REMEMBERED = 100


class Tagger:
    def __init__(
        self, weights: Weights, candidates: Callable[[str], Weighted], *, respells: bool
    ) -> None:
        self._weights = weights
        self._candidates = candidates
        self._respells = respells
        size = _WORDS_IN_TRAINING if weights.is_learning else _REMEMBERED_WORDS
        self._remembered = lru_cache(size)(self._describe)

    def _describe(self, word: str) -> Candidates:
        described = self._weights.describer.describe(word, self._candidates(word))
        if self._respells:
            self._weights.describer.show_spellings(described)
        return described

    def describe(self, words: Sequence[str]) -> list[Candidates]:
        return [
            self._remembered(word) if len(word) < _LONGEST_REMEMBERED else self._describe(word)
            for word in words
        ]

    def weigh_forms(self, words: Sequence[str | Weighted]) -> list[list[float] | None]:
        """Where a word is still to be put in some form, the probability of each that is offered."""
        describe = self._weights.describer.describe
        described = [
            self.describe([x])[0]
            if isinstance(x, str)
            else describe(x[0][1].form, x, is_hidden=True)
            for x in words
        ]
        return self._weights.chain.probabilities(Lattice(described))

    def weigh(
        self, words: Sequence[str]
    ) -> Iterator[tuple[Sequence[Analysis], list[float] | None]]:
        """Each word's readings with their probabilities, or with None if it has only one."""
        for start in range(0, len(words), LONGEST_SENTENCE):
            sentence = self.describe(words[start : start + LONGEST_SENTENCE])
            shares = self._weights.chain.probabilities(Lattice(sentence))
            yield from zip((described.readings for described in sentence), shares, strict=True)

    def tag(self, words: Sequence[str]) -> list[Analysis]:
        found = []
        for start in range(0, len(words), LONGEST_SENTENCE):
            sentence = self.describe(words[start : start + LONGEST_SENTENCE])
            found += self._weights.chain.likeliest(Lattice(sentence))
        return found
