"""A dictionary and, if there are any, a user's words, which answer as one."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from tvar._automaton.analysis import Analysis
from tvar._core.automaton import Automaton

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from tvar._automaton.selection import Request
    from tvar._core.compounds import Split

Path = tuple[float, Analysis, int, int]


class Layers:
    def __init__(self, first: Automaton, second: Automaton | None) -> None:
        self._first = first
        self._second = second
        self._all = [first, second] if second else [first]
        self.analyze: Callable[[str], tuple[Analysis, ...]] = first.analyze
        self.paths: Callable[[str, bool], list[Path]] = first.paths
        if second:
            self.analyze = partial(_analyze, first, second)
            self.paths = partial(_paths, first, second)

    def split(self, word: str) -> Split | None:
        """The members of a compound, in a language that has them."""
        return None

    def is_own(self, lemma: str) -> bool:
        """Whether the user's words have this lemma."""
        return self._second is not None and bool(self._second.generator.forms(lemma))

    def distinct_forms(self, lemma: str, request: Request | None = None) -> list[Analysis]:
        """It may leave out those that contradict the request."""
        if not self.is_own(lemma):
            return self._first.generator.distinct_forms(lemma, request)
        paths = (path for each in self._all for path in each.generator.forms(lemma))
        return list(dict.fromkeys(path[1] for path in sorted(paths, key=lambda path: path[0])))

    def paradigm(self, lemma: str) -> list[Analysis]:
        if not self.is_own(lemma):
            return self._first.generator.paradigm(lemma)
        return self._first.generator.in_grammar_order(self.distinct_forms(lemma))

    def near(
        self, word: str, replacing: list[bytes], deleting: bytes, inserting: bytes, *limits: int
    ) -> dict[str, int]:
        found: dict[str, int] = {}
        for each in self._all:
            found |= each.searcher.near(word, replacing, deleting, inserting, *limits)
        return found

    def loose(self, plain_letters: dict[int, str]) -> LooseLayers:
        return LooseLayers(self._all, plain_letters)


class LooseLayers:
    """The lookups that ignore diacritics."""

    def __init__(self, automata: Iterable[Automaton], plain_letters: dict[int, str]) -> None:
        from tvar._automaton.accents import LooseLookup

        self._first, *self._others = (LooseLookup(each.index, plain_letters) for each in automata)

    def analyze(self, word: str) -> tuple[Analysis, ...] | None:
        """None where the order of two dictionaries' readings would have to be worked out."""
        if self._others and self._others[0].analyze(word):
            return None
        return self._first.analyze(word)

    def spellings(self, word: str) -> list[str]:
        found = (text for each in (self._first, *self._others) for text in each.spellings(word))
        return list(dict.fromkeys(found))

    def plain_lemmas(self, word: str, name_weight: float) -> dict[str, float]:
        found = self._first.plain_lemmas(word, name_weight)
        for other in self._others:
            # A user's word is never dropped as too rare.
            best = max(found.values(), default=1.0)
            found |= dict.fromkeys(other.plain_lemmas(word, name_weight), best)
        return found


def _analyze(first: Automaton, second: Automaton, word: str) -> tuple[Analysis, ...]:
    if not second.analyze(word):
        return first.analyze(word)
    return tuple(path[1] for path in _paths(first, second, word, False))


def _paths(first: Automaton, second: Automaton, word: str, any_case: bool) -> list[Path]:
    known, own = first.paths(word, any_case), second.paths(word, any_case)
    if not (known and own):
        return known or own
    cheapest: dict[Analysis, Path] = {}
    for path in sorted(known + own, key=lambda path: path[0]):
        cheapest.setdefault(path[1], path)
    return list(cheapest.values())
