"""Finds the forms of a stem that have a spelling which `%impossible` rules out."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING

from tvar._grammar.inflection import SlotTable
from tvar._grammar.model import Description, Impossible

if TYPE_CHECKING:
    from tvar._grammar.stems import Stem

# How much of the base a pattern sees. Thousands of stems then share one search.
_BASE_LETTERS = 3


class Spellings:
    def __init__(self, description: Description) -> None:
        self._rules = description.impossible
        self._ends = cache(self._ends_by_rule)
        self._suspects = cache(self._search)

    def complaint(self, stems: Iterable[Stem]) -> str | None:
        """What a lemma has too is the word's own spelling, as in a foreign name."""
        for stem in stems if self._rules else ():
            tail = stem.base[-_BASE_LETTERS:]
            for pattern, end in self._suspects(stem.inflection, tail):
                if not pattern.search(stem.lemma):
                    return f"{stem.lemma!r} would have the impossible form {stem.base + end!r}"
        return None

    def _ends_by_rule(self, inflection: SlotTable) -> list[tuple[Impossible, list[str]]]:
        found = []
        for rule in self._rules:
            slots = (s for s in inflection.slots if any(map(s.tag.has, rule.bracket)))
            if ends := list(dict.fromkeys(slot.intersegment + slot.ending for slot in slots)):
                found.append((rule, ends))
        return found

    def _search(self, inflection: SlotTable, tail: str) -> tuple[tuple[re.Pattern[str], str], ...]:
        return tuple(
            (pattern, end)
            for (pattern, _), ends in self._ends(inflection)
            if pattern.search(tail + f"\n{tail}".join(ends))
            for end in ends
            if pattern.search(tail + end)
        )
