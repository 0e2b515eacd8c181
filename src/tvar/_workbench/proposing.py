"""Proposes stem entries for unknown forms.

An entry is as likely as entries that look like it are in the lexicon, and then each of its forms
is as likely as its tags. The entries that explain the forms most cheaply are chosen.
"""

from __future__ import annotations

import heapq
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tvar._grammar.blocks import Line
from tvar._grammar.model import Description
from tvar._grammar.parse_entries import parse_entry
from tvar._grammar.stems import StemMaker
from tvar._grammar.writing import ANY_START, TAIL_LETTERS
from tvar._io.errors import Location

# About the information in one letter of a base that nothing predicts, in nats.
_LETTER_COST = 2.6
_FEWEST_ENTRIES = 5
_SHORTEST_BASE = 2
# The larger, the more a few entries with a long tail in common give way to many with a short one.
_SMOOTHING = 4.0
_DERIVED_WORD_COST = 2.0
# Most words have no capital of their own, and most capitals are names'.
_LOWERED_COST = 2.0
_WIDEST_MARGIN = 20.0
_ROW = re.compile(r"([^\t]+)\t([Aa])\t([^\t]*)\t([0-9]{1,9})")
# Stands for the base while a template is expanded.
_PLACEHOLDERS = {"A": "Þ", "a": "þ"}

_Template = tuple[str, str]


class Proposal(NamedTuple):
    entry: str
    forms: list[str]


class Proposer:
    def __init__(self, description: Description, table: Iterable[tuple[Location, str]]) -> None:
        self._tails: dict[_Template, Counter[str]] = {}
        self._total = 0
        places = {}
        for where, line in table:
            if line:
                template, case, tail, count = Line(where, line).match(_ROW, "a template").groups()
                counts = self._tails.setdefault((template, case), Counter())
                places[template, case] = where
                self._total += int(count)
                for start in range(len(tail) + 1):
                    counts[tail[start:]] += int(count)
        # For what stands before and after a base: the templates that have it, and its cost.
        self._affixes: dict[tuple[str, str], list[tuple[_Template, float]]] = {}
        maker = StemMaker(description)
        for key, counts in self._tails.items():
            if counts[""] >= _FEWEST_ENTRIES:
                entry = Line(places[key], key[0].replace(ANY_START, _PLACEHOLDERS[key[1]]))
                self._add_affixes(key, entry, maker, description)
        self._prefixes = {prefix for prefix, _ in self._affixes}

    def _add_affixes(
        self, key: _Template, line: Line, maker: StemMaker, description: Description
    ) -> None:
        shares: dict[tuple[str, str], float] = {}
        for stem in next(maker.expand(parse_entry(line, description.inventory))):
            for form, slot in stem.forms():
                before, _, after = form.partition(_PLACEHOLDERS[key[1]])
                share = math.exp(-slot.cost - _DERIVED_WORD_COST * bool(stem.relation))
                shares[before, after] = shares.get((before, after), 0) + share
        total = sum(shares.values())
        for affixes, share in shares.items():
            self._affixes.setdefault(affixes, []).append((key, -math.log(share / total)))

    def propose(self, forms: Iterable[str]) -> list[Proposal]:
        explained: dict[tuple[str, _Template], dict[str, float]] = {}
        entry_costs: dict[tuple[str, _Template], float] = {}
        alone: dict[str, float] = {}
        for form in forms:
            analyses = [
                (self._entry_cost(*entry), cost, entry) for entry, cost in self._analyses(form)
            ]
            alone[form] = min((first + second for first, second, _ in analyses), default=0)
            for entry_cost, cost, entry in analyses:
                if entry_cost + cost < alone[form] + _WIDEST_MARGIN:
                    entry_costs[entry] = entry_cost
                    covered = explained.setdefault(entry, {})
                    covered[form] = min(cost, covered.get(form, cost))

        def loss(entry: tuple[str, _Template]) -> float:
            """What the entry costs, less what its forms would cost with an entry each."""
            left = (cost - alone[form] for form, cost in explained[entry].items() if form in alone)
            return round(entry_costs[entry] + sum(min(each, 0) for each in left), 6)

        queue = sorted((loss(entry), entry) for entry in explained)
        proposals = []
        while queue:
            known_loss, entry = heapq.heappop(queue)
            covered_now = [form for form in explained[entry] if form in alone]
            if covered_now and loss(entry) > known_loss:
                heapq.heappush(queue, (loss(entry), entry))
            elif covered_now:
                base, (template, _) = entry
                proposals.append(Proposal(template.replace(ANY_START, base), covered_now))
                for form in covered_now:
                    del alone[form]
        return proposals

    def _analyses(self, form: str) -> Iterator[tuple[tuple[str, _Template], float]]:
        for text, extra in {form.lower(): _LOWERED_COST, form: 0.0}.items():
            for prefix in filter(text.startswith, self._prefixes):
                for end in range(len(prefix) + _SHORTEST_BASE, len(text) + 1):
                    base = text[len(prefix) : end]
                    for key, cost in self._affixes.get((prefix, text[end:]), ()):
                        if key[1].isupper() == base[0].isupper():
                            yield (base, key), cost + extra

    def _entry_cost(self, base: str, key: _Template) -> float:
        """The template, and then the base from its last letter on, as far as the counts reach."""
        counts = self._tails[key]
        cost = _LETTER_COST * len(base) - math.log(counts[""] / self._total)
        chance = math.exp(-_LETTER_COST)
        for length in range(1, min(len(base), TAIL_LETTERS + 1)):
            shorter = counts[base[len(base) - length + 1 :]]
            if not shorter:
                break
            share = (counts[base[-length:]] + _SMOOTHING * chance) / (shorter + _SMOOTHING)
            cost -= math.log(share / chance)
        return cost
