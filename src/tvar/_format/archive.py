"""A description's files, in their folder or in the archive that goes with a compiled file."""

from __future__ import annotations

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from tvar._format.names import bundle_path
from tvar._io.errors import TvarError, reporting
from tvar._io.limits import LARGEST_MEMBER

# What the compiler adds (docs/fst-format.md).
WORDS = "words.tsv"
TEMPLATES = "templates.tsv"
HOMOGRAPHS = "homographs.tsv"
LINKS_BY_BASE = "links-by-base.tsv"
LINKS_BY_DERIVED = "links-by-derived.tsv"
AFFIXES = "wordlist.aff"

_SUFFIXES = (".tvar", ".import", ".numbers", ".text", ".derive", ".tagset", ".tagger")


class Member(NamedTuple):
    archive: Bundle
    name: str

    def read_bytes(self) -> bytes:
        return self.archive.read(self.name)

    def __str__(self) -> str:
        return f"{self.archive}/{self.name}"


class Bundle:
    """The description of a compiled file. It has no members if only the `.fst` was kept."""

    def __init__(self, dictionary: Path) -> None:
        self._path = bundle_path(dictionary)
        self._content = b""
        self.names: list[str] = []
        if self._path.is_file():
            with reporting("read", self._path):
                self._content = self._path.read_bytes()
            with self._opened() as archive:
                self.names = archive.namelist()

    def require(self) -> Bundle:
        if not self.names:
            raise TvarError(f"this needs {self._path}, which 'tvar compile' writes beside the .fst")
        return self

    def table(self, name: str) -> bytes:
        """The compiler leaves out a table that would be empty."""
        return self.read(name) if name in self.require().names else b""

    def read(self, name: str) -> bytes:
        with self._opened() as archive:
            if archive.getinfo(name).file_size > LARGEST_MEMBER:
                raise ValueError(f"{name} is too large")
            return archive.read(name)

    @contextmanager
    def _opened(self) -> Iterator[zipfile.ZipFile]:
        try:
            with zipfile.ZipFile(io.BytesIO(self._content)) as archive:
                yield archive
        except (zipfile.BadZipFile, zlib.error, ValueError, RuntimeError, EOFError, OSError) as e:
            raise TvarError(f"{self._path}: the file is corrupt: {e}") from None

    def __str__(self) -> str:
        return str(self._path)


Folder = Path | Bundle


def files_in(folder: Folder, suffix: str) -> list[Path] | list[Member]:
    """Files in a fixed order, without the hidden ones that editors leave."""
    if isinstance(folder, Bundle):
        return [Member(folder, name) for name in folder.names if name.endswith(suffix)]
    return _paths(folder, suffix)


def bundled(folder: Path, made: dict[str, str]) -> bytes:
    """The folder's files and those that the compiler `made`; the same bytes each time."""
    files = {name: text.encode() for name, text in made.items() if text}
    for path in (path for suffix in _SUFFIXES for path in _paths(folder, suffix)):
        with reporting("read", path):
            files[path.relative_to(folder).as_posix()] = path.read_bytes()
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def _paths(folder: Path, suffix: str) -> list[Path]:
    found = (path for path in folder.rglob(f"*{suffix}") if not path.name.startswith("."))
    return sorted(found, key=lambda path: path.parts)
