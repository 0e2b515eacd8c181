"""Reads the archive's tables: the words by class, and the links between words."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from functools import cache

from tvar._format.archive import WORDS, Archive
from tvar._grammar.conditions import WordClass
from tvar._io.errors import Location

_LINK_COLUMNS = 6


class LinkTables:
    """Rows of two lemmas, their parts of speech, a formant and a meaning, sorted by the first."""

    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._lines = cache(lambda name: archive.table(name).split(b"\n")[:-1])

    def rows(self, table: str, lemma: str) -> Iterator[list[str]]:
        lines, start = self._lines(table), f"{lemma}\t".encode(errors="replace")
        for index in range(bisect_left(lines, start), len(lines) if "\t" not in lemma else 0):
            if not lines[index].startswith(start):
                break
            row = lines[index].decode(errors="replace").split("\t")
            if len(row) != _LINK_COLUMNS:
                raise Location(f"{self._archive}/{table}", index + 1).error("the file is corrupt")
            yield row


def word_classes(archive: Archive, having: str = "") -> Iterator[tuple[WordClass, list[str]]]:
    """Each class with its lemmas; with `having`, only the classes of that lemma."""
    for number, line in enumerate(archive.table(WORDS).decode(errors="replace").splitlines(), 1):
        if not having or f"\t{having}\t" in f"{line}\t":
            columns = line.split("\t")
            if len(columns) < len(WordClass._fields):
                raise Location(f"{archive}/{WORDS}", number).error("the file is corrupt")
            pos, features, paradigm, *lemmas = columns
            pairs = tuple(item.partition("=")[::2] for item in features.split("|") if item)
            if not having or having in lemmas:
                yield WordClass(pos, pairs, paradigm), lemmas
