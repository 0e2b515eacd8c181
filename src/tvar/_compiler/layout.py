"""Arranges a finished transducer for the lookup, which waits on memory more than on anything."""

from __future__ import annotations

import math
from array import array
from itertools import pairwise

import pynini

from tvar._compiler.arrays import Arrays

# States are grouped by the cost of the cheapest path through them, in bands this wide.
_BAND = 9


def in_lookup_order(fst: pynini.Fst) -> pynini.Fst:
    """The same transducer, with the states that lookups visit together next to each other.

    The bases come first, then the intersegments, the endings and the tails. Within each, common
    words come before rare ones, and states go depth first, so that one word's lie in a row.
    """
    arrays = Arrays(fst.topsort().arcsort("ilabel"))
    first_arcs, inputs, targets = arrays.first_arcs, arrays.inputs, arrays.targets
    before, after = _distances(arrays)
    ahead = [-after[target] for target in targets]
    order: list[int] = []
    seen = bytearray(len(after))
    stack = [fst.start()]
    while stack:
        zone: list[int] = []
        next_zone: list[int] = []
        while stack:
            state = stack.pop()
            if not seen[state]:
                seen[state] = True
                zone.append(state)
                arcs = range(first_arcs[state], first_arcs[state + 1])
                # The cheapest way on is pushed last, and so placed next.
                for arc in sorted(arcs, key=ahead.__getitem__) if len(arcs) > 1 else arcs:
                    (stack if inputs[arc] else next_zone).append(targets[arc])
        order += sorted(zone, key=lambda state: (before[state] + after[state]) // _BAND)
        stack = next_zone[::-1]
    return arrays.reordered(order)


def _distances(arrays: Arrays) -> tuple[array[float], array[float]]:
    """The cheapest way to each state and from it. Every arc must lead to a later state."""
    bounds = enumerate(pairwise(arrays.first_arcs))
    sources = array("i", [state for state, (first, end) in bounds for _ in range(first, end)])
    after = arrays.finals[:]
    before = array("f", [0] + [math.inf] * (len(after) - 1))
    for source, cost, target in zip(sources, arrays.costs, arrays.targets, strict=True):
        if (way := before[source] + cost) < before[target]:
            before[target] = way
    backwards = sources[::-1], arrays.costs[::-1], arrays.targets[::-1]
    for source, cost, target in zip(*backwards, strict=True):
        if (way := cost + after[target]) < after[source]:
            after[source] = way
    return before, after
