"""Tells the native generator which tags a caller asks for."""

from __future__ import annotations

from collections.abc import Mapping

from tvar._automaton.selection import Request
from tvar._core.automaton import Automaton
from tvar._format.conventions import Conventions

# A request has a bit for each feature.
_MOST_FEATURES = 64


def request_for(
    automaton: Automaton, wanted: Mapping[str, str], pos: str | None, conventions: Conventions
) -> Request | None:
    """None if there are more features than it has room for."""
    # The marked ones are dropped in this order.
    bits = {name: 1 << i for i, name in enumerate(dict.fromkeys([*conventions.marked, *wanted]))}
    ranks = (conventions.kin.get(pos), pos) if pos else ()

    def verdict_of(symbol: str) -> tuple[int, int, int, int]:
        name, _, value = symbol.partition("=")
        if name not in bits:
            return 0, 0, 0, (symbol in ranks) + (symbol == pos)
        bit = bits[name]
        if name in wanted:
            return bit, bit * (wanted[name] in (value, *value.split(","))), 0, 0
        return bit, 0, bit * (not conventions.marked[name] or value in conventions.marked[name]), 0

    if len(bits) > _MOST_FEATURES:
        return None
    asked = sum(bits[name] for name in wanted)
    incidental = sum(bit for name, bit in bits.items() if name in conventions.incidental)
    return Request(automaton.index, verdict_of, asked, incidental, pos is not None)
