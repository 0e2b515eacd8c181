"""Small steps in pynini that every one of our transducers takes."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import Generic, TypeVar

import pynini
import pywrapfst

from tvar._format.names import EPSILON

_Key = TypeVar("_Key", bound=Hashable)


class Labels(dict[_Key, int], Generic[_Key]):
    """Numbers things in the order that they turn up."""

    def __init__(self, first: int) -> None:
        super().__init__()
        self._first = first

    def __missing__(self, key: _Key) -> int:
        self[key] = self._first + len(self)
        return self[key]


def minimized(fst: pynini.Fst, *, determinize: bool) -> pynini.Fst:
    """Minimize over whole arcs, which leaves labels and costs where they are."""
    encoder = pynini.EncodeMapper(fst.arc_type(), encode_labels=True, encode_weights=True)
    fst.encode(encoder)
    if determinize:
        fst = pynini.determinize(fst)
    return fst.minimize(allow_nondet=True).decode(encoder)


def symbol_table(name: str, symbols: Mapping[int, str]) -> pynini.SymbolTable:
    table = pynini.SymbolTable(name)
    for label, symbol in {0: EPSILON, **symbols}.items():
        table.add_symbol(symbol, label)
    return table


def serialize(fst: pynini.Fst) -> bytes:
    """The `const` form of a transducer, whose arrays can be used straight from the disk."""
    content: bytes = pywrapfst.convert(fst, "const").write_to_string()
    return content
