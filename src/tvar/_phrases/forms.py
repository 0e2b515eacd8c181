"""Puts the words of a parsed phrase into the forms that are asked for.

Which cell a word goes to depends only on tags, so each step is worked out once for a kind of word.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from tvar._automaton.analysis import Analysis
from tvar._core.features import NOUNS, Features, values_of
from tvar._core.morphology import Morphology
from tvar._grammar.feature_tests import POS, all_hold
from tvar._grammar.phrase_model import PhraseRules
from tvar._grammar.word_patterns import LazyPattern
from tvar._phrases.readings import Agreement, Kind, Option

if TYPE_CHECKING:
    from tvar._automaton.selection import Request
    from tvar._phrases.chart import Members

_REMEMBERED_WORDS = 2000
_HEADS = (*NOUNS, "PRON")

Pairs = tuple[tuple[str, str], ...]
# The forms by the positions of their words, the head's, and whether it has the number asked for.
Inflected = tuple[dict[int, Analysis], Analysis, bool]


class FormChooser:
    """For one set of wanted features."""

    def __init__(
        self, morphology: Morphology, rules: PhraseRules, wanted: Mapping[str, str]
    ) -> None:
        self._morphology = morphology
        self._conventions = morphology.conventions
        self._rules = rules
        self._wanted = wanted
        self._head_cells: dict[tuple[Agreement, Kind], Pairs] = {}
        self._cells_after: dict[tuple[Pairs, str, int], tuple[Pairs, Features]] = {}
        self._targets: dict[tuple[str, int, Pairs], tuple[list[_Target], Features]] = {}
        self._dependent_forms = lru_cache(_REMEMBERED_WORDS)(self._form)
        self._in_own_number: FormChooser | None = None
        if "Number" in wanted:
            others = {name: value for name, value in wanted.items() if name != "Number"}
            self._in_own_number = FormChooser(morphology, rules, others)

    def inflected(self, agreement: Agreement, members: Members) -> Inflected | None:
        found = self._inflected(agreement, members)
        if found is None and self._in_own_number:
            found = self._in_own_number._inflected(agreement, members)
            return found and (*found[:2], False)
        return found

    def _inflected(self, agreement: Agreement, members: Members) -> Inflected | None:
        for position, source in members:  # noqa: B007
            if source.reading.pos in _HEADS:
                break
        else:
            position, source = members[0]
        cell = self._head_cell(agreement, source)
        head = self._form(source, cell, self._avoided_at(position, members))
        if head is None:
            return None
        forms = {position: head}
        for index, option in members:
            if index != position:
                avoided = self._avoided_at(index, members)
                form = self._dependent_forms(option, self._cell_after(cell, head), avoided)
                if form is None:
                    return None
                forms[index] = form
        return forms, head, True

    def request_for(self, agreement: Agreement, head: Option) -> Request | None:
        """For the forms among which a head's is looked for first."""
        return self._targets_of(head.reading, self._head_cell(agreement, head))[0].request

    def goes_by_tags(self, source: Analysis, chosen: Analysis, forms: list[Analysis]) -> bool:
        """Whether nothing but the tags of a request's forms led to this choice."""
        identity = self._conventions.word_identity
        words = {identity(x.pos, x.feats) for x in (source, *forms) if x.pos == source.pos}
        return len(words) == 1 and any(form.feats is chosen.feats for form in forms)

    def _head_cell(self, agreement: Agreement, head: Option) -> Pairs:
        cell = self._head_cells.get((agreement, head.kind))
        if cell is None:
            cell = self._cell({**dict(agreement.pairs), **head.reading.feats}, self._wanted)
            self._head_cells[agreement, head.kind] = cell
        return cell

    def _cell_after(self, cell: Pairs, head: Analysis) -> Pairs:
        """That of the other words. The head may change gender with its number."""
        key = cell, head.pos, id(head.feats)
        if (found := self._cells_after.get(key)) is None:
            agreeing = self._conventions.agreeing
            own = {name: value for name, value in head.feats.items() if name in agreeing}
            # The modifiers may share a feature that their noun does not show.
            inherent = self._conventions.inherent(head.pos)
            kept = {name: value for name, value in cell if name not in inherent}
            after = kept | own if head.pos in NOUNS else dict(self._cell(dict(cell), own))
            if self._wanted.get("Case"):
                after["Case"] = self._wanted["Case"]  # the head may have taken a substitute
            # The features are kept, so that their address stays theirs.
            found = self._cells_after[key] = tuple(after.items()), head.feats
        return found[0]

    def _avoided_at(self, position: int, members: Members) -> tuple[LazyPattern, ...]:
        found: tuple[LazyPattern, ...] = ()
        for index, option in members:
            if index > position:
                for form, word in self._rules.avoided:
                    if word.fullmatch(option.reading.form):
                        found += (form,)
        return found

    def _cell(self, current: Mapping[str, str], wanted: Mapping[str, str]) -> Pairs:
        both = {**current, **wanted}
        names = (name for name in self._conventions.agreeing if name in both)
        return tuple((n, both[n]) for n in names if not self._conventions.rules_out(n, wanted))

    def _form(self, option: Option, cell: Pairs, avoided: Sequence[LazyPattern]) -> Analysis | None:
        source = option.model.reading if option.model else option.reading
        for target in self._targets_of(source, cell):
            forms = target.forms(source)
            for pattern in avoided:
                standard = (x for x in forms if "Style" not in x.feats)
                forms = [*(x for x in standard if not pattern.fullmatch(x.form)), *forms]
            if forms:
                if values_of(forms[0]) == values_of(source):
                    return option.reading  # as it was typed, an abbreviation's dot and all
                return self._respelled(forms[0], option) if option.model else forms[0]
        return None

    def _targets_of(self, source: Analysis, cell: Pairs) -> list[_Target]:
        key = source.pos, id(source.feats), cell
        if (targets := self._targets.get(key)) is None:
            targets = self._targets[key] = self._new_targets(source, cell), source.feats
        return targets[0]

    def _new_targets(self, source: Analysis, cell: Pairs) -> list[_Target]:
        """The cell, and then those that stand in for it."""
        inherent = self._conventions.inherent(source.pos)
        pairs = [(name, value) for name, value in cell if name not in inherent]
        cells = [pairs]
        cells += (
            [new if x == old else x for x in pairs]
            for old, new in self._rules.substitutes
            if old in pairs
        )
        return [_Target(self._morphology, self._rules, source, x, self._wanted) for x in cells]

    def _respelled(self, form: Analysis, option: Option) -> Analysis | None:
        assert option.model
        _, base, start = option.model
        if not form.form.startswith(base):
            return None
        feats, guess = self._morphology.tagset.without_name_type(form.feats), option.reading
        return Analysis(start + form.form[len(base) :], guess.lemma, guess.pos, feats, True)


class _Target:
    """One cell, for the words that have the tag of `source`."""

    def __init__(
        self,
        morphology: Morphology,
        rules: PhraseRules,
        source: Analysis,
        cell: list[tuple[str, str]],
        wanted: Mapping[str, str],
    ) -> None:
        conventions = morphology.conventions
        self._morphology, self._costs, self._cell = morphology, rules.costs, cell
        self._pos, self._declines = source.pos, "Case" in source.feats
        # A form may differ from its source in these and still be the same word in the same role.
        self._free = {*conventions.agreeing, *conventions.variants}
        self._fixed = {n: wanted.get(n, v) for n, v in source.feats.items() if n not in self._free}
        variants = (x for x in conventions.variants if x != "Style" or source.pos not in NOUNS)
        self._variant = {name: wanted[name] for name in variants if name in wanted}
        self.request = morphology.request_among({**self._fixed, **dict(cell)})
        self._reluctance = cache(self._find_reluctance)

    def forms(self, source: Analysis) -> list[Analysis]:
        """Those of its word, the most welcome first."""
        forms = self._morphology.forms_of_word(source, self.request)
        forms = [form for form in forms if self._reluctance(form.feats)]
        return sorted(forms, key=lambda x: self._reluctance(x.feats)) if len(forms) > 1 else forms

    def _find_reluctance(self, given: Features) -> tuple[float, ...]:
        """Nothing if the tag does not fit."""
        feats, fixed = dict(given.items()), self._fixed
        is_alike = fixed.items() <= feats.items() and len(feats.keys() - self._free) == len(fixed)
        # A form with a case and one without do not stand for each other.
        if not is_alike or ("Case" in feats) != self._declines:
            return ()
        if any(feats.get(name, value) != value for name, value in self._cell):
            return ()
        facts = {**feats, POS: self._pos}
        cost = sum(cost for tests, cost in self._costs if all_hold(tests, facts))
        return not self._variant.items() <= feats.items(), "Style" in feats, cost
