"""Adds columns to a CSV file as a spreadsheet saved it, and leaves every other byte alone."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from tvar._io.errors import Location, TvarError, quoted
from tvar._io.letters import plain

_DELIMITERS = ";,\t|"
_BYTE_ORDER_MARK = "\ufeff"
_UNICODE = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
# How far down a header may be, below a title.
_FIRST_RECORDS = 50
_DECLARATION = re.compile(r'"?sep=(.)"?\r?\n', re.IGNORECASE)
# A spreadsheet would run a cell that starts so.
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")


class Record(NamedTuple):
    where: Location
    cells: list[str]
    # As it is in the file, without and then only its line end.
    text: str
    end: str


class Spreadsheet:
    """The header is the first record that has all the `columns`."""

    def __init__(self, text: str, name: str, columns: Sequence[str]) -> None:
        self._text = text
        self._name = name
        declared = _DECLARATION.match(text)
        found = [
            (record.where.line, -len(record.cells), order, delimiter, record)
            for order, delimiter in enumerate(declared[1] if declared else _DELIMITERS)
            for record in _possible_headers(self._first_records(delimiter))
            if set(map(_key, columns)) <= set(map(_key, record.cells))
        ]
        if not found:
            wanted = " and ".join(map(repr, columns))
            raise TvarError(f"{name}: no header in its first {_FIRST_RECORDS} rows has {wanted}")
        *_, self._delimiter, self._header = min(found, key=lambda each: each[:3])
        keys = list(map(_key, self._header.cells))
        for column in columns:
            if keys.count(_key(column)) > 1:
                raise self._header.where.error(f"two columns are called {column!r}")
        self._indices = [keys.index(_key(column)) for column in columns]

    def extended(
        self, headings: list[str], fill: Callable[[Location, list[str]], list[str]]
    ) -> Iterator[tuple[Location, str]]:
        """The records, each with the cells that `fill` makes of those in the columns."""
        header, width = self._header, len(self._header.cells)
        for heading in headings:
            if _key(heading) in map(_key, header.cells):
                raise header.where.error(f"there is a column {heading!r} already; use --into")
        for where, cells, text, end in self._records(self._delimiter):
            if any(cell.strip() for cell in cells[width:]) and where.line > header.where.line:
                raise where.error(f"{len(cells)} cells, but the header has {width}")
            new: list[str] = []
            if where.line == header.where.line:
                new = headings
            elif where.line > header.where.line and text.strip():
                given = [cells[i] if i < len(cells) else "" for i in self._indices]
                new = [""] * (width - len(cells)) + fill(where, given)
                # Empty cells beyond the header would push the new ones out of their columns.
                text = text.removesuffix(self._delimiter * max(0, len(cells) - width))
            yield where, self._delimiter.join([text, *map(self._cell, new)]) + end

    def _cell(self, text: str) -> str:
        text = f"'{text}" if _FORMULA.match(text) else text
        # Whichever delimiter a program takes, no part of the cell may start another.
        if self._header.text.startswith('"') or re.search(f'[{_DELIMITERS}"\r\n]', text):
            return '"' + text.replace('"', '""') + '"'
        return text

    def _first_records(self, delimiter: str) -> list[Record]:
        found: list[Record] = []
        # With the wrong delimiter, quotes seem to be out of place.
        with suppress(TvarError):
            for record in islice(self._records(delimiter, strict=False), _FIRST_RECORDS):
                found.append(record)
        return found

    def _records(self, delimiter: str, *, strict: bool = True) -> Iterator[Record]:
        taken: list[str] = []

        def lines() -> Iterator[str]:
            for line in io.StringIO(self._text, newline=""):
                taken.append(line)
                yield line

        reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True, strict=strict)
        where = Location(self._name, 1)
        try:
            for cells in reader:
                whole = "".join(taken)
                text = whole.removesuffix("\n").removesuffix("\r")
                yield Record(where, cells, text, whole[len(text) :])
                where = Location(self._name, where.line + len(taken))
                taken.clear()
        except csv.Error as error:
            raise where.error(f"not CSV: {error}") from None


def _possible_headers(records: list[Record]) -> Iterator[Record]:
    """Below a full row as wide as itself, a row is data, even if a cell has a column's name."""
    full_widths = set()
    for record in records:
        if len(record.cells) not in full_widths:
            yield record
        if len(record.cells) > 2 and all(cell.strip() for cell in record.cells):
            full_widths.add(len(record.cells))


def _key(heading: str) -> str:
    return " ".join(plain(heading).split()).casefold()


def encoded_like(
    data: bytes, text: str, records: Iterator[tuple[Location, str]], encodings: Sequence[str]
) -> Iterator[bytes]:
    """The records in the first of the encodings that makes `data` of `text`."""
    for mark in ("", _BYTE_ORDER_MARK):
        for encoding in encodings:
            if (mark + text).encode(encoding, "replace") == data:
                yield mark.encode(encoding)
                yield from (_encoded(record, encoding, where) for where, record in records)
                return
    raise TvarError("the file cannot be written back as it is; save it as UTF-8")


def possible_encodings(named: str | None, code_pages: Sequence[str]) -> list[str]:
    """Where a file fits several code pages, it is in that of Windows, as spreadsheets write."""
    pages = sorted(code_pages, key=lambda page: not page.lower().startswith(("cp125", "windows")))
    is_plain = named and not "".encode(named)  # it adds no mark of its own to each record
    return [*([str(named)] if is_plain else []), *_UNICODE, *pages]


def _encoded(record: str, encoding: str, where: Location) -> bytes:
    try:
        return record.encode(encoding)
    except UnicodeEncodeError as error:
        letter = quoted(record[error.start])
        raise where.error(f"{encoding} has no {letter}; save the file as UTF-8") from None
