"""Adds features and costs to words, written and imported alike, by the `@!` groups of the rules."""

from __future__ import annotations

from functools import cache

from tvar._compiler.importer.rules import Evidence, Rules
from tvar._grammar.conditions import WordClass
from tvar._grammar.inflection import Flattener
from tvar._grammar.stems import Stem


def classified(
    stems: list[Stem], rules: Rules, evidence: Evidence, flattener: Flattener
) -> list[Stem]:
    """A group sees what earlier ones added. A word keeps features that contradict the rule's."""
    groups, restyled = rules.classifying, cache(flattener.restyled)

    @cache
    def next_group(kind: WordClass, start: int) -> int | None:
        return next((i for i in range(start, len(groups)) if groups[i].condition.holds(kind)), None)

    found = []
    for stem in stems:
        start = 0
        while (index := next_group(stem.word_class, start)) is not None:
            start = index + 1
            tags, cost = groups[index].classify(stem.lemma, evidence)
            if tags or cost:
                inflection = (tags and restyled(stem.inflection, *tags)) or stem.inflection
                stem = stem._replace(inflection=inflection, cost=stem.cost + cost)
        found.append(stem)
    return found
