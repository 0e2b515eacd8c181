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

from tvar._grammar.bases import Misfit
from tvar._grammar.blocks import Line
from tvar._grammar.model import Description, Entry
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
_TIE = 1e-6
_ROW = re.compile(r"([^\t]+)\t([Aa])\t([^\t]*)\t([0-9]{1,9})")
# Stands for the base while a template is expanded.
_PLACEHOLDERS = {"A": "Þ", "a": "þ"}

_Template = tuple[str, str]
_Entry = tuple[str, _Template]
# Templates, cheapest first: the cost of each with some affixes, itself, and that of the affixes.
_Templates = list[tuple[float, _Template, float]]


class _Cut(NamedTuple):
    """A way to find a base in a form."""

    base: str
    templates: _Templates
    extra: float


class _Offer(NamedTuple):
    """An entry's cost, and that of each form that it explains."""

    cost: float
    forms: dict[str, float]

    def loss(self, alone: dict[str, float]) -> float:
        """What the entry costs, less what its forms would cost with an entry each."""
        left = (cost - alone[form] for form, cost in self.forms.items() if form in alone)
        return round(self.cost + sum(min(each, 0) for each in left), 6)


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
        # By whether a base has a capital, and by what stands before and after it.
        self._affixes: dict[tuple[bool, str, str], _Templates] = {}
        maker = StemMaker(description)
        for key, counts in self._tails.items():
            if counts[""] >= _FEWEST_ENTRIES:
                # Changes and shapes go by the last letters of a base, so it has the usual ones.
                base = _PLACEHOLDERS[key[1]] + max(counts, key=lambda x: len(x) * counts[x])
                entry = Line(places[key], key[0].replace(ANY_START, base))
                self._add_affixes(key, base, parse_entry(entry, description.inventory), maker)
        for templates in self._affixes.values():
            templates.sort()
        self._prefixes = {prefix for _, prefix, _ in self._affixes}

    def _add_affixes(self, key: _Template, base: str, entry: Entry, maker: StemMaker) -> None:
        try:
            stems = maker.stems_of(entry)
        except Misfit:  # it needs an option, which a template leaves out
            return
        shares: dict[tuple[str, str], float] = {}
        for stem in stems:
            for form, slot in (each for each in stem.forms() if base in each[0]):
                before, _, after = form.partition(base)
                share = math.exp(-slot.cost - _DERIVED_WORD_COST * bool(stem.relation))
                shares[before, after] = shares.get((before, after), 0) + share
        total = sum(shares.values())
        rarity = -math.log(self._tails[key][""] / self._total)
        for affixes, share in shares.items():
            cost = -math.log(share / total)
            templates = self._affixes.setdefault((key[1].isupper(), *affixes), [])
            templates.append((rarity + cost, key, cost))

    def propose(self, forms: Iterable[str]) -> list[Proposal]:
        # What each form that is still to be explained would cost with an entry of its own.
        alone: dict[str, float] = {}
        offers: dict[_Entry, _Offer] = {}
        by_base: dict[str, list[tuple[str, _Cut]]] = {}
        for form in forms:
            cuts = list(self._cuts(form))
            alone[form], cheapest = self._cheapest(form, cuts)
            offers |= cheapest
            for cut in cuts:
                by_base.setdefault(cut.base, []).append((form, cut))
        for base, users in by_base.items():
            if len(users) > 1:
                offers |= self._shared(base, users, alone)

        queue = sorted((offer.loss(alone), entry) for entry, offer in offers.items())
        proposals = []
        while queue:
            known_loss, entry = heapq.heappop(queue)
            covered = [form for form in offers[entry].forms if form in alone]
            if covered and (loss := offers[entry].loss(alone)) > known_loss:
                heapq.heappush(queue, (loss, entry))
            elif covered:
                base, (template, _) = entry
                proposals.append(Proposal(template.replace(ANY_START, base), covered))
                for form in covered:
                    del alone[form]
        return proposals

    def _cuts(self, form: str) -> Iterator[_Cut]:
        for text, extra in {form.lower(): _LOWERED_COST, form: 0.0}.items():
            for prefix in filter(text.startswith, self._prefixes):
                for end in range(len(prefix) + _SHORTEST_BASE, len(text) + 1):
                    base = text[len(prefix) : end]
                    if templates := self._affixes.get((base[0].isupper(), prefix, text[end:])):
                        yield _Cut(base, templates, extra)

    def _cheapest(self, form: str, cuts: list[_Cut]) -> tuple[float, dict[_Entry, _Offer]]:
        least, found = math.inf, []
        for base, templates, extra in cuts:
            # No template predicts more of a base than its tail.
            floor = extra + _LETTER_COST * max(1, len(base) - TAIL_LETTERS)
            for least_cost, key, cost in templates:
                if floor + least_cost > least + _TIE:
                    break
                entry_cost = self._entry_cost(base, key)
                least = min(least, entry_cost + (cost + extra))
                found.append(((base, key), entry_cost, cost + extra))
        return least, {
            entry: _Offer(entry_cost, {form: cost})
            for entry, entry_cost, cost in found
            if entry_cost + cost <= least + _TIE
        }

    def _shared(
        self, base: str, users: list[tuple[str, _Cut]], alone: dict[str, float]
    ) -> Iterator[tuple[_Entry, _Offer]]:
        """The entries that do no worse for several forms than an entry for each would."""
        explained: dict[_Template, dict[str, float]] = {}
        for form, cut in users:
            for _, key, cost in cut.templates:
                costs = explained.setdefault(key, {})
                costs[form] = min(cost + cut.extra, costs.get(form, math.inf))
        for key, costs in explained.items():
            if len(costs) > 1:
                own = self._entry_cost(base, key)
                likely = {x: c for x, c in costs.items() if own + c < alone[x] + _WIDEST_MARGIN}
                if (offer := _Offer(own, likely)).loss(alone) <= 0:
                    yield (base, key), offer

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
