"""Adds features and costs to words, written and imported alike, by the `@!` groups of the rules."""

from __future__ import annotations

from functools import cache

from tvar._compiler.importer.rules import Evidence, Rules
from tvar._grammar.inflection import Flattener
from tvar._grammar.stems import Stem


def classified(
    stems: list[Stem], rules: Rules, evidence: Evidence, flattener: Flattener
) -> list[Stem]:
    """A word whose own features contradict the rule's keeps them."""
    classifier, restyled = cache(rules.classifier), cache(flattener.restyled)
    found = []
    for stem in stems:
        if classify := classifier(stem.word_class):
            tag, cost = classify(stem.lemma, evidence)
            inflection = (tag and restyled(stem.inflection, tag)) or stem.inflection
            stem = stem._replace(inflection=inflection, cost=stem.cost + cost)
        found.append(stem)
    return found
