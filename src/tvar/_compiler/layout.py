"""Arranges a finished transducer for the lookup, which waits on memory more than on anything."""

from __future__ import annotations

import pynini

# States are grouped by the cost of the cheapest path through them, in bands this wide.
_BAND = 9


def in_lookup_order(fst: pynini.Fst) -> pynini.Fst:
    """The same transducer, with the states that lookups visit together next to each other.

    The bases come first, then the intersegments, the endings and the tails. Within each, common
    words come before rare ones, and states go depth first, so that one word's lie in a row.
    """
    fst.arcsort("ilabel")
    arcs = [list(fst.arcs(state)) for state in fst.states()]
    before = list(map(float, pynini.shortestdistance(fst)))
    after = list(map(float, pynini.shortestdistance(fst, reverse=True)))
    order: list[int] = []
    seen = set()
    stack = [fst.start()]
    while stack:
        zone: list[int] = []
        next_zone: list[int] = []
        while stack:
            state = stack.pop()
            if state not in seen:
                seen.add(state)
                zone.append(state)
                # The cheapest way on is pushed last, and so placed next.
                for arc in sorted(arcs[state], key=lambda arc: -after[arc.nextstate]):
                    (stack if arc.ilabel else next_zone).append(arc.nextstate)
        order += sorted(zone, key=lambda state: (before[state] + after[state]) // _BAND)
        stack = next_zone[::-1]

    numbers = {old: new for new, old in enumerate(order)}
    ordered = pynini.Fst()
    ordered.add_states(len(order))
    ordered.set_start(numbers[fst.start()])
    for new, old in enumerate(order):
        ordered.set_final(new, fst.final(old))
        for arc in arcs[old]:
            arc.nextstate = numbers[arc.nextstate]
            ordered.add_arc(new, arc)
    return ordered
