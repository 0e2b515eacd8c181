"""Flattens a paradigm, as one stem entry narrows it, into the slots that its words fill."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from tvar._format.conventions import Conventions
from tvar._grammar.changes import Rhymes
from tvar._grammar.model import Affix, Derives, Description, Inflects, Paradigm, Postfix
from tvar._grammar.references import too_many_forms
from tvar._grammar.tags import Bracket, Tag, narrowed, unify_all
from tvar._io.limits import MOST_FORMS

# Small enough to order the spellings of one cell without upsetting the order of readings.
VARIANT_COST = 0.125
_NO_PREFIX = [Affix("", Tag())]


class Slot(NamedTuple):
    prefix: str
    intersegment: str
    ending: str
    tag: Tag
    cost: float


@dataclass(eq=False)
class SlotTable:
    """All that one word adds to its base. Every word of a paradigm shares the same object."""

    slots: tuple[Slot, ...]
    conventions: Conventions

    @cached_property
    def spellings(self) -> dict[tuple[str, str], list[Slot]]:
        """Slots by what stands before the base and what stands after it."""
        found: dict[tuple[str, str], list[Slot]] = {}
        for slot in self.slots:
            found.setdefault((slot.prefix, slot.intersegment + slot.ending), []).append(slot)
        return found

    @cached_property
    def standard_spellings(self) -> list[tuple[str, str]]:
        def is_standard(slot: Slot) -> bool:
            return "Style" not in dict(slot.tag.features)

        return [each for each, slots in self.spellings.items() if any(map(is_standard, slots))]

    @cached_property
    def prefixes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(slot.prefix for slot in self.slots))

    @cached_property
    def identity(self) -> tuple[str, ...]:
        tag = self.slots[0].tag
        return self.conventions.word_identity(tag.pos, dict(tag.features))

    @cached_property
    def shared_features(self) -> tuple[tuple[str, str], ...]:
        return tuple(sorted(set.intersection(*(set(slot.tag.features) for slot in self.slots))))

    @cached_property
    def pos(self) -> str:
        return self.identity[0]


class Derived(NamedTuple):
    prefix: str
    # What the derived lemma has after the base.
    lemma_end: str
    relation: str
    paradigm: str
    inflection: SlotTable


class Family(NamedTuple):
    """A paradigm's own word, if the entry leaves it any form, and the words derived from it."""

    own: SlotTable | None
    derived: tuple[Derived, ...]


class _Context(NamedTuple):
    """What a paradigm inherits from the lines that lead to it."""

    entry: frozenset[str]
    lead: str
    bracket: Bracket
    prefixes: list[Affix]
    rhymes: dict[str, str]
    change: str = ""
    postfix: str = ""

    @property
    def intersegment(self) -> str:
        return self.rhymes.get(self.change, "") + self.lead


_Cell = tuple[str, str, str, Tag]


class Flattener:
    def __init__(self, description: Description) -> None:
        self._description = description
        self._families: dict[tuple[str, Bracket, bool, str, Rhymes], Family] = {}
        self._inflections: dict[tuple[Slot, ...], SlotTable] = {}
        self._costs: dict[Tag, float] = {}

    def family(
        self, name: str, bracket: Bracket, capitalized: bool, lead: str = "", rhymes: Rhymes = ()
    ) -> Family:
        key = name, bracket, capitalized, lead, rhymes
        if (family := self._families.get(key)) is None:
            family = self._families[key] = self._flatten(*key)
        return family

    def changes(self, name: str, bracket: Bracket) -> list[str]:
        """Those of the lines that an entry with this bracket gets."""
        entry, found = _items_of(bracket), []
        for line in self._description.paradigms[name].lines:
            if _is_for(line, entry):
                found += [line.change] * bool(line.change)
                parts = line.members if isinstance(line, Inflects) else []
                found += (x for p in parts if p[0] == "+" for x in self.changes(p[1:], bracket))
        return list(dict.fromkeys(found))

    def restyled(self, inflection: SlotTable, tag: Tag, *others: Tag) -> SlotTable | None:
        """The same slots with more features. Those that clash get the others, or are left out."""
        if not any(tag.unify(slot.tag) for slot in inflection.slots):
            return None
        cells = [
            (slot.prefix, slot.intersegment, slot.ending, unified)
            for slot in inflection.slots
            if (unified := next(filter(None, (x.unify(slot.tag) for x in (tag, *others))), None))
        ]
        return self._inflection(cells)

    def _flatten(
        self, name: str, bracket: Bracket, capitalized: bool, lead: str, rhymes: Rhymes
    ) -> Family:
        description = self._description
        paradigm = description.paradigms[name]
        # Options are not part of a tag, and would only keep tags from being shared.
        plain = tuple(Tag(tag.pos, tag.features) for tag in bracket)
        start = _Context(_items_of(bracket), lead, plain, _NO_PREFIX, dict(rhymes))
        cells = []
        derived: list[Derived] = []
        tried = 0
        for context, target in self._walk(paradigm, start):
            if isinstance(target, Derives):
                derived += self._derive(target, context.intersegment, capitalized)
                continue
            tried += len(context.prefixes) * len(context.bracket)
            if tried > MOST_FORMS:
                raise too_many_forms(paradigm)
            for prefix in context.prefixes:
                for tag in unify_all(unify_all(context.bracket, (prefix.tag,)), (target.tag,)):
                    if not tag.pos:
                        raise paradigm.where.error(f"the paradigm {name} has no part of speech")
                    common = not capitalized or bracket[0].pos
                    pos = tag.pos if common else description.proper.get(tag.pos, tag.pos)
                    ending = target.text + context.postfix
                    cells.append(
                        (prefix.text, context.intersegment, ending, Tag(pos, tag.features))
                    )
        if postfixes := [x for x in description.postfixes if x.option in start.entry]:
            cells = [_with_postfix(cell, postfixes) for cell in cells]
        return Family(self._inflection(cells + list(self._with_clitics(cells))), tuple(derived))

    def _walk(
        self, paradigm: Paradigm, outer: _Context
    ) -> Iterator[tuple[_Context, Affix | Derives]]:
        description = self._description
        head = paradigm.bracket
        given = {name for tag in outer.bracket[:1] for name, _ in tag.features}
        for name in description.overridable & given:
            head = tuple(dict.fromkeys(tag.without(name) for tag in head))
        shared = narrowed(outer.bracket, head, paradigm.where)
        prefixes = outer.prefixes
        if paradigm.prefix_set and prefixes is _NO_PREFIX:
            prefixes = description.prefix_sets[paradigm.prefix_set].affixes
        for line in paradigm.lines:
            if not _is_for(line, outer.entry):
                continue
            lead, change = outer.lead + line.intersegment, line.change or outer.change
            if isinstance(line, Derives):
                yield outer._replace(lead=lead, change=change), line
                continue
            bracket = narrowed(shared, line.bracket, line.where)
            postfix = line.postfix + outer.postfix
            context = _Context(outer.entry, lead, bracket, prefixes, outer.rhymes, change, postfix)
            for member in line.members:
                if member.startswith("+"):
                    yield from self._walk(description.paradigms[member[1:]], context)
                else:
                    yield from ((context, end) for end in description.ending_sets[member].affixes)

    def _derive(self, line: Derives, lead: str, capitalized: bool) -> Iterator[Derived]:
        family = self.family(line.paradigm, line.bracket, capitalized, lead)
        if family.own:
            citation = self._description.paradigms[line.paradigm].citation
            yield Derived(line.prefix, lead + citation, line.relation, line.paradigm, family.own)
        for word in family.derived:
            yield word._replace(prefix=word.prefix + line.prefix)

    def _with_clitics(self, cells: list[_Cell]) -> Iterator[_Cell]:
        for clitic in self._description.clitics:
            for prefix, intersegment, ending, tag in cells:
                is_host = any(map(tag.has, clitic.hosts))
                if is_host and (joined := tag.unify(clitic.tag)):
                    yield prefix, intersegment, ending + clitic.text, joined

    def _inflection(self, cells: list[_Cell]) -> SlotTable | None:
        earlier: Counter[Tag] = Counter()
        slots: dict[tuple[str, str, Tag], Slot] = {}
        for prefix, intersegment, ending, tag in cells:
            if (key := (prefix, intersegment + ending, tag)) not in slots:
                cost = self._cost(tag) + VARIANT_COST * earlier[tag]
                slots[key] = Slot(prefix, intersegment, ending, tag, cost)
                earlier[tag] += 1
        content = tuple(slots.values())
        new = SlotTable(content, self._description.conventions)
        return self._inflections.setdefault(content, new) if content else None

    def _cost(self, tag: Tag) -> float:
        if tag not in self._costs:
            costs = self._description.tag_costs
            self._costs[tag] = sum(cost for wanted, cost in costs if tag.has(wanted))
        return self._costs[tag]


def _items_of(bracket: Bracket) -> frozenset[str]:
    return frozenset(item for tag in bracket for item in tag.items())


def _is_for(line: Inflects | Derives, entry: frozenset[str]) -> bool:
    return all((guard.item in entry) == guard.wanted for guard in line.guards)


def _with_postfix(cell: _Cell, postfixes: list[Postfix]) -> _Cell:
    prefix, intersegment, ending, tag = cell
    for postfix in postfixes:
        if postfix.after.search(intersegment + ending) and any(map(tag.has, postfix.hosts)):
            return prefix, intersegment, ending + postfix.text, tag.replaced(postfix.tag)
    return cell
