"""The paradigms that a lemma could have, and what an entry may choose in each."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from tvar._grammar.bases import Misfit
from tvar._grammar.inflection import Slot
from tvar._grammar.model import Description, Inflects, Paradigm, Part
from tvar._grammar.stems import StemMaker
from tvar._grammar.tags import ANY, Bracket, Tag

_PLURAL: Bracket = (Tag(features=(("Number", "Plur"),)),)


class _Model(NamedTuple):
    paradigm: str
    pos: str
    # Whether the lemma is its plural, for a word that has no singular.
    is_plural: bool


class Candidates:
    def __init__(self, description: Description, maker: StemMaker) -> None:
        self._description, self._bases = description, maker.bases
        self._by_end: dict[str, list[_Model]] = {}
        for paradigm in description.paradigms.values():
            for end, model in self._models(paradigm):
                self._by_end.setdefault(end, []).append(model)
        for postfix in dict.fromkeys(x.text for x in description.postfixes):
            for end, models in list(self._by_end.items()):
                taking = [x for x in models if self._bases.postfix_options(postfix, x.pos)]
                if taking and not end.endswith(postfix):
                    self._by_end.setdefault(end + postfix, []).extend(taking)
        self._lengths = sorted(set(map(len, self._by_end)), reverse=True)
        self.choices = cache(self._find_choices)

    def _models(self, paradigm: Paradigm) -> Iterator[tuple[str, _Model]]:
        """One that does not cite its model word as a dictionary would is a part of others."""
        name = paradigm.name
        if name in self._description.closed or not self._bases.pos_of(name):
            return
        base = name.removesuffix(paradigm.citation)
        try:
            kept, (table, _) = self._bases.inflected(Part((name,), name), name, ANY)
        except Misfit:
            return
        assert table
        cited = self._description.conventions.citation(table.pos)

        def is_cited(slot: Slot, but_for: str = "") -> bool:
            pairs = (pair for pair in slot.tag.features if pair[0] != but_for)
            return all(value in (cited.get(n) or (value,)) for n, value in pairs)

        if not any(map(is_cited, table.spellings["", name[len(kept) :]])):
            return
        yield paradigm.citation, _Model(name, table.pos, False)
        for slot in table.slots if self._description.conventions.inherent(table.pos) else ():
            form = slot.prefix + kept + slot.intersegment + slot.ending
            if slot.tag.has(_PLURAL[0]) and is_cited(slot, "Number"):
                if form != name and form.startswith(base):
                    yield form[len(base) :], _Model(name, table.pos, True)
                break

    def ends(self, lemma: str) -> list[str]:
        """The ends of this lemma by which paradigms cite their words, the longest first."""
        ends = (lemma[len(lemma) - length :] for length in self._lengths if length <= len(lemma))
        return [end for end in ends if end in self._by_end]

    def of(self, lemma: str, pos: str) -> Iterator[tuple[Part, Bracket]]:
        """Each with the features that the entry needs for it. Without a `pos`, any will do."""
        proper = self._description.proper
        for end in self.ends(lemma):
            for name, own, is_plural in self._by_end[end]:
                if not pos or proper.get(pos, pos) == proper.get(own, own):
                    base = lemma[: len(lemma) - len(end)]
                    if is_plural and base:
                        yield Part((base, end), name), _PLURAL
                    elif not is_plural:
                        yield Part((lemma,), name), ANY

    def _find_choices(self, name: str) -> list[Tag]:
        """The options and features that its lines test, and those of its head that may differ."""
        description, inventory = self._description, self._description.inventory
        paradigm = description.paradigms[name]
        implied = {*description.shapes, *(postfix.option for postfix in description.postfixes)}
        items = [x.item for line in paradigm.lines for x in line.guards if x.item not in implied]
        for feature in dict(paradigm.bracket[0].features).keys() & description.overridable:
            items += (f"{feature}={value}" for value in inventory.features[feature])
        found = [inventory.parse(item, paradigm.where)[0] for item in items]
        for line in paradigm.lines:
            for member in line.members if isinstance(line, Inflects) else ():
                found += self.choices(member[1:]) if member[0] == "+" else ()
        return sorted(set(found))
