"""How near the forms of an entry are to those that a source attests."""

from __future__ import annotations

from collections.abc import Container
from functools import cache
from typing import NamedTuple

from tvar._compiler.importer.labels import Attested
from tvar._compiler.importer.matching import Match, Matcher
from tvar._grammar.bases import Bases, Misfit
from tvar._grammar.inflection import SlotTable
from tvar._grammar.model import Part
from tvar._grammar.tags import Bracket
from tvar._io.errors import Location

# An entry earns 1 for each attested form that it gives, and these for the rest.
_WRONG_CELL, _WRONG_CELL_OF_SPELLER = -2.0, -0.5
_SURPLUS_FORM_IN_TABLE, _SURPLUS_FORM = -0.7, -0.01
# A plain letter for one of `%equal` is a right spelling, but the poorer one.
_EXACT_SPELLING = 0.2
# Where a source gives whole tables, the entry that says just what they do is the better.
_SHOWN_CELL, _UNATTESTED_SLOT = 0.01, -0.0001
_FURTHER_BASE = -0.6
_LOOSE_FORM = 2.0
_SEEN_FORM = 0.5
_FEWEST_IN_TABLE = 4


class Hints(NamedTuple):
    """Forms that may be of any word: a speller's entries without flags, and those in use."""

    loose: Container[str]
    seen: Container[str]


class Word(NamedTuple):
    where: Location
    attested: Attested
    lemma: str
    # What all its attested forms have after their prefixes.
    shared: str
    # What the source and the rules say of the whole word. The paradigm gives it its `pos`.
    pos: str
    bracket: Bracket


class Fit(NamedTuple):
    value: float
    parts: tuple[Part, ...]
    bracket: Bracket
    match: Match
    # The loose forms that it gives, besides its lemma.
    support: int = 0

    @property
    def kind(self) -> str:
        """Plural-only words are counted apart, since their lemmas end otherwise."""
        return self.parts[0].paradigm + " plural" * (len(self.parts[0].segments) > 1)


class Scorer:
    def __init__(self, bases: Bases, matcher: Matcher, hints: Hints | None) -> None:
        self._bases, self._matcher, self._hints = bases, matcher, hints
        self._wrong = _WRONG_CELL_OF_SPELLER if hints else _WRONG_CELL
        self._hinted: dict[tuple[str, SlotTable], tuple[set[str], set[str]]] = {}

    def forget_hints(self) -> None:
        """They serve only the entries of one word."""
        self._hinted.clear()

    def tried(self, word: Word, parts: tuple[Part, ...], bracket: Bracket) -> Fit | None:
        match, loose, seen, slots = Match(), set[str](), set[str](), 0
        for part in parts:
            try:
                base, (own, derived) = self._bases.inflected(part, word.lemma, bracket)
            except Misfit:
                return None
            assert own
            slots += 0 if self._hints else _slots_in(own, word.attested.numbers)
            tables = [own, *(each.inflection for each in derived if not each.prefix)]
            for table in tables:
                found = self._matcher.match(
                    word.attested, word.shared, base, table, table is not own
                )
                match = match.plus(found)
                if self._hints:
                    listed, in_use = self._hints_for(base, table, self._hints)
                    loose, seen = loose | listed, seen | in_use
        loose.discard(word.lemma)
        value = match.hits.bit_count() + self._wrong * match.wrong.bit_count()
        is_table = not self._hints and word.attested.count >= _FEWEST_IN_TABLE
        value += match.surplus * (_SURPLUS_FORM_IN_TABLE if is_table else _SURPLUS_FORM)
        value += _FURTHER_BASE * (len(parts) - 1)
        value += _EXACT_SPELLING * (match.exact.bit_count() - match.hits.bit_count())
        if is_table:
            value += _SHOWN_CELL * (match.held & match.right).bit_count() + _UNATTESTED_SLOT * slots
        value += _LOOSE_FORM * len(loose) + _SEEN_FORM * len(seen)
        return Fit(value, parts, bracket, match, len(loose))

    def _hints_for(self, base: str, table: SlotTable, hints: Hints) -> tuple[set[str], set[str]]:
        if (found := self._hinted.get((base, table))) is None:
            forms = [prefix + base + end for prefix, end in table.standard_spellings]
            seen = set(filter(hints.seen.__contains__, map(str.lower, forms)))
            found = self._hinted[base, table] = set(filter(hints.loose.__contains__, forms)), seen
        return found


@cache
def _slots_in(table: SlotTable, numbers: frozenset[str]) -> int:
    """A table that lacks a whole number says nothing of how that would inflect."""
    tags = (dict(slot.tag.features) for slot in table.slots)
    return sum(tag.get("Number", "") in numbers and "Hyph" not in tag for tag in tags)
