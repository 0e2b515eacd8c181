"""Finds the forms of a stem that have a spelling which `%impossible` rules out."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING

from tvar._grammar.inflection import SlotTable
from tvar._grammar.model import Description, Impossible
from tvar._grammar.tags import Tag

if TYPE_CHECKING:
    from tvar._grammar.stems import Stem

# How much of the base a pattern sees. Thousands of stems then share one search.
_BASE_LETTERS = 3


class Spellings:
    def __init__(self, description: Description) -> None:
        self._rules = description.impossible
        self._rules_for = cache(self._numbers_of_rules)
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
        ends: list[dict[str, None]] = [{} for _ in self._rules]
        for slot in inflection.slots:
            for number in self._rules_for(slot.tag):
                ends[number][slot.intersegment + slot.ending] = None
        return [(rule, list(found)) for rule, found in zip(self._rules, ends, strict=True) if found]

    def _numbers_of_rules(self, tag: Tag) -> list[int]:
        return [i for i, rule in enumerate(self._rules) if any(map(tag.has, rule.bracket))]

    def _search(self, inflection: SlotTable, tail: str) -> tuple[tuple[re.Pattern[str], str], ...]:
        return tuple(
            (pattern, end)
            for (pattern, _), ends in self._ends(inflection)
            if pattern.search(tail + f"\n{tail}".join(ends))
            for end in ends
            if pattern.search(tail + end)
        )
