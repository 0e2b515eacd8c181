"""Reads a Hunspell or ispell word list."""

from __future__ import annotations

import importlib.util
import re
from pathlib import Path
from typing import NamedTuple

from tvar._errors import Location, TvarError, reporting
from tvar._files import read_lines

_ENCODING = re.compile(rb"^(?:\xef\xbb\xbf)?SET\s+(?:microsoft-)?([!-~]+)", re.MULTILINE)


class Listed(NamedTuple):
    where: Location
    word: str
    flags: str

    def __str__(self) -> str:
        return f"{self.word}/{self.flags}" if self.flags else self.word


def packaged_word_list(package: str, name: str) -> Path:
    """The `.dic` file inside an installed package, which is found but not imported."""
    spec = importlib.util.find_spec(package)
    if spec is None or not spec.submodule_search_locations:
        raise TvarError(
            f"the word list is in the package {package}, which is not installed; "
            "install 'tvar[compile]' or pass --wordlist FILE"
        )
    return Path(next(iter(spec.submodule_search_locations)), f"{name}.dic")


def read_word_list(path: Path) -> list[Listed]:
    """The entries of a `.dic` file, in the encoding that the `.aff` file beside it names."""
    entries: list[Listed] = []
    for where, line in read_lines(path, declared_encoding(path)):
        fields = line.split()
        is_entry_count = not entries and line.strip().isdecimal()
        if fields and not is_entry_count:
            word, _, flags = fields[0].partition("/")
            entries.append(Listed(where, word, flags))
    if not entries:
        raise TvarError(f"{path}: the word list is empty")
    return entries


def declared_encoding(path: Path) -> str | None:
    affixes = path.with_suffix(".aff") if path.name else path
    if not affixes.is_file():
        return None
    with reporting("read", affixes):
        found = _ENCODING.search(affixes.read_bytes())
    return found[1].decode("ascii") if found else None
