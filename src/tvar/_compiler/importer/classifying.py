"""Adds features and costs to words, written and imported alike, by the `@!` groups of the rules."""

from __future__ import annotations

import re
from functools import cache

from tvar._compiler.importer.evidence import Evidence
from tvar._compiler.importer.rules import Rules
from tvar._grammar.inflection import Flattener, SlotTable
from tvar._grammar.stems import Stem, word_class
from tvar._grammar.word_patterns import ENDING_LETTERS

_NOWHERE = "(?!)"


def classified(
    stems: list[Stem], rules: Rules, evidence: Evidence, flattener: Flattener
) -> list[Stem]:
    """A group sees what earlier ones added. A word keeps features that contradict the rule's."""
    groups, restyled = rules.classifying, cache(flattener.restyled)

    @cache
    def next_group(inflection: SlotTable, paradigm: str, start: int) -> int | None:
        kind = word_class(inflection, paradigm)
        return next((i for i in range(start, len(groups)) if groups[i].condition.holds(kind)), None)

    @cache
    def endings(inflection: SlotTable, paradigm: str) -> re.Pattern[str]:
        """How such a word must end for any rule to fit, if it is in none of their lists."""
        kind = word_class(inflection, paradigm)
        fitting = (rule for group in groups if group.condition.holds(kind) for rule in group.rules)
        wanted = [rule.ending.pattern for rule in fitting if not rule.name_list]
        return re.compile("|".join(wanted or [_NOWHERE]))

    lists = {rule.name_list for group in groups for rule in group.rules if rule.name_list}
    named = {word for name in lists for word in evidence.names.get(name, ())}
    found = []
    for stem in stems:
        last = stem.lemma[-ENDING_LETTERS:]
        if stem.lemma not in named and not endings(stem.inflection, stem.paradigm).search(last):
            found.append(stem)
            continue
        start = 0
        while (index := next_group(stem.inflection, stem.paradigm, start)) is not None:
            start = index + 1
            tags, cost = groups[index].classify(stem.lemma, evidence)
            if tags or cost:
                inflection = (tags and restyled(stem.inflection, *tags)) or stem.inflection
                stem = stem._replace(inflection=inflection, cost=stem.cost + cost)
        found.append(stem)
    return found
