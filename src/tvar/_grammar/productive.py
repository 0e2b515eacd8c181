"""Words that rules make from the lexicon's own: compounds and spoken respellings."""

from __future__ import annotations

import re
import sys
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from tvar._format.names import COMPOUND_COST
from tvar._grammar.form_index import FormIndex
from tvar._grammar.inflection import Flattener, SlotTable
from tvar._grammar.model import CompoundRule, Description
from tvar._grammar.references import expand_lists
from tvar._grammar.stems import Stem

# Short or rare second members would let misspellings pass as compounds.
_SHORTEST_SECOND_MEMBER = 4
_COSTLIEST_SECOND_MEMBER = 14
_RAREST_RESPELLING = 1e-7


class Compounds(NamedTuple):
    """Each first member before each stem, unless the lemma that results is taken."""

    first_members: list[str]
    stems: list[Stem]
    taken: set[str]


def compounds(description: Description, stems: list[Stem]) -> Iterator[Compounds]:
    by_pos: dict[str, list[Stem]] = {rule.pos: [] for rule in description.compounds}
    for stem in stems:
        if stem.inflection.pos in by_pos:
            by_pos[stem.inflection.pos].append(stem)
    lemmas = {pos: sorted([stem.lemma for stem in alike]) for pos, alike in by_pos.items()}
    for rule in description.compounds:
        firsts = sorted(set(expand_lists(rule.first_members, description, rule.where)) - {""})
        seconds = [stem.costing(COMPOUND_COST) for stem in _seconds(by_pos[rule.pos], rule)]
        taken = {lemma for first in firsts for lemma in _starting(lemmas[rule.pos], first)}
        if firsts and seconds:
            yield Compounds(firsts, seconds, taken)


def _starting(ordered: list[str], start: str) -> list[str]:
    return ordered[bisect_left(ordered, start) : bisect_left(ordered, start + chr(sys.maxunicode))]


def _seconds(stems: list[Stem], rule: CompoundRule) -> list[Stem]:
    @cache
    def has_features(inflection: SlotTable) -> bool:
        return any(set(tag.features) <= set(inflection.shared_features) for tag in rule.bracket)

    costliest = _COSTLIEST_SECOND_MEMBER if rule.costliest is None else rule.costliest
    stems = [stem for stem in stems if stem.cost <= costliest]
    if rule.patterns:
        fitting = {x for p in rule.patterns for x in filter(p.fullmatch, (s.lemma for s in stems))}
        stems = [stem for stem in stems if stem.lemma in fitting]
    return [
        stem
        for stem in stems
        if len(stem.lemma) >= _SHORTEST_SECOND_MEMBER
        and stem.lemma.islower()
        and stem.lemma.startswith(stem.base)
        and has_features(stem.inflection)
    ]


def respelled(
    description: Description,
    flattener: Flattener,
    stems: list[Stem],
    frequencies: Mapping[str, float],
    index: FormIndex,
) -> Iterator[Stem]:
    """Stems with a respelled base, for the words whose respelled lemma people really write."""
    for pattern, replacement, tag, always in description.respellings:
        change = re.compile(pattern)
        restyled: dict[SlotTable, SlotTable | None] = {}
        for stem in stems:
            if not change.search(stem.base):
                continue
            lemma = change.sub(replacement, stem.lemma)
            is_rare = frequencies and frequencies.get(lemma, 0) < _RAREST_RESPELLING
            if stem.inflection.pos == "PROPN" if always else is_rare or index.find(lemma):
                continue
            if stem.inflection not in restyled:
                restyled[stem.inflection] = flattener.restyled(stem.inflection, tag)
            if inflection := restyled[stem.inflection]:
                base = change.sub(replacement, stem.base)
                yield stem._replace(base=base, inflection=inflection)
