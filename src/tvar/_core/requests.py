"""Tells the native generator which tags a caller asks for."""

from __future__ import annotations

from collections.abc import Mapping

from tvar._automaton.analysis import Analysis
from tvar._automaton.automaton import Automaton
from tvar._automaton.selection import Request
from tvar._core.features import values_of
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

    def verdict_of(reading: Analysis) -> tuple[int, int, int, int]:
        feats, has, matches, is_marked = values_of(reading), 0, 0, 0
        for name, bit in bits.items():
            if (value := feats.get(name)) is not None:
                has |= bit
                if name in wanted:
                    matches |= bit * (wanted[name] == value or wanted[name] in value.split(","))
                elif not conventions.marked[name] or value in conventions.marked[name]:
                    is_marked |= bit
        return has, matches, is_marked, (reading.pos in ranks) + (reading.pos == pos)

    if len(bits) > _MOST_FEATURES:
        return None
    asked = sum(bits[name] for name in wanted)
    incidental = sum(bit for name, bit in bits.items() if name in conventions.incidental)
    return Request(automaton.index, verdict_of, asked, incidental, pos is not None)
