"""The readings that a word of a phrase can have: the dictionary's, and guesses."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import NamedTuple

from tvar._automaton.analysis import Analysis
from tvar._core.features import NOUNS, is_standard
from tvar._core.morphology import Morphology
from tvar._grammar.feature_tests import LEMMA, POS, all_hold
from tvar._grammar.phrase_model import Guess, PhraseRules, Tests
from tvar._io.limits import LONGEST_WORD

_REMEMBERED_WORDS = 5000
# In nats. Frequencies order the readings of a word, but no rare one is ruled out by them alone.
_DEAREST_READING = 6.0
# How much it counts that a spelling is commoner in another case, or as a word that is no name.
_UNLIKE_WEIGHT = 0.4
# Too rare for the frequencies to have confirmed its forms.
_RARE = 15.0
# A name in lower case, where other words have their capitals.
_LOWER_CASE_COST = 8.0


class Model(NamedTuple):
    """A guessed word has its own `start` where the forms of this reading have `base`."""

    reading: Analysis
    base: str
    start: str


@dataclass(frozen=True, eq=False, slots=True)
class OptionKind:
    case: str | None
    is_noun: bool
    # The values of the other features that agree.
    agreement: frozenset[tuple[str, str]]
    # The brackets of the rules that it passes.
    passes: frozenset[Tests]
    cost: float


@dataclass(frozen=True, eq=False, slots=True)
class Option:
    reading: Analysis
    cost: float
    # The same object for all the readings that the rules cannot tell apart.
    kind: OptionKind
    model: Model | None = None
    is_rare: bool = False


class Options:
    def __init__(self, morphology: Morphology, rules: PhraseRules) -> None:
        self._morphology = morphology
        self._rules = rules
        self.known = lru_cache(_REMEMBERED_WORDS)(self._known)
        self._models = cache(self._readings_of_model)
        self._kinds = cache(self._new_kind)
        items = (item for lines in rules.rules.values() for line in lines for item in line.items)
        brackets = {tests for item in items for tests in item.brackets}
        brackets |= {guess.tests for guesses in rules.guesses.values() for guess in guesses}
        # Borrowed rules may test what the language does not mark, and any word then passes.
        known = {*morphology.tagset.values, LEMMA, POS}
        self._brackets = {tests: [x for x in tests if x.name in known] for tests in brackets}
        self._lemmas = {v for tests in brackets for x in tests if x.name == LEMMA for v in x.values}

    def _kind(self, reading: Analysis) -> OptionKind:
        lemma = reading.lemma if reading.lemma in self._lemmas else ""
        return self._kinds(lemma, reading.pos, reading.feats)

    def _new_kind(self, lemma: str, pos: str, feats: Mapping[str, str]) -> OptionKind:
        facts = {**feats, LEMMA: lemma, POS: pos}
        agreeing = set(self._morphology.conventions.agreeing) - {"Case"}
        return OptionKind(
            feats.get("Case"),
            pos in NOUNS,
            frozenset(pair for pair in feats.items() if pair[0] in agreeing),
            frozenset(key for key, tests in self._brackets.items() if all_hold(tests, facts)),
            sum(cost for tests, cost in self._rules.costs if all_hold(tests, facts)),
        )

    def _known(self, word: str) -> list[Option]:
        """Each reading costs about what it is less likely than the best of its kind."""
        weighted = [path[:2] for path in self._morphology.paths(word)]
        options = self._relative(weighted)
        if not weighted:
            names = self._relative(self._morphology.weighted(word))
            options = [replace(x, cost=x.cost + _LOWER_CASE_COST) for x in names]
        return options

    def by_ending(self, word: str) -> list[Option]:
        """What the language's guesser makes of a word."""
        return self._relative(self._morphology.weighted_guesses(word))

    def by_rule(self, word: str, name: str) -> list[Option]:
        """By the first rule of a class of guesses that fits."""
        spelling = word.title() if word.isupper() else word
        for guess in self._rules.guesses[name] if len(word) <= LONGEST_WORD else ():
            if guess.pattern.fullmatch(spelling):
                base, models = self._models(guess)
                ending = guess.model[len(base) :]
                if models and spelling.endswith(ending) and spelling != ending:
                    start = spelling.removesuffix(ending)
                    return [
                        self._like(word, Model(m.reading, base, start), m.cost + guess.cost)
                        for m in models
                    ]
        return []

    def _readings_of_model(self, guess: Guess) -> tuple[str, list[Option]]:
        """What all the forms of the likeliest fitting word start with, and its readings."""
        fitting = [x for x in self._known(guess.model) if guess.tests in x.kind.passes]
        cited, capital = self._morphology.cited_case, guess.model[0]
        fitting.sort(key=lambda x: (x.kind.case != cited, x.reading.lemma[0] != capital))
        if not fitting:
            return "", []
        first = fitting[0].reading
        forms = self._morphology.forms_of_word(first)
        texts = [x.form for x in forms if is_standard(x.feats) and x.form[0] == first.lemma[0]]
        is_noun = first.pos in NOUNS
        same = [x for x in fitting if (x.reading.lemma, x.reading.pos) == (first.lemma, first.pos)]
        models = [replace(x, cost=x.cost - fitting[0].cost) for x in same]
        return os.path.commonprefix([guess.model, *texts]), models[:1] if is_noun else models

    def _relative(self, weighted: Iterable[tuple[float, Analysis]]) -> list[Option]:
        found = []
        for cost, reading in weighted:
            kind = self._kind(reading)
            found.append((cost + kind.cost, reading, kind, cost >= _RARE))
        found.sort(key=lambda each: each[0])
        best_alike: dict[tuple[str | None, bool], float] = {}
        options = []
        for cost, reading, kind, is_rare in found:
            best = best_alike.setdefault((kind.case, reading.pos == "PROPN"), cost)
            unlike = _UNLIKE_WEIGHT * min(best - found[0][0], _DEAREST_READING)
            own = min(cost - best, _DEAREST_READING)
            options.append(Option(reading, own + unlike, kind, is_rare=is_rare))
        return options

    def _like(self, word: str, model: Model, cost: float) -> Option:
        reading = model.reading
        lemma = model.start + reading.lemma[len(model.base) :]
        pos = "PROPN" if reading.pos in NOUNS and lemma[0].isupper() else reading.pos
        feats = self._morphology.tagset.without_name_type(reading.feats)
        guess = Analysis(word, lemma, pos, feats, True)
        return Option(guess, cost, self._kind(guess), model)
