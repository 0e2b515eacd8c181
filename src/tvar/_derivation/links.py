"""The links from derived words to their bases, kept as two sorted tables."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from tvar._core.tables import LinkTables
from tvar._format.archive import LINKS_BY_BASE, LINKS_BY_DERIVED, Archive
from tvar._io.rows import tab_separated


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
    by_derived = [(derived, base, *rest) for base, derived, *rest in links]
    tables: dict[str, Sequence[tuple[str, ...]]] = {
        LINKS_BY_BASE: links,
        LINKS_BY_DERIVED: by_derived,
    }
    return {name: tab_separated(sorted(rows)) for name, rows in tables.items()}


class Links:
    def __init__(self, archive: Archive) -> None:
        self._rows = LinkTables(archive).rows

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
