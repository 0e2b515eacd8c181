"""Two automata that answer as one: a dictionary, and a user's words."""

from __future__ import annotations

from tvar._automaton.walk import Analysis, Automaton

Path = tuple[float, Analysis, int, int]


class Layers:
    def __init__(self, first: Automaton, second: Automaton) -> None:
        self._first = first
        self._second = second

    def analyze(self, word: str) -> tuple[Analysis, ...]:
        if not self._second.analyze(word):
            return self._first.analyze(word)
        return tuple(path[1] for path in self.paths(word))

    def paths(self, word: str, any_case: bool = False) -> list[Path]:
        return _merged(self._first.paths(word, any_case), self._second.paths(word, any_case))

    def distinct_forms(self, lemma: str) -> list[Analysis]:
        paths = sorted(self._first.forms(lemma) + self._second.forms(lemma), key=lambda p: p[0])
        return list(dict.fromkeys(path[1] for path in paths))

    def paradigm(self, lemma: str) -> list[Analysis]:
        return self._first.in_grammar_order(self.distinct_forms(lemma))

    def near(
        self, word: str, replacing: list[bytes], deleting: bytes, inserting: bytes, *limits: int
    ) -> dict[str, int]:
        costs = word, replacing, deleting, inserting
        return self._first.near(*costs, *limits) | self._second.near(*costs, *limits)

    def allow(self, typed: str, meant: str) -> None:
        self._first.allow(typed, meant)
        self._second.allow(typed, meant)

    def loose_paths(self, word: str, any_case: bool = False) -> list[Path]:
        return _merged(*(each.loose_paths(word, any_case) for each in (self._first, self._second)))

    def plain_lemmas(self, word: str, name_weight: float) -> dict[str, float]:
        """A user's word is never dropped as too rare."""
        found = self._first.plain_lemmas(word, name_weight)
        best = max(found.values(), default=1.0)
        return found | dict.fromkeys(self._second.plain_lemmas(word, name_weight), best)


def _merged(first: list[Path], second: list[Path]) -> list[Path]:
    if not (first and second):
        return first or second
    cheapest: dict[Analysis, Path] = {}
    for path in sorted(first + second, key=lambda path: path[0]):
        cheapest.setdefault(path[1], path)
    return list(cheapest.values())
