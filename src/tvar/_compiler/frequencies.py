"""Gives each stem a cost, from how often the forms of its word occur."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping
from functools import cache

from tvar._grammar.inflection import SlotTable
from tvar._grammar.stems import FormIndex, Stem, WordKey

_RAREST_FREQUENCY = 2e-8
_UNSEEN_COST = 20
_ROUNDS = 8
# The counts ignore letter case, so a name that fits a common word's forms equally must lose.
_NAME_SHARE = 0.8


def weigh(stems: list[Stem], frequencies: Mapping[str, float]) -> list[Stem]:
    """Add to each stem's cost the negative logarithm of its word's frequency.

    A form's count is shared among the words that spell it by expectation maximization, so a
    word earns an ambiguous form only as far as its other forms occur too.
    """
    if not frequencies:
        return stems

    @cache
    def mass(inflection: SlotTable) -> float:
        return sum(math.exp(-slot.cost) for slot in inflection.slots)

    numbers: dict[WordKey, int] = {}
    masses: dict[int, float] = defaultdict(float)
    for stem in stems:
        masses[numbers.setdefault(stem.word, len(numbers))] += mass(stem.inflection)

    index = FormIndex(stems, ignore_case=True)
    observations = []
    for form, frequency in frequencies.items():
        if frequency < _RAREST_FREQUENCY:
            continue
        fits = [
            (
                numbers[stem.word],
                sum(math.exp(-stem.cost - slot.cost) for slot in slots)
                * (1 if stem.lemma.islower() else _NAME_SHARE),
            )
            for stem, slots in index.find(form)
        ]
        if fits:
            observations.append((frequency, fits))

    rates = {number: 1 / masses[number] for _, fits in observations for number, _ in fits}
    for _ in range(_ROUNDS):
        counts = dict.fromkeys(rates, 0.0)
        for frequency, fits in observations:
            scale = frequency / sum(rates[number] * fit for number, fit in fits)
            for number, fit in fits:
                counts[number] += scale * rates[number] * fit
        rates = {number: count / masses[number] for number, count in counts.items()}

    # Whole numbers keep the transducer small: stems that cost the same share their arcs.
    floor = math.exp(-_UNSEEN_COST)
    costs = {number: max(0, round(-math.log(max(rate, floor)))) for number, rate in rates.items()}
    return [s._replace(cost=s.cost + costs.get(numbers[s.word], _UNSEEN_COST)) for s in stems]
