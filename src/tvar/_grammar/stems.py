"""Expands stem entries into stems, and stems into word forms."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from tvar._grammar.bases import Bases, Misfit
from tvar._grammar.conditions import WordClass
from tvar._grammar.impossible import Spellings
from tvar._grammar.inflection import VARIANT_COST, Flattener, Slot, SlotTable
from tvar._grammar.model import Description, Entry
from tvar._grammar.references import expand_lists
from tvar._grammar.syntax import PREFIX_PLACE, prefixed
from tvar._grammar.tags import Bracket, narrowed
from tvar._io.errors import Location, TvarError

# A later base of an entry comes after the spellings that an earlier one gives for a cell.
_LATER_BASE_COST = 2 * VARIANT_COST
_MOST_FAULTS = 10

WordKey = tuple[str, tuple[str, ...]]


class Stem(NamedTuple):
    base: str
    lemma: str
    inflection: SlotTable
    cost: float = 0
    # How a derived word relates to the word of its entry; empty for that word itself.
    relation: str = ""
    paradigm: str = ""
    entry: Entry | None = None
    # For a derived word, the lemma and the part of speech of its entry's word.
    origin: tuple[str, str] | None = None

    @property
    def word(self) -> WordKey:
        """The same for all the stems of one word."""
        return self.lemma, self.inflection.identity

    @property
    def common_lemma(self) -> str:
        """Without a capital that every word of its part of speech has."""
        lemma, table = self.lemma, self.inflection
        is_common = table.pos in table.conventions.capitalized
        return lemma[0].lower() + lemma[1:] if is_common else lemma

    @property
    def spells_lemma(self) -> bool:
        base, lemma = self.base, self.lemma
        return lemma.startswith(base) and ("", lemma[len(base) :]) in self.inflection.spellings

    def costing(self, cost: float) -> Stem:
        """Several times as fast as `_replace`, which tells in a whole lexicon."""
        return tuple.__new__(Stem, (*self[:3], cost, *self[4:]))

    def forms(self) -> Iterator[tuple[str, Slot]]:
        for slot in self.inflection.slots:
            yield slot.prefix + self.base + slot.intersegment + slot.ending, slot


def word_class(inflection: SlotTable, paradigm: str) -> WordClass:
    return WordClass(inflection.pos, inflection.shared_features, paradigm)


class StemMaker:
    def __init__(self, description: Description) -> None:
        self._description = description
        self.conventions = description.conventions
        self.flattener = Flattener(description)
        self.bases = Bases(description, self.flattener)
        self.spellings = Spellings(description)
        self._by_prefix = cache(self._split_by_prefix)

    def written(self) -> list[Stem]:
        """The stems of all the description's own entries."""
        stems = []
        first_seen: dict[tuple[str, str, SlotTable], Location] = {}
        faults = []
        for entry in self._description.entries:
            made = list(itertools.chain.from_iterable(self.expand(entry)))
            if complaint := self.spellings.complaint(made):
                faults.append(f"{entry.where}: {complaint}")
            for stem in made:
                key = stem.base, stem.lemma, stem.inflection
                if not stem.relation and key in first_seen:
                    raise entry.where.error(
                        f"duplicate entry {stem.lemma!r}; it is first given at {first_seen[key]}"
                    )
                if not stem.relation:
                    first_seen[key] = entry.where
                stems.append(stem)
        if faults:
            more = [f"and {len(faults) - _MOST_FAULTS:,} more"] * (len(faults) > _MOST_FAULTS)
            raise TvarError("; ".join(faults[:_MOST_FAULTS] + more))
        return stems

    def expand(self, entry: Entry) -> Iterator[list[Stem]]:
        """The entry's stems, a list for each prefix, in which the first base comes first."""
        try:
            yield from self._for_each_prefix(entry)
        except Misfit as misfit:
            raise entry.where.error(str(misfit)) from None

    def _for_each_prefix(self, entry: Entry) -> Iterator[list[Stem]]:
        if not entry.prefix_lists:
            yield self.stems_of(entry)
        for where, prefixes, features in entry.prefix_lists:
            bracket = narrowed(entry.bracket, features, where)
            if not bracket:
                raise where.error("the features of this list contradict those of its entry")
            for prefix in expand_lists(prefixes, self._description, where):
                yield self._prefixed(entry, prefix, bracket)

    def stems_of(self, entry: Entry) -> list[Stem]:
        """For an entry without prefixes. It raises `Misfit`."""
        return self._prefixed(entry, "", entry.bracket)

    def _prefixed(self, entry: Entry, prefix: str, bracket: Bracket) -> list[Stem]:
        lemma = prefixed("", prefix + entry.lemma)
        stems = []
        for index, part in enumerate(entry.parts):
            base, (own, derived) = self.bases.inflected(part, lemma, bracket)
            assert own
            base = prefix + base
            cost = entry.cost + index * _LATER_BASE_COST
            for inner, inflection in self._by_prefix(own) if PREFIX_PLACE in base else [("", own)]:
                start = prefixed(inner, base)
                stems.append(Stem(start, lemma, inflection, cost, "", part.paradigm, entry))
            origin = lemma, own.pos
            for before, lemma_end, relation, name, inflection in derived:
                start = prefixed(before, base)
                made = Stem(start, start + lemma_end, inflection, 0, relation, name, entry, origin)
                stems.append(made)
        return stems

    def _split_by_prefix(self, table: SlotTable) -> list[tuple[str, SlotTable]]:
        """A prefix inside a word is a part of its base, so each makes a stem of its own."""
        found = []
        for prefix in sorted(table.prefixes, key=len):
            slots = tuple(x._replace(prefix="") for x in table.slots if x.prefix == prefix)
            found.append((prefix, SlotTable(slots, table.conventions)))
        return found
