"""Reads the header and the symbol tables of an OpenFst `const` file."""

from __future__ import annotations

import struct

from tvar._format.names import (
    CONVENTION_SEPARATOR,
    FIRST_TAG_LABEL,
    FORMAT_VERSION,
    TABLE_NAME_PREFIX,
    TAG_MARK,
)
from tvar._io.errors import TvarError
from tvar._io.mapping import Mapped

FST_MAGIC = 2125659606
SYMBOL_TABLE_MAGIC = 2125658996
HAS_BOTH_SYMBOL_TABLES = 0b011
_IS_ALIGNED = 0b100
_ALIGNED_FILE_VERSION = 1
_ALIGNMENT = 16
_STATE_BYTES = 20
_ARC_BYTES = 16
LONGEST_NAME = 1 << 16
INPUT_SORTED = 0x10000000
_CYCLIC = 0x400000000


class FstFile:
    """A mapped file whose header has been checked."""

    path: str
    data: Mapped
    version: int
    language: str
    # The lines of its `Conventions`; format 1 has none.
    conventions: list[str]
    input_symbols: dict[int, str]
    output_symbols: dict[int, str]
    start: int
    states_offset: int
    state_count: int
    arcs_offset: int
    arc_count: int

    def tags(self) -> dict[int, str]:
        """A dictionary's parts of speech and features, in the order of its description."""
        return {
            label: symbol.removeprefix(TAG_MARK)
            for label, symbol in sorted(self.output_symbols.items())
            if label >= FIRST_TAG_LABEL
        }


class _Cursor:
    def __init__(self, data: Mapped, path: str) -> None:
        self._data = data
        self._path = path
        self.offset = 0

    def fail(self, problem: str) -> TvarError:
        return TvarError(f"{self._path}: {problem}")

    def skip(self, size: int) -> int:
        """Move past `size` bytes and return where they start."""
        start = self.offset
        if size < 0:
            raise self.fail("the file is corrupt")
        if start + size > len(self._data):
            raise self.fail("the file is truncated")
        self.offset += size
        return start

    def integers(self, layout: str) -> tuple[int, ...]:
        return struct.unpack_from(layout, self._data, self.skip(struct.calcsize(layout)))

    def string(self) -> str:
        (size,) = self.integers("=i")
        if size > LONGEST_NAME:
            raise self.fail("the file is corrupt")
        start = self.skip(size)
        return self._data[start : self.offset].decode("utf-8", "replace")

    def header(self) -> tuple[tuple[str, str], tuple[int, ...]]:
        """The types of the transducer and its arcs, and then its numbers."""
        if not self._data:
            raise self.fail("the file is empty")
        if len(self._data) < struct.calcsize("=i") or self.integers("=i") != (FST_MAGIC,):
            raise self.fail("not an OpenFst file")
        types, numbers = (self.string(), self.string()), self.integers("=iiQqqq")
        if numbers[1] & HAS_BOTH_SYMBOL_TABLES != HAS_BOTH_SYMBOL_TABLES:
            raise self.fail("not compiled by tvar: it has no symbol tables")
        return types, numbers

    def table_name(self) -> str:
        if self.integers("=i") != (SYMBOL_TABLE_MAGIC,):
            raise self.fail("the file is corrupt: a symbol table is missing")
        return self.string()

    def symbols(self) -> dict[int, str]:
        _, size = self.integers("=qq")
        symbols = {}
        for _ in range(size):
            symbol = self.string()
            symbols[self.integers("=q")[0]] = symbol
        return symbols

    def array(self, size: int, aligned: bool) -> int:
        if aligned:
            self.skip(-self.offset % _ALIGNMENT)
        return self.skip(size)


def build_of(data: Mapped, path: str) -> str:
    """The mark that all the files of one build share; format 1 has none."""
    cursor = _Cursor(data, path)
    cursor.header()
    return cursor.table_name().partition(" ")[2]


def parse_fst(data: Mapped, path: str, role: str = "") -> FstFile:
    file, cursor = FstFile(), _Cursor(data, path)
    (fst_type, arc_type), numbers = cursor.header()
    version, flags, properties, start, state_count, arc_count = numbers
    file.version, file.language = _version_and_language(cursor.table_name(), role, cursor)
    file.input_symbols = cursor.symbols()
    file.conventions = cursor.table_name().split(CONVENTION_SEPARATOR)[1:]
    file.output_symbols = cursor.symbols()
    if (fst_type, arc_type) != ("const", "standard") or not properties & INPUT_SORTED:
        raise cursor.fail(
            f"tvar reads const FSTs with standard arcs sorted by input, not this {fst_type!r} "
            f"one with {arc_type!r} arcs; use fstarcsort and fstconvert --fst_type=const"
        )
    if properties & _CYCLIC and not role:
        raise cursor.fail("the file is corrupt: it has a cycle")
    aligned = bool(flags & _IS_ALIGNED) or version == _ALIGNED_FILE_VERSION
    states = cursor.array(state_count * _STATE_BYTES, aligned)
    arcs = cursor.array(arc_count * _ARC_BYTES, aligned)
    if not 0 <= start < state_count:
        raise cursor.fail("the file is corrupt: it has no start state")
    file.path, file.data, file.start = path, data, start
    file.states_offset, file.state_count = states, state_count
    file.arcs_offset, file.arc_count = arcs, arc_count
    return file


def _version_and_language(table_name: str, role: str, cursor: _Cursor) -> tuple[int, str]:
    version, _, rest = table_name.removeprefix(TABLE_NAME_PREFIX).partition("/")
    if not (table_name.startswith(TABLE_NAME_PREFIX) and version.isdecimal() and len(version) < 9):
        raise cursor.fail("an OpenFst file, but not compiled by tvar")
    if int(version) > FORMAT_VERSION:
        raise cursor.fail(
            f"format {version} is newer than this tvar reads ({FORMAT_VERSION}); upgrade tvar"
        )
    language, _, found = (rest.partition(" ")[0] if int(version) > 1 else rest).partition("/")
    if found != role:
        raise cursor.fail(f"this is the {found or 'main'} transducer, not the {role or 'main'} one")
    return int(version), language
