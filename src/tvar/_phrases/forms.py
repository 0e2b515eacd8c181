"""Puts the words of a parsed phrase into the forms that are asked for."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from tvar._automaton.analysis import Analysis
from tvar._automaton.selection import Request
from tvar._core.features import NOUNS, values_of
from tvar._core.morphology import Morphology
from tvar._grammar.feature_tests import POS, all_hold
from tvar._grammar.phrase_model import PhraseRules
from tvar._phrases.chart import Group
from tvar._phrases.options import Option

_REMEMBERED_WORDS = 2000
_HEADS = (*NOUNS, "PRON")

Pairs = tuple[tuple[str, str], ...]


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
        self._forms = lru_cache(_REMEMBERED_WORDS)(self.forms_like)
        self._cells = lru_cache(_REMEMBERED_WORDS)(self._new_cell)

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
        targets = [target]
        targets += (
            [new if x == old else x for x in target]
            for old, new in self._substitutes
            if old in target
        )
        for pairs in targets:
            forms = self._forms(source, lexical, tuple(pairs))
            if source.pos not in NOUNS and asked:
                forms = [x for x in forms if asked.items() <= values_of(x).items()] + forms
            for pattern in avoided:
                plain = (x for x in forms if "Style" not in x.feats and not pattern.fullmatch(x.form))
                forms = [*plain, *forms]
            for form in forms[:1]:
                if form.feats == source.feats:
                    return option.reading  # as it was typed, an abbreviation's dot and all
                return self._respelled(form, option) if option.model else form
        return None

    def forms_like(self, source: Analysis, lexical: Pairs, cell: Pairs) -> list[Analysis]:
        """Those of its word in a cell, the standard ones first."""
        request, reluctance = self._cells(source.pos, "Case" in source.feats, lexical, cell)
        forms = self._morphology.forms_of_word(source, request)
        forms = [form for form in forms if reluctance(form.feats)]
        return sorted(forms, key=lambda x: reluctance(x.feats)) if len(forms) > 1 else forms

    def _new_cell(
        self, pos: str, declines: bool, lexical: Pairs, cell: Pairs
    ) -> tuple[Request | None, Callable[[Mapping[str, str]], tuple[float, ...]]]:
        """What to ask the generator for, and how unwelcome a tag is: nothing if it does not fit."""
        fixed = dict(lexical)

        def reluctance(given: Mapping[str, str]) -> tuple[float, ...]:
            feats = dict(given.items())
            is_alike = fixed.items() <= feats.items() and len(feats.keys() - self._free) == len(fixed)
            # A form with a case and one without do not stand for each other.
            if not is_alike or ("Case" in feats) != declines:
                return ()
            if any(feats.get(name, value) != value for name, value in cell):
                return ()
            facts = {**feats, POS: pos}
            return "Style" in feats, sum(c for tests, c in self._costs if all_hold(tests, facts))

        known = self._morphology.tagset.values
        wanted = {name: value for name, value in (*lexical, *cell) if value in known.get(name, ())}
        return self._morphology.request(wanted, None), cache(reluctance)

    def _respelled(self, form: Analysis, option: Option) -> Analysis | None:
        assert option.model
        _, base, start = option.model
        if not form.form.startswith(base):
            return None
        feats, guess = self._morphology.tagset.without_name_type(form.feats), option.reading
        return Analysis(start + form.form[len(base) :], guess.lemma, guess.pos, feats, True)
