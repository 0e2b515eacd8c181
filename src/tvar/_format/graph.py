"""States and arcs in Python, for what need not be fast: exports, and a user's few words."""

from __future__ import annotations

import math
import struct
from collections.abc import Iterator, Mapping
from itertools import pairwise

from tvar._format import fst
from tvar._format.fst import FstFile
from tvar._io.errors import TvarError

# Input, output, cost and target.
Arc = tuple[int, int, float, int]

_STATE = struct.Struct("=fIIII")
_ARC = struct.Struct("=iifI")
_FILE_VERSION = 2
_EXPANDED = 0x1


class Graph:
    def __init__(self) -> None:
        self.start = 0
        self.arcs: list[list[Arc]] = []
        self.final_costs: list[float] = []

    def add_state(self, final_cost: float = math.inf) -> int:
        self.arcs.append([])
        self.final_costs.append(final_cost)
        return len(self.arcs) - 1

    def to_bytes(self, name: str, inputs: Mapping[int, str], outputs: Mapping[int, str]) -> bytes:
        """An OpenFst `const` file, with the arcs sorted by input."""
        states, arcs, count = bytearray(), bytearray(), 0
        for final_cost, leaving in zip(self.final_costs, self.arcs, strict=True):
            epsilons = [sum(not arc[side] for arc in leaving) for side in (0, 1)]
            states += _STATE.pack(final_cost, count, len(leaving), *epsilons)
            for arc in sorted(leaving, key=lambda arc: arc[0]):
                arcs += _ARC.pack(*arc)
            count += len(leaving)
        flags, properties = fst.HAS_BOTH_SYMBOL_TABLES, _EXPANDED | fst.INPUT_SORTED
        header = struct.pack("=i", fst.FST_MAGIC) + _string("const") + _string("standard")
        sizes = self.start, len(self.arcs), count
        header += struct.pack("=iiQqqq", _FILE_VERSION, flags, properties, *sizes)
        return b"".join([header, _symbols(name, inputs), _symbols(name, outputs), states, arcs])


def read_graph(file: FstFile) -> Graph:
    def records(layout: struct.Struct, offset: int, count: int) -> Iterator[tuple[float, ...]]:
        return layout.iter_unpack(file.data[offset : offset + count * layout.size])

    arcs: list[Arc] = list(records(_ARC, file.arcs_offset, file.arc_count))  # type: ignore[arg-type]
    for read, written, _, target in arcs:
        has_symbols = read in file.input_symbols and written in file.output_symbols
        if target >= file.state_count or not has_symbols:
            raise TvarError(f"{file.path}: the file is corrupt: an arc has no state or no symbol")
    states = list(records(_STATE, file.states_offset, file.state_count))
    borders = [*(int(state[1]) for state in states), len(arcs)]
    if borders != sorted(borders):
        raise TvarError(f"{file.path}: the file is corrupt: its states share arcs")
    graph = Graph()
    graph.start, graph.final_costs = file.start, [state[0] for state in states]
    graph.arcs = [arcs[start:end] for start, end in pairwise(borders)]
    return graph


def _string(text: str) -> bytes:
    return struct.pack("=i", len(text.encode())) + text.encode()


def _symbols(name: str, symbols: Mapping[int, str]) -> bytes:
    header = struct.pack("=i", fst.SYMBOL_TABLE_MAGIC) + _string(name)
    header += struct.pack("=qq", max(symbols) + 1, len(symbols))
    return header + b"".join(_string(s) + struct.pack("=q", label) for label, s in symbols.items())
