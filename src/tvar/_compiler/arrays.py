"""Moves whole transducers in and out of OpenFst as bytes, since a call for each arc is slow."""

from __future__ import annotations

import struct
from array import array
from collections.abc import Iterable

import pynini

from tvar._compiler.openfst import serialize
from tvar._compiler.word_graph import minimal_states
from tvar._format.fst import FST_MAGIC

# The final weight and the number of arcs; and input, output, weight and target.
state_head = struct.Struct("=fq").pack
arc_record = struct.Struct("=iifi").pack

_STATE_FIELDS = 5
_ARC_FIELDS = 4
_COST, _TARGET = 2, 3
_VECTOR_VERSION = 2
_EXPANDED_AND_MUTABLE = 0b11


class Arrays:
    """A transducer whose arcs are numbered in one row, state after state."""

    def __init__(self, fst: pynini.Fst) -> None:
        state_count, arc_count = fst.num_states(), sum(map(fst.num_arcs, fst.states()))
        border = state_count * _STATE_FIELDS
        size = (border + arc_count * _ARC_FIELDS) * array("i").itemsize
        fields = array("i", serialize(fst)[-size:])
        self.finals = array("f", fields[:border:_STATE_FIELDS].tobytes())
        self._arcs = fields[border:]
        # The arcs of a state go from its own number here to the next state's.
        self.first_arcs = [*fields[1:border:_STATE_FIELDS], arc_count]
        self.inputs = self._arcs[::_ARC_FIELDS]
        self.costs = array("f", self._arcs[_COST::_ARC_FIELDS].tobytes())
        self.targets = self._arcs[_TARGET::_ARC_FIELDS]

    def reordered(self, order: list[int]) -> pynini.Fst:
        """The same transducer with its states in this order. It starts at the first."""
        numbers = [0] * len(self.finals)
        for new, old in enumerate(order):
            numbers[old] = new
        arcs = self._arcs[:]
        arcs[_TARGET::_ARC_FIELDS] = array("i", map(numbers.__getitem__, self.targets))
        fields = array("i")
        for old in order:
            first, end = self.first_arcs[old], self.first_arcs[old + 1]
            fields.frombytes(state_head(self.finals[old], end - first))
            fields += arcs[first * _ARC_FIELDS : end * _ARC_FIELDS]
        return from_states(fields.tobytes(), len(order), start=0)


def acceptor(strings: Iterable[str]) -> pynini.Fst:
    """The smallest one. Its labels are code points, and its arcs are sorted."""
    states = minimal_states(strings)
    return from_states(b"".join(states), len(states), start=len(states) - 1)


def from_states(states: bytes, count: int, start: int) -> pynini.Fst:
    """Reads a `vector` file, in which each `state_head` is followed by its `arc_record`s."""
    types = b"".join(struct.pack("=i", len(name)) + name for name in (b"vector", b"standard"))
    numbers = struct.pack("=iiQqqq", _VECTOR_VERSION, 0, _EXPANDED_AND_MUTABLE, start, count, 0)
    return pynini.Fst.read_from_string(struct.pack("=i", FST_MAGIC) + types + numbers + states)
