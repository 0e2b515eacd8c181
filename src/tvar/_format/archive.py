"""The archive that goes with a compiled file: its description, and tables of its words."""

from __future__ import annotations

import io
import struct
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING

from tvar._io.errors import TvarError
from tvar._io.limits import LARGEST_MEMBER
from tvar._io.mapping import Mapped, is_intact

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

# What the compiler adds (docs/fst-format.md).
WORDS = "words.tsv"
TEMPLATES = "templates.tsv"
HOMOGRAPHS = "homographs.tsv"
LINKS_BY_BASE = "links-by-base.tsv"
LINKS_BY_DERIVED = "links-by-derived.tsv"
AFFIXES = "wordlist.aff"

# All the ways in which zipfile reports damage.
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    struct.error,
    ArithmeticError,
    EOFError,
    KeyError,
    OSError,
    RuntimeError,
    ValueError,
)


class Archive:
    """Without data, it stands for one that was not kept, and has no members."""

    def __init__(self, path: str, data: Mapped | None) -> None:
        self._path = path
        self._data = data or b""
        self._zip: zipfile.ZipFile | None = None
        self.names: list[str] = []
        if data is not None:
            with self._opened() as archive:
                for member in archive.infolist():
                    _check(member)
                    # Compares the two copies of its name: a damaged one would hide the member.
                    archive.open(member).close()
                self.names = archive.namelist()

    def table(self, name: str) -> bytes:
        """The compiler leaves out a table that would be empty."""
        return self.read(name) if name in self.names else b""

    def read(self, name: str) -> bytes:
        with self._opened() as archive:
            _check(archive.getinfo(name))
            return archive.read(name)

    @contextmanager
    def _opened(self) -> Iterator[zipfile.ZipFile]:
        try:
            if not is_intact(self._data):
                raise ValueError("it was overwritten while in use")
            self._zip = self._zip or zipfile.ZipFile(io.BufferedReader(_View(self._data)))
            yield self._zip
        except _DAMAGE as error:
            raise TvarError(f"{self._path}: the file is corrupt: {error}") from None

    def __str__(self) -> str:
        return self._path


def _check(member: zipfile.ZipInfo) -> None:
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError(f"{member.filename} has a compression method that tvar does not write")
    if member.file_size > LARGEST_MEMBER:
        raise ValueError(f"{member.filename} is too large")


class _View(io.RawIOBase):
    """A file over a mapping, with a position of its own, so that threads can share the mapping."""

    def __init__(self, data: Mapped) -> None:
        self._data = data
        self._position = 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        position = offset + (0, self._position, len(self._data))[whence]
        if position < 0:
            raise OSError("an offset is negative")
        self._position = position
        return position

    def readinto(self, buffer: WriteableBuffer) -> int:
        room = memoryview(buffer)
        piece = self._data[self._position : self._position + len(room)]
        room[: len(piece)] = piece
        self._position += len(piece)
        return len(piece)


def archived(files: Mapping[str, bytes], comment: str) -> bytes:
    """The same bytes each time, of which the comment is the last."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.comment = comment.encode()
        for name, data in files.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED)
    return content.getvalue()
