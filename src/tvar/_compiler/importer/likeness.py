"""How usual a paradigm is among the lemmas that end as a new one does."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

_LONGEST_TAIL = 5
# So many words with a shorter tail weigh as much as the counts of a longer one.
_SMOOTHING = 1.0


class Likeness:
    def __init__(self) -> None:
        self._counts: Counter[tuple[str, bool, str]] = Counter()

    def add(self, lemma: str, kind: str) -> None:
        is_name = lemma[0].isupper()
        self._counts.update([(kind, is_name, tail) for tail in _tails(lemma)])
        self._counts[kind, not is_name, ""] += 1

    def shares(self, lemma: str, kinds: Sequence[str]) -> list[float]:
        """They add up to 1, and none is 0."""
        shares, is_name = [1 / len(kinds)] * len(kinds), lemma[0].isupper()
        for tail in _tails(lemma):
            counts = [self._counts[kind, is_name, tail] for kind in kinds]
            total = sum(counts) + _SMOOTHING
            shares = [(n + _SMOOTHING * x) / total for n, x in zip(counts, shares, strict=True)]
        return shares


def _tails(lemma: str) -> list[str]:
    return [lemma[len(lemma) - n :] for n in range(min(len(lemma), _LONGEST_TAIL + 1))]
