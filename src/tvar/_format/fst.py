"""Maps an OpenFst `const` file into memory and reads its header and symbol tables."""

from __future__ import annotations

import mmap
import os
import stat
import struct

from tvar._format.names import FIRST_TAG_LABEL, FORMAT_VERSION, TABLE_NAME_PREFIX, TAG_MARK
from tvar._io.errors import TvarError, reporting

FST_MAGIC = 2125659606
SYMBOL_TABLE_MAGIC = 2125658996
HAS_BOTH_SYMBOL_TABLES = 0b011
_IS_ALIGNED = 0b100
_ALIGNED_FILE_VERSION = 1
_ALIGNMENT = 16
_STATE_BYTES = 20
_ARC_BYTES = 16
_LONGEST_NAME = 4096
INPUT_SORTED = 0x10000000
_CYCLIC = 0x400000000


class FstFile:
    """A mapped file whose header has been checked."""

    path: str
    data: mmap.mmap | bytes
    language: str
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
    def __init__(self, data: mmap.mmap | bytes, path: str) -> None:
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
        if size > _LONGEST_NAME:
            raise self.fail("the file is corrupt")
        start = self.skip(size)
        return self._data[start : self.offset].decode("utf-8", "replace")

    def symbol_table(self) -> tuple[str, dict[int, str]]:
        if self.integers("=i") != (SYMBOL_TABLE_MAGIC,):
            raise self.fail("the file is corrupt: a symbol table is missing")
        name = self.string()
        _, size = self.integers("=qq")
        symbols = {}
        for _ in range(size):
            symbol = self.string()
            symbols[self.integers("=q")[0]] = symbol
        return name, symbols

    def array(self, size: int, aligned: bool) -> int:
        if aligned:
            self.skip(-self.offset % _ALIGNMENT)
        return self.skip(size)


def open_fst(path: str | os.PathLike[str], role: str = "") -> FstFile:
    path = os.fspath(path)
    with reporting("read", path):
        # Opening a pipe would wait for ever.
        if not stat.S_ISREG(os.stat(path).st_mode):
            raise TvarError(f"cannot read {path}: it is not a plain file")
    with reporting("read", path), open(path, "rb") as stream:
        try:
            data = mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)
        except ValueError:
            raise TvarError(f"{path}: the file is empty") from None
    return parse_fst(data, path, role)


def parse_fst(data: mmap.mmap | bytes, path: str, role: str = "") -> FstFile:
    cursor = _Cursor(data, path)
    if len(data) < struct.calcsize("=i") or cursor.integers("=i") != (FST_MAGIC,):
        raise cursor.fail("not an OpenFst file")
    fst_type, arc_type = cursor.string(), cursor.string()
    version, flags, properties, start, state_count, arc_count = cursor.integers("=iiQqqq")
    if flags & HAS_BOTH_SYMBOL_TABLES != HAS_BOTH_SYMBOL_TABLES:
        raise cursor.fail("not compiled by tvar: it has no symbol tables")
    name, input_symbols = cursor.symbol_table()
    _, output_symbols = cursor.symbol_table()
    language = _language(name, role, cursor)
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
    file = FstFile()
    file.path, file.data, file.language, file.start = path, data, language, start
    file.input_symbols, file.output_symbols = input_symbols, output_symbols
    file.states_offset, file.state_count = states, state_count
    file.arcs_offset, file.arc_count = arcs, arc_count
    return file


def _language(table_name: str, role: str, cursor: _Cursor) -> str:
    version, _, rest = table_name.removeprefix(TABLE_NAME_PREFIX).partition("/")
    if not (table_name.startswith(TABLE_NAME_PREFIX) and version.isdecimal()):
        raise cursor.fail("an OpenFst file, but not compiled by tvar")
    if int(version) > FORMAT_VERSION:
        raise cursor.fail(
            f"format {version} is newer than this tvar reads ({FORMAT_VERSION}); upgrade tvar"
        )
    language, _, found = rest.partition("/")
    if found != role:
        raise cursor.fail(f"this is the {found or 'main'} transducer, not the {role or 'main'} one")
    return language
