"""Expands stem entries into stems, and stems into word forms."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tvar._grammar.conditions import WordClass
from tvar._grammar.impossible import Spellings
from tvar._grammar.inflection import VARIANT_COST, Family, Flattener, Slot, SlotTable
from tvar._grammar.model import Description, Entry, Part
from tvar._grammar.references import expand_lists, look_up
from tvar._grammar.tags import Bracket, narrowed
from tvar._io.errors import Location, TvarError

# A later base of an entry comes after the spellings that an earlier one gives for a cell.
_LATER_BASE_COST = 2 * VARIANT_COST
# Nearly every word starts with some shorter base, so those stems are listed form by form.
_SHORTEST_INDEXED_BASE = 3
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
    def word_class(self) -> WordClass:
        return WordClass(self.inflection.pos, self.inflection.shared_features, self.paradigm)

    @property
    def spells_lemma(self) -> bool:
        after_base = "", self.lemma[len(self.base) :]
        return self.lemma.startswith(self.base) and after_base in self.inflection.spellings

    def forms(self) -> Iterator[tuple[str, Slot]]:
        for slot in self.inflection.slots:
            yield slot.prefix + self.base + slot.intersegment + slot.ending, slot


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
            yield list(self._prefixed(entry, "", entry.bracket))
        for where, prefixes, features in entry.prefix_lists:
            bracket = narrowed(entry.bracket, features, where)
            if not bracket:
                raise where.error("the features of this list contradict those of its entry")
            for prefix in expand_lists(prefixes, self._description, where):
                yield list(self._prefixed(entry, prefix, bracket))

    def _prefixed(self, entry: Entry, prefix: str, bracket: Bracket) -> Iterator[Stem]:
        lemma = prefix + entry.lemma
        for index, part in enumerate(entry.parts):
            look_up(self._description.paradigms, "paradigm", part.paradigm, entry.where)
            family = self.flattener.family(part.paradigm, bracket, lemma[0].isupper())
            own, base = self._fit(part, family, entry.where)
            cost = entry.cost + index * _LATER_BASE_COST
            yield Stem(prefix + base, lemma, own, cost, "", part.paradigm, entry)
            for word in family.derived:
                start = word.prefix + prefix + base
                history = word.relation, word.paradigm, entry, (lemma, own.pos)
                yield Stem(start, start + word.lemma_end, word.inflection, 0, *history)

    def _fit(self, part: Part, family: Family, where: Location) -> tuple[SlotTable, str]:
        """The inflection and the base, provided that the paradigm gives the form as written."""
        form = "".join(part.segments)
        misfit = f"{form!r} does not fit the paradigm {part.paradigm}"
        if family.own is None:
            raise where.error(f"{misfit}: the entry's features leave it no form")
        if len(part.segments) > 1:
            base, rest = part.segments[0], "".join(part.segments[1:])
        else:
            rest = self._description.paradigms[part.paradigm].citation
            if not form.endswith(rest):
                raise where.error(f"{misfit}, whose words end in -{rest}")
            base = form.removesuffix(rest)
        if ("", rest) not in family.own.spellings:
            raise where.error(f"{misfit}, which has no form in -{rest or '_'}")
        return family.own, base


class FormIndex:
    """Finds the stems that spell a form, without listing every form of every stem."""

    def __init__(self, stems: Iterable[Stem] = (), *, ignore_case: bool = False) -> None:
        self._ignore_case = ignore_case
        self._by_base: dict[str, list[Stem]] = {}
        self._by_form: dict[str, list[tuple[Stem, list[Slot]]]] = {}
        self._prefixes: dict[str, None] = {}
        for stem in stems:
            self.add(stem)

    def add(self, stem: Stem) -> None:
        base = stem.base.lower() if self._ignore_case else stem.base
        if len(base) < _SHORTEST_INDEXED_BASE:
            for (prefix, end), slots in stem.inflection.spellings.items():
                self._by_form.setdefault(prefix + base + end, []).append((stem, slots))
            return
        self._by_base.setdefault(base, []).append(stem)
        for prefix in stem.inflection.prefixes:
            self._prefixes[prefix] = None

    def find(self, form: str) -> Iterator[tuple[Stem, list[Slot]]]:
        yield from self._by_form.get(form, ())
        for prefix in self._prefixes:
            if form.startswith(prefix):
                start = len(prefix)
                for end in range(start + _SHORTEST_INDEXED_BASE, len(form) + 1):
                    for stem in self._by_base.get(form[start:end], ()):
                        if slots := stem.inflection.spellings.get((prefix, form[end:])):
                            yield stem, slots
