"""Expands stem entries into stems, and stems into word forms."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tvar._grammar.conditions import WordClass
from tvar._grammar.impossible import Spellings
from tvar._grammar.inflection import VARIANT_COST, Flattener, Slot, SlotTable
from tvar._grammar.model import Description, Entry, Part
from tvar._grammar.references import expand_lists, look_up
from tvar._grammar.tags import Bracket, narrowed
from tvar._io.errors import Location, TvarError

# A later base of an entry comes after the spellings that an earlier one gives for a cell.
_LATER_BASE_COST = 2 * VARIANT_COST
# Nearly every word starts with some shorter base, so those stems are listed form by form.
_SHORTEST_INDEXED_BASE = 3
_TELLING_LETTERS = 4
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
        self.flattener = Flattener(description)
        self.spellings = Spellings(description)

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
        if not entry.prefix_lists:
            yield self._prefixed(entry, "", entry.bracket)
        for where, prefixes, features in entry.prefix_lists:
            bracket = narrowed(entry.bracket, features, where)
            if not bracket:
                raise where.error("the features of this list contradict those of its entry")
            for prefix in expand_lists(prefixes, self._description, where):
                yield self._prefixed(entry, prefix, bracket)

    def _prefixed(self, entry: Entry, prefix: str, bracket: Bracket) -> list[Stem]:
        lemma = prefix + entry.lemma
        stems = []
        for index, part in enumerate(entry.parts):
            paradigm = look_up(self._description.paradigms, "paradigm", part.paradigm, entry.where)
            own, derived = self.flattener.family(part.paradigm, bracket, lemma[0].isupper())
            if own is None:
                raise _misfit(part, ": the entry's features leave it no form", entry.where)
            base = prefix + _base(part, paradigm.citation, own, entry.where)
            cost = entry.cost + index * _LATER_BASE_COST
            stems.append(Stem(base, lemma, own, cost, "", part.paradigm, entry))
            origin = lemma, own.pos
            for before, lemma_end, relation, name, inflection in derived:
                start = before + base
                made = Stem(start, start + lemma_end, inflection, 0, relation, name, entry, origin)
                stems.append(made)
        return stems


def _base(part: Part, citation: str, inflection: SlotTable, where: Location) -> str:
    """The base, provided that the paradigm gives the form as written."""
    base = part.segments[0]
    if len(part.segments) > 1:
        rest = "".join(part.segments[1:])
    elif base.endswith(citation):
        base, rest = base.removesuffix(citation), citation
    else:
        raise _misfit(part, f", whose words end in -{citation}", where)
    if ("", rest) not in inflection.spellings:
        raise _misfit(part, f", which has no form in -{rest or '_'}", where)
    return base


def _misfit(part: Part, reason: str, where: Location) -> TvarError:
    form = "".join(part.segments)
    return where.error(f"{form!r} does not fit the paradigm {part.paradigm}{reason}")


class FormIndex:
    """Finds the stems that spell a form, without listing every form of every stem."""

    def __init__(self, stems: Iterable[Stem] = (), *, ignore_case: bool = False) -> None:
        self._ignore_case = ignore_case
        self._by_base: dict[str, list[Stem]] = {}
        self._by_form: dict[str, list[tuple[Stem, list[Slot]]]] = {}
        self._inflections: set[SlotTable] = set()
        self._prefixes: dict[str, None] = {}
        # The lengths of all that follows a base, by its last letters.
        self._end_lengths: dict[str, set[int]] = {}
        self._possible_lengths: dict[str, list[int]] = {}
        for stem in stems:
            self.add(stem)

    def add(self, stem: Stem) -> None:
        base, inflection = stem.base.lower() if self._ignore_case else stem.base, stem.inflection
        if len(base) < _SHORTEST_INDEXED_BASE:
            for (prefix, end), slots in inflection.spellings.items():
                self._by_form.setdefault(prefix + base + end, []).append((stem, slots))
            return
        self._by_base.setdefault(base, []).append(stem)
        if inflection not in self._inflections:
            self._inflections.add(inflection)
            self._prefixes |= dict.fromkeys(inflection.prefixes)
            for _, end in inflection.spellings:
                self._end_lengths.setdefault(end[-_TELLING_LETTERS:], set()).add(len(end))
            self._possible_lengths.clear()

    def find(self, form: str) -> list[tuple[Stem, list[Slot]]]:
        found = list(self._by_form.get(form, ()))
        last = form[-_TELLING_LETTERS:]
        lengths = self._possible_lengths.get(last) or self._lengths_before(last)
        for prefix in self._prefixes:
            if form.startswith(prefix):
                rest = form[len(prefix) :]
                for length in lengths:
                    end = len(rest) - length
                    if end >= _SHORTEST_INDEXED_BASE and (stems := self._by_base.get(rest[:end])):
                        spelling = prefix, rest[end:]
                        for stem in stems:
                            if slots := stem.inflection.spellings.get(spelling):
                                found.append((stem, slots))
        return found

    def _lengths_before(self, last: str) -> list[int]:
        """How many letters may follow the base in a form that ends so, the most first."""
        lengths = (self._end_lengths.get(last[start:], ()) for start in range(len(last) + 1))
        found = self._possible_lengths[last] = sorted(set().union(*lengths), reverse=True)
        return found
