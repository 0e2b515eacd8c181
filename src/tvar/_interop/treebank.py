"""Rewrites readings as the treebanks of their language have them, by its `%conllu` rules."""

from __future__ import annotations

from functools import lru_cache

from tvar._automaton.analysis import Analysis
from tvar._core.features import Features
from tvar._core.morphology import Morphology
from tvar._grammar.feature_tests import LEMMA, POS, all_hold
from tvar._grammar.rewrite_rules import ALL_FEATURES, FORM, FROM, GUESSED
from tvar._interop.tagsets import own_rewrites
from tvar._io.letters import plain
from tvar._io.limits import LONGEST_WORD

_REMEMBERED_KINDS = 20_000


class Treebank:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        rewrites = own_rewrites(morphology.compiled)
        self._rules, self._patterns = rewrites.rules, rewrites.patterns
        tests = (test for rule in self._rules for test in rule.tests)
        self.lemmas = {lemma for test in tests if test.name == LEMMA for lemma in test.values}
        # Words that the rules cannot tell apart are rewritten once.
        self._remembered = lru_cache(_REMEMBERED_KINDS)(self._rewritten)

    def reading(self, reading: Analysis) -> Analysis:
        if not self._rules:
            return reading
        form = plain(reading.form)
        patterns = self._patterns.items() if len(form) <= LONGEST_WORD else ()
        traits = [name for name, pattern in patterns if pattern.fullmatch(form)]
        named = reading.lemma if reading.lemma in self.lemmas else ""
        lemma, pos, feats = self._remembered(
            named, reading.pos, reading.feats, *traits, *[GUESSED] * reading.guessed
        )
        if lemma == named:
            lemma = reading.lemma
        elif lemma.startswith(FROM):
            lemma = form if lemma == FROM + FORM else self._lemma_as(lemma[1:], reading)
        return Analysis(reading.form, lemma, pos, feats, reading.guessed)

    def _rewritten(
        self, lemma: str, pos: str, feats: Features, *traits: str
    ) -> tuple[str, str, Features]:
        facts = {**dict(feats.items()), **dict.fromkeys(traits, ""), LEMMA: lemma, POS: pos}
        for tests, changes in self._rules:
            if all_hold(tests, facts):
                for name, value in changes:
                    if value:
                        facts[name] = value
                    elif name == ALL_FEATURES:
                        facts = {each: facts[each] for each in (*traits, LEMMA, POS)}
                    else:
                        facts.pop(name, None)
        lemma, pos = facts.pop(LEMMA), facts.pop(POS)
        pairs = sorted((pair for pair in facts.items() if pair[1]), key=lambda p: p[0].lower())
        return lemma, pos, Features(pairs, self._morphology.compiled)

    def _lemma_as(self, pos: str, reading: Analysis) -> str:
        """That of the form's first reading of this part of speech whose features do not clash."""
        for other in self._morphology.analyze(plain(reading.form), reading.guessed):
            if other.pos == pos and all(
                reading.feats.get(n, v) == v for n, v in other.feats.items()
            ):
                return other.lemma
        return reading.lemma
