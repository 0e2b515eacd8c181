"""Words that rules make from the lexicon's own: compounds and spoken respellings."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from tvar._format.names import COMPOUND_COST
from tvar._grammar.inflection import Flattener, SlotTable
from tvar._grammar.model import CompoundRule, Description
from tvar._grammar.references import expand_lists
from tvar._grammar.stems import FormIndex, Stem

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
    for rule in description.compounds:
        firsts = sorted(set(expand_lists(rule.first_members, description, rule.where)) - {""})
        starts = tuple(firsts)
        alike = [stem for stem in stems if stem.inflection.pos == rule.pos]
        seconds = [stem._replace(cost=COMPOUND_COST) for stem in alike if _is_second(stem, rule)]
        taken = {stem.lemma for stem in alike if stem.lemma.startswith(starts)}
        if firsts and seconds:
            yield Compounds(firsts, seconds, taken)


def _is_second(stem: Stem, rule: CompoundRule) -> bool:
    lemma = stem.lemma
    return (
        stem.cost <= (_COSTLIEST_SECOND_MEMBER if rule.costliest is None else rule.costliest)
        and len(lemma) >= _SHORTEST_SECOND_MEMBER
        and lemma.islower()
        and lemma.startswith(stem.base)
        and (not rule.patterns or any(pattern.fullmatch(lemma) for pattern in rule.patterns))
        and any(set(tag.features) <= set(stem.inflection.shared_features) for tag in rule.bracket)
    )


def respelled(
    description: Description,
    flattener: Flattener,
    stems: list[Stem],
    frequencies: Mapping[str, float],
) -> Iterator[Stem]:
    """Stems with a respelled base, for the words whose respelled lemma people really write."""
    index = FormIndex(stems, ignore_case=True) if description.respellings else FormIndex()
    for pattern, replacement, tag in description.respellings:
        change = re.compile(pattern)
        restyled: dict[SlotTable, SlotTable | None] = {}
        for stem in stems:
            if not change.search(stem.base):
                continue
            lemma = change.sub(replacement, stem.lemma)
            is_rare = frequencies and frequencies.get(lemma, 0) < _RAREST_RESPELLING
            if is_rare or any(index.find(lemma)):
                continue
            if stem.inflection not in restyled:
                restyled[stem.inflection] = flattener.restyled(stem.inflection, tag)
            if inflection := restyled[stem.inflection]:
                base = change.sub(replacement, stem.base)
                yield stem._replace(base=base, inflection=inflection)
