"""A description's files, in their folder or in the archive of a compiled language."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from tvar._format.archive import Archive

_SUFFIXES = (".tvar", ".import", ".numbers", ".text", ".derive", ".tagset", ".tagger", ".phrases")

Folder = Path | Archive


class Member(NamedTuple):
    archive: Archive
    name: str

    def read_bytes(self) -> bytes:
        return self.archive.read(self.name)

    def __str__(self) -> str:
        return f"{self.archive}/{self.name}"


def files_in(folder: Folder, suffix: str) -> list[Path] | list[Member]:
    """Files in a fixed order, without the hidden ones that editors leave."""
    if isinstance(folder, Archive):
        return [Member(folder, name) for name in folder.names if name.endswith(suffix)]
    return _paths(folder, suffix)


def description_files(folder: Path) -> list[Path]:
    return [path for suffix in _SUFFIXES for path in _paths(folder, suffix)]


def _paths(folder: Path, suffix: str) -> list[Path]:
    found = (path for path in folder.rglob(f"*{suffix}") if not path.name.startswith("."))
    return sorted(found, key=lambda path: path.parts)
