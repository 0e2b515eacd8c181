"""The readings that a word of a phrase can have: the dictionary's, and guesses."""

from __future__ import annotations

import os
from functools import cache
from typing import NamedTuple

from tvar._automaton.analysis import Analysis
from tvar._core.features import NOUNS, is_standard
from tvar._core.morphology import Morphology
from tvar._grammar.phrase_model import Guess, PhraseRules
from tvar._io.limits import LONGEST_WORD
from tvar._phrases.readings import Kinds, Option

# In nats. A name in lower case, where other words have their capitals.
_LOWER_CASE_COST = 8.0


class Model(NamedTuple):
    """A guessed word has its own `start` where the forms of this reading have `base`."""

    reading: Analysis
    base: str
    start: str


class Options:
    def __init__(self, morphology: Morphology, rules: PhraseRules) -> None:
        self._morphology = morphology
        self._rules = rules
        self._models = cache(self._readings_of_model)
        items = (item for lines in rules.rules.values() for line in lines for item in line.items)
        brackets = [*rules.plain, *(tests for item in items for tests in item.brackets)]
        brackets += (guess.tests for guesses in rules.guesses.values() for guess in guesses)
        agreeing = morphology.conventions.agreeing
        self.kinds = Kinds(brackets, rules.costs, morphology.tagset.values, agreeing)

    def known(self, word: str) -> list[Option]:
        return self.kinds.options(self._morphology.paths(word)) or self.kinds.options(
            self._morphology.paths(word, True), _LOWER_CASE_COST
        )

    def guessed(self, word: str, name: str) -> list[Option]:
        """By the first rule of a class of guesses that fits; without a name, by the guesser."""
        if not name:
            return self.kinds.options(self._morphology.weighted_guesses(word))
        spelling = word.title() if word.isupper() else word
        for guess in self._rules.guesses[name] if len(word) <= LONGEST_WORD else ():
            if guess.pattern.fullmatch(spelling):
                base, models = self._models(guess)
                ending = guess.model[len(base) :]
                if models and spelling.endswith(ending) and spelling != ending:
                    start = spelling.removesuffix(ending)
                    return [
                        self._like(word, Model(reading, base, start), cost + guess.cost)
                        for cost, reading in models
                    ]
        return []

    def _readings_of_model(self, guess: Guess) -> tuple[str, list[tuple[float, Analysis]]]:
        """What all the forms of the likeliest fitting word start with, and its readings."""
        bracket = self.kinds.bracket(guess.tests)
        fitting = [x for x in self.known(guess.model) if x.kind.passes(bracket)]
        cited, capital = self._morphology.cited_case, guess.model[0]
        fitting.sort(key=lambda x: (x.kind.case != cited, x.reading.lemma[0] != capital))
        if not fitting:
            return "", []
        first = fitting[0].reading
        forms = self._morphology.forms_of_word(first)
        texts = [x.form for x in forms if is_standard(x.feats) and x.form[0] == first.lemma[0]]
        is_noun = first.pos in NOUNS
        same = [x for x in fitting if (x.reading.lemma, x.reading.pos) == (first.lemma, first.pos)]
        models = [(x.cost - fitting[0].cost, x.reading) for x in same]
        return os.path.commonprefix([guess.model, *texts]), models[:1] if is_noun else models

    def _like(self, word: str, model: Model, cost: float) -> Option:
        reading = model.reading
        lemma = model.start + reading.lemma[len(model.base) :]
        pos = "PROPN" if reading.pos in NOUNS and lemma[0].isupper() else reading.pos
        feats = self._morphology.tagset.without_name_type(reading.feats)
        guess = Analysis(word, lemma, pos, feats, True)
        return Option(guess, cost, self.kinds.of(guess), model)
