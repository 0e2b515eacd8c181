"""Compares the forms that a paradigm gives a base with those that a source attests."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from tvar._compiler.importer.labels import Attested, Spelling
from tvar._format.conventions import Conventions
from tvar._grammar.inflection import SlotTable
from tvar._grammar.syntax import prefixed
from tvar._grammar.tags import Tag


class Match(NamedTuple):
    """Sets of bits, so that the matches of several bases add up."""

    # The attested forms that it gives, in the order of their cells.
    hits: int = 0
    # The cells for which it has a standard form, and those in which it gives an attested one.
    held: int = 0
    right: int = 0
    # Those of the hits in which it has no plain letter for a marked one.
    exact: int = 0
    # How many standard forms it has in those cells that are not attested in any.
    surplus: int = 0

    def plus(self, other: Match) -> Match:
        bits = (a | b for a, b in zip(self[:-1], other[:-1], strict=True))
        return Match._make([*bits, self.surplus + other.surplus])

    @property
    def wrong(self) -> int:
        return self.held & ~self.right


class _Cell(NamedTuple):
    # Of all the slots that do not contradict a tag, and of the standard ones that have it.
    possible: frozenset[Spelling]
    usual: frozenset[Spelling]


class Matcher:
    """`plain` are the letters to replace in our forms, for a source that never writes them."""

    def __init__(self, conventions: Conventions, plain: Mapping[int, str]) -> None:
        self._plain = plain
        self._agreeing = conventions.agreeing
        self._equal = conventions.equal
        self._slots = cache(_slots_by_feature)
        self._cell = cache(self._find_cell)
        self._match = cache(self._find_match)

    def match(
        self, word: Attested, shared: str, base: str, table: SlotTable, is_derived: bool = False
    ) -> Match:
        """`shared` is what the attested forms start with. It and the base start alike."""
        kept = min(len(shared), len(base))
        ours, theirs = base[kept:], shared[kept:]
        if not kept:
            # Only the whole forms can be compared, in which a name has no capital.
            return self._match(word, table, is_derived, ours.lower(), theirs.lower(), True)
        return self._match(word, table, is_derived, ours, theirs, False)

    def _find_match(
        self,
        word: Attested,
        table: SlotTable,
        is_derived: bool,
        ours: str,
        theirs: str,
        whole: bool,
    ) -> Match:
        def spelled(spellings: frozenset[Spelling] | set[Spelling], start: str) -> list[Spelling]:
            if whole:
                return [("", (prefixed(prefix, start) + end).lower()) for prefix, end in spellings]
            return [(prefix, start + end) for prefix, end in spellings]

        def own(spellings: frozenset[Spelling]) -> frozenset[Spelling]:
            return frozenset(spelled(spellings, ours)) if ours or whole else spellings

        def plain(spellings: Iterable[Spelling]) -> Iterator[Spelling]:
            return ((prefix, end.translate(self._equal)) for prefix, end in spellings)

        hits = held = right = exact = count = 0
        given, known = set[Spelling](), set(spelled(word.rare, theirs))
        for number, (tag, attested) in enumerate(word.cells.items()):
            possible, usual = self._cell(table, tag)
            known.update(wanted := spelled(attested, theirs))
            # A form with no features may be of a derived word, and says nothing of any cell.
            if possible and not (is_derived and tag.features):
                found = _bits(wanted, possible := own(possible))
                exact |= found << count
                if self._equal and found.bit_count() < len(wanted):
                    found |= _bits(plain(wanted), possible)
                hits |= found << count
                right |= bool(found) << number
                if usual and tag.features:
                    held |= 1 << number
                    given |= usual
            count += len(attested)
        surplus = own(frozenset(given)).difference(known, plain(known))
        return Match(hits, held, right, exact, len(surplus))

    def _find_cell(self, table: SlotTable, tag: Tag) -> _Cell:
        slots, everything = self._slots(table), (1 << len(table.slots)) - 1
        # No table lists the first members of compounds.
        possible, usual = everything, everything & ~slots.get("Style", 0) & ~slots.get("Hyph", 0)
        for name, value in tag.features:
            having, lacking = slots.get((name, value), 0), everything & ~slots.get(name, 0)
            possible &= having | lacking
            # A plural may have no gender, but a form that is not short is no short form.
            usual &= having | (lacking if name in self._agreeing else 0)

        def spellings(bits: int) -> frozenset[Spelling]:
            chosen = (x for i, x in enumerate(table.slots) if bits >> i & 1) if bits else ()
            return frozenset(
                (x.prefix, (x.intersegment + x.ending).translate(self._plain)) for x in chosen
            )

        return _Cell(spellings(possible), spellings(usual))


def _bits(wanted: Iterable[Spelling], among: Container[Spelling]) -> int:
    return sum(1 << i for i, each in enumerate(wanted) if each in among)


def _slots_by_feature(table: SlotTable) -> dict[object, int]:
    """For each feature, and for each of its values, a bit for every slot that has it."""
    found: dict[object, int] = {}
    for number, slot in enumerate(table.slots):
        for pair in slot.tag.features:
            for key in (pair, pair[0]):
                found[key] = found.get(key, 0) | 1 << number
    return found


def attested_forms(word: Attested, shared: str) -> list[tuple[int, str]]:
    """Each with the number of its cell, in the order of a match's `hits`."""
    cells = enumerate(word.cells.values())
    return [(number, prefix + shared + end) for number, cell in cells for prefix, end in cell]
