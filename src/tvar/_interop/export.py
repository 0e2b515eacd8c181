"""A compiled transducer in the formats of other tools. None of this needs pynini."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice

from tvar._format.fst import FstFile
from tvar._format.graph import Graph, read_graph
from tvar._format.names import FIRST_TAG_LABEL, INVERTED_ROLE, table_name
from tvar._io.errors import TvarError
from tvar._io.limits import LONGEST_WORD
from tvar._io.rows import tab_separated

_ATT_SYMBOLS = {" ": "@_SPACE_@", "\t": "@_TAB_@"}
_ATT_EPSILON = "@0@"
_ROWS_AT_ONCE = 10_000


def as_fst(file: FstFile, inverted: bool) -> bytes:
    if not inverted:
        return file.data[:]
    graph = read_graph(file)
    graph.arcs = [[(b, a, cost, target) for a, b, cost, target in arcs] for arcs in graph.arcs]
    name = table_name(file.language, INVERTED_ROLE, file.version)
    return graph.to_bytes(name, file.output_symbols, file.input_symbols)


def as_att(file: FstFile, inverted: bool) -> Iterator[bytes]:
    rows = _att_rows(file, inverted)
    while piece := tab_separated(islice(rows, _ROWS_AT_ONCE)):
        yield piece.encode()


def _att_rows(file: FstFile, inverted: bool) -> Iterator[tuple[str, ...]]:
    """Both HFST and foma start from state 0."""
    graph = read_graph(file)
    inputs, outputs = (
        {label: _ATT_SYMBOLS.get(symbol, symbol) for label, symbol in symbols.items()}
        | {0: _ATT_EPSILON}
        for symbols in (file.input_symbols, file.output_symbols)
    )
    swapped = {0: graph.start, graph.start: 0}
    for number in range(len(graph.arcs)):
        state = swapped.get(number, number)
        for read, written, cost, target in graph.arcs[state]:
            first, second = (inputs[read], outputs[written])[:: -1 if inverted else 1]
            yield str(number), str(swapped.get(target, target)), first, second, f"{cost:g}"
        if math.isfinite(graph.final_costs[state]):
            yield str(number), f"{graph.final_costs[state]:g}"


def lemmas(file: FstFile, is_wanted: Callable[[float], bool]) -> list[str]:
    """The lemmas of the words with a wanted cost, sorted."""
    graph = read_graph(file)

    @cache
    def has_words(state: int) -> bool:
        return any(
            has_words(t) if read else is_wanted(cost) for read, _, cost, t in graph.arcs[state]
        )

    lemma_end: Callable[[int], str] = cache(lambda state: _lemma_end(graph, state))
    found = set()
    # Prefixed forms reach the same state with the same start of a lemma.
    waiting = {(graph.start, "")}
    try:
        for _ in range(LONGEST_WORD):
            arcs = [(start, arc) for state, start in waiting for arc in graph.arcs[state]]
            found |= {
                start + lemma_end(t)
                for start, (read, _, cost, t) in arcs
                if not read and is_wanted(cost)
            }
            waiting = {
                (target, start + chr(written) if written else start)
                for start, (read, written, _, target) in arcs
                if read and has_words(target)
            }
    except (RecursionError, ValueError):
        raise TvarError(f"{file.path}: the file is corrupt: a base does not end") from None
    return sorted(found)


def _lemma_end(graph: Graph, state: int) -> str:
    """Every path from a paradigm's state ends the lemma alike, so any one will do."""
    letters = ""
    for _ in range(2 * LONGEST_WORD):
        if not graph.arcs[state] or graph.arcs[state][0][1] >= FIRST_TAG_LABEL:
            break
        _, written, _, state = graph.arcs[state][0]
        letters += chr(written) if written else ""
    return letters
