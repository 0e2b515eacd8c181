"""The links from derived words to their bases, kept as two sorted tables."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from tvar._format.archive import LINKS_BY_BASE, LINKS_BY_DERIVED, Bundle
from tvar._io.errors import TvarError


class Derivation(NamedTuple):
    """One step of word formation, from one lemma to another."""

    base: str
    derived: str
    base_pos: str
    derived_pos: str
    formant: str
    meaning: str


Derivation.__module__ = "tvar"
# A lemma with its part of speech.
Node = tuple[str, str]


def link_tables(links: list[Derivation]) -> dict[str, str]:
    """The second has the first two columns swapped."""
    by_base = ["\t".join(link) + "\n" for link in links]
    by_derived = ["\t".join([derived, base, *rest]) + "\n" for base, derived, *rest in links]
    return {LINKS_BY_BASE: "".join(sorted(by_base)), LINKS_BY_DERIVED: "".join(sorted(by_derived))}


class Links:
    def __init__(self, bundle: Bundle) -> None:
        self._bundle = bundle
        self._lines = cache(lambda name: bundle.table(name).split(b"\n")[:-1])

    def bases(self, lemma: str) -> list[Derivation]:
        return [Derivation(b, a, *rest) for a, b, *rest in self._rows(LINKS_BY_DERIVED, lemma)]

    def derivatives(self, lemma: str) -> list[Derivation]:
        return [Derivation(*row) for row in self._rows(LINKS_BY_BASE, lemma)]

    def nest(self, lemma: str) -> list[Derivation]:
        """The links of the family of each word with this lemma, depth first from its root."""
        nodes = [(lemma, link.derived_pos) for link in self.bases(lemma)]
        nodes += [(lemma, link.base_pos) for link in self.derivatives(lemma)]
        found: dict[Derivation, None] = {}
        for root in dict.fromkeys(map(self._root, nodes)):
            waiting = self._below(root)
            while waiting:
                link = waiting.pop()
                if link not in found:
                    found[link] = None
                    waiting += self._below((link.derived, link.derived_pos))
        return list(found)

    def _root(self, node: Node) -> Node:
        seen = set()
        while node not in seen:
            seen.add(node)
            above = (link for link in self.bases(node[0]) if link.derived_pos == node[1])
            node = next(((link.base, link.base_pos) for link in above), node)
        return node

    def _below(self, node: Node) -> list[Derivation]:
        return [link for link in reversed(self.derivatives(node[0])) if link.base_pos == node[1]]

    def _rows(self, table: str, lemma: str) -> Iterator[list[str]]:
        lines, start = self._lines(table), f"{lemma}\t".encode(errors="replace")
        for index in range(bisect_left(lines, start), len(lines) if "\t" not in lemma else 0):
            if not lines[index].startswith(start):
                break
            row = lines[index].decode(errors="replace").split("\t")
            if len(row) != len(Derivation._fields):
                raise TvarError(f"{self._bundle}/{table}:{index + 1}: the file is corrupt")
            yield row
