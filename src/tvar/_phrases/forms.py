"""Puts the words of a parsed phrase into the forms that are asked for."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from tvar._automaton.walk import Analysis
from tvar._core.features import NOUNS, values_of
from tvar._core.morphology import Morphology
from tvar._grammar.feature_tests import POS, all_hold
from tvar._grammar.phrase_model import PhraseRules
from tvar._phrases.chart import Group
from tvar._phrases.options import Option

_REMEMBERED_WORDS = 2000
_HEADS = (*NOUNS, "PRON")


class Inflected(NamedTuple):
    # By the positions of their words.
    forms: dict[int, Analysis]
    head: Analysis
    # False if the head has no such number, and so has kept its own.
    is_as_asked: bool


class FormChooser:
    def __init__(self, morphology: Morphology, rules: PhraseRules) -> None:
        self._morphology = morphology
        self._conventions = conventions = morphology.conventions
        self._substitutes = rules.substitutes
        self._costs = rules.costs
        self._avoided = rules.avoided
        self._agreeing = conventions.agreeing
        # A form may differ from its source in these and still be the same word in the same role.
        self._free = {*conventions.agreeing, *conventions.variants}
        self._forms = lru_cache(_REMEMBERED_WORDS)(self._forms_like)

    def inflected(self, group: Group, wanted: Mapping[str, str]) -> Inflected | None:
        found = self._inflected(group, wanted)
        if found is None and "Number" in wanted:
            found = self._inflected(group, {n: v for n, v in wanted.items() if n != "Number"})
            return found and found._replace(is_as_asked=False)
        return found

    def _inflected(self, group: Group, wanted: Mapping[str, str]) -> Inflected | None:
        members = group.members
        position, source = next((x for x in members if x[1].reading.pos in _HEADS), members[0])
        own = {
            name: value for name, value in source.reading.feats.items() if name in self._agreeing
        }
        cell = self._cell(dict(group.agreement) | own, wanted)
        head = self._form(source, cell, wanted, self._avoided_at(position, group))
        if head is None:
            return None
        # The head may change gender with its number.
        agreement = {name: value for name, value in head.feats.items() if name in self._agreeing}
        cell = agreement if head.pos in NOUNS else self._cell(cell, agreement)
        if wanted.get("Case"):
            cell["Case"] = wanted["Case"]  # the head may have taken a substitute
        forms = {}
        for index, option in members:
            form: Analysis | None = head
            if index != position:
                form = self._form(option, cell, wanted, self._avoided_at(index, group))
            if form is None:
                return None
            forms[index] = form
        return Inflected(forms, head, True)

    def _avoided_at(self, position: int, group: Group) -> list[re.Pattern[str]]:
        later = [option.reading.form for index, option in group.members if index > position]
        return [form for form, word in self._avoided if any(map(word.fullmatch, later))]

    def _cell(self, current: Mapping[str, str], wanted: Mapping[str, str]) -> dict[str, str]:
        both = {**current, **wanted}
        names = (name for name in self._agreeing if name in both)
        return {n: both[n] for n in names if not self._conventions.rules_out(n, wanted)}

    def _form(
        self,
        option: Option,
        cell: Mapping[str, str],
        wanted: Mapping[str, str],
        avoided: Sequence[re.Pattern[str]],
    ) -> Analysis | None:
        source = option.model.reading if option.model else option.reading
        lexical = tuple(
            (n, wanted.get(n, v)) for n, v in source.feats.items() if n not in self._free
        )
        inherent = self._conventions.inherent(source.pos)
        asked = {name: wanted[name] for name in self._conventions.variants if name in wanted}
        target = [(name, value) for name, value in cell.items() if name not in inherent]
        forms = self._forms(source, lexical)
        if source.pos not in NOUNS and asked:
            forms = [x for x in forms if asked.items() <= values_of(x).items()] + forms
        for pattern in avoided:
            plain = (x for x in forms if "Style" not in x.feats and not pattern.fullmatch(x.form))
            forms = [*plain, *forms]
        targets = [target]
        targets += (
            [new if x == old else x for x in target]
            for old, new in self._substitutes
            if old in target
        )
        for pairs in targets:
            for form in forms:
                feats = values_of(form)
                if all(feats.get(name, value) == value for name, value in pairs):
                    if form.feats == source.feats:
                        return option.reading  # as it was typed, an abbreviation's dot and all
                    return self._respelled(form, option) if option.model else form
        return None

    def _forms_like(self, source: Analysis, lexical: tuple[tuple[str, str], ...]) -> list[Analysis]:
        """Standard ones first. A form with a case and one without do not stand for each other."""
        fixed, declines = dict(lexical), "Case" in source.feats
        size = len(fixed)
        forms = []
        for form in self._morphology.forms_of_word(source):
            feats = values_of(form)
            if fixed.items() <= feats.items() and len(feats.keys() - self._free) == size:
                forms += [form] if ("Case" in feats) == declines else []
        return sorted(forms, key=self._reluctance)

    def _reluctance(self, form: Analysis) -> tuple[bool, float]:
        facts = {**values_of(form), POS: form.pos}
        return "Style" in facts, sum(cost for tests, cost in self._costs if all_hold(tests, facts))

    def _respelled(self, form: Analysis, option: Option) -> Analysis | None:
        assert option.model
        _, base, start = option.model
        if not form.form.startswith(base):
            return None
        feats, guess = self._morphology.tagset.without_name_type(form.feats), option.reading
        return Analysis(start + form.form[len(base) :], guess.lemma, guess.pos, feats, True)
