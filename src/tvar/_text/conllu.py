"""Reads and writes CoNLL-U."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tvar._errors import Location

ID, FORM, LEMMA, UPOS, XPOS, FEATS, MISC, COLUMNS = 0, 1, 2, 3, 4, 5, 9, 10
_ID = re.compile(r"[0-9]+(?:[-.][0-9]+)?")
_MOST_LINES = 100_000


class Sentence(NamedTuple):
    """Its lines in columns; a comment is one column."""

    rows: list[list[str]]

    @property
    def words(self) -> list[list[str]]:
        """Without comments, multiword tokens and empty nodes."""
        return [row for row in self.rows if row[ID].isdecimal()]

    def __str__(self) -> str:
        return "".join("\t".join(row) + "\n" for row in self.rows) + "\n"


def is_conllu(line: str) -> bool:
    columns = line.split("\t")
    return len(columns) == COLUMNS and bool(_ID.fullmatch(columns[ID]))


def read_sentences(lines: Iterable[tuple[Location, str]]) -> Iterator[Sentence]:
    rows: list[list[str]] = []
    for where, text in lines:
        line = text.strip()
        if line.startswith("#"):
            rows.append([line])
        elif is_conllu(line):
            rows.append(line.split("\t"))
        elif line:
            found = len(line.split("\t"))
            problem = "a number in the first" if found == COLUMNS else f"found {found}"
            raise where.error(f"not CoNLL-U: expected {COLUMNS} tab-separated columns, {problem}")
        elif rows:
            yield Sentence(rows)
            rows = []
        if len(rows) > _MOST_LINES:
            raise where.error("the sentence does not end: a blank line must follow each")
    if rows:
        yield Sentence(rows)


def parse_feats(column: str) -> dict[str, str]:
    return dict(item.partition("=")[::2] for item in column.split("|") if "=" in item)
