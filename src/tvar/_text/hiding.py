"""Turns untagged sentences into exercises, by hiding the endings of some of their words.

A hidden word gets the other forms of its paradigm as candidates too. The right ones are those
that spell it, so the model learns which case a verb or a preposition takes, and what agrees with
what, from wherever the language shows it.
"""

from __future__ import annotations

import random
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache

from tvar._automaton.analysis import Analysis
from tvar._automaton.chain import Candidates
from tvar._core.features import NOUNS
from tvar._core.morphology import Morphology
from tvar._text.features import Describer

_REMEMBERED = 200_000
_HIDDEN_SHARE = 0.5
# A rival word within this many nats leaves it open whose paradigm to take.
_RIVAL_MARGIN = 3.0
_NOMINALS = (*NOUNS, "ADJ", "DET", "PRON", "NUM")
# An exercise asks either for the case of whole phrases, or for what single words agree in.
_ASKING_CASE = 0.65

# A word with its wrong candidates.
Exercise = tuple[Candidates, list[int]]


class Hider:
    def __init__(self, morphology: Morphology, describer: Describer, chance: random.Random) -> None:
        self._morphology = morphology
        self._describer = describer
        self._chance = chance
        agreeing = frozenset(morphology.conventions.agreeing)
        self._varied = {True: agreeing & {"Case", "Number"}, False: agreeing - {"Case"}}
        self._kinds = cache(self._unvaried)
        self._hidden = lru_cache(_REMEMBERED)(self._hide)
        self._paradigm = lru_cache(_REMEMBERED // 20)(self._forms_by_kind)

    def exercise(self, words: Sequence[str], described: Sequence[Candidates]) -> list[Exercise]:
        asks_case = self._chance.random() < _ASKING_CASE
        found: list[Exercise] = []
        hides = in_phrase = False
        for word, shown in zip(words, described, strict=True):
            if not (asks_case and in_phrase):
                hides = self._chance.random() < _HIDDEN_SHARE
            pos = shown.readings[0].pos
            in_phrase = pos in ("ADJ", "DET", "NUM")
            is_asked = pos in (_NOMINALS if asks_case else ("ADJ", "DET", "VERB", "AUX"))
            found.append((hides and is_asked and self._hidden(word, asks_case)) or (shown, []))
        return found

    def _hide(self, word: str, asks_case: bool) -> Exercise | None:
        paths = self._morphology.paths(word)
        if not paths:
            return None
        least, best, _, _ = paths[0]
        is_own = [(r.lemma, r.pos) == (best.lemma, best.pos) for _, r, _, _ in paths]
        pairs = list(zip(paths, is_own, strict=True))
        if any(path[0] < least + _RIVAL_MARGIN for path, own in pairs if not own):
            return None
        paradigm = self._paradigm(best.lemma, best.pos, asks_case)
        real = {r.feats: (cost, r) for (cost, r, _, _), own in pairs if own}
        forms: dict[Mapping[str, str], tuple[float, Analysis]] = dict(real.items())
        for feats in [f for f, (cost, _) in real.items() if cost < least + 2 * _RIVAL_MARGIN]:
            forms = paradigm.get(self._kinds(feats, asks_case), {}) | forms
        if len(forms) == len(real):
            return None
        weighted = sorted(forms.values(), key=lambda pair: pair[0])
        wrong = [i for i, (_, reading) in enumerate(weighted) if reading.feats not in real]
        return self._describer.describe(word, weighted, is_hidden=True), wrong

    def _forms_by_kind(
        self, lemma: str, pos: str, asks_case: bool
    ) -> dict[object, dict[Mapping[str, str], tuple[float, Analysis]]]:
        found: dict[object, dict[Mapping[str, str], tuple[float, Analysis]]] = {}
        for cost, form, _ in self._morphology.automaton.generator.forms(lemma):
            if form.pos == pos:
                cells = found.setdefault(self._kinds(form.feats, asks_case), {})
                cells.setdefault(form.feats, (cost, form))
        return found

    def _unvaried(self, feats: Mapping[str, str], asks_case: bool) -> frozenset[tuple[str, str]]:
        return frozenset(pair for pair in feats.items() if pair[0] not in self._varied[asks_case])
