"""Lists of names, which say what the word list does not and add the names that it lacks."""

from __future__ import annotations

import importlib.util
import json
import re
from pathlib import Path
from typing import NamedTuple

from tvar._compiler.importer.wordlist import Listed
from tvar._grammar.blocks import Block
from tvar._io.errors import Location

_HEAD = re.compile(
    r"%names (?P<name>[a-z_]+)(?: /(?P<flags>\w+))?"
    r"(?: from (?P<package>\w+) (?P<file>\S+) (?P<key>\S+))?"
)


class NameList(NamedTuple):
    where: Location
    name: str
    # What its names are entered with. Without flags, it is only evidence.
    flags: str
    words: list[str]
    # A package, a JSON file in it, and the keys that lead to the list.
    source: tuple[str, str, str] | None

    def loaded(self) -> list[Listed]:
        words = self.words + (_packaged(*self.source, self.where) if self.source else [])
        return [Listed(self.where, word, tuple(self.flags)) for word in words]


def parse_name_list(block: Block) -> NameList:
    found = block.head.match(_HEAD, "'%names NAME /FLAGS' and perhaps 'from PACKAGE FILE KEY.KEY'")
    words = [word for line in block.body for word in line.text.split()]
    source = (found["package"], found["file"], found["key"]) if found["package"] else None
    return NameList(block.head.where, found["name"], found["flags"] or "", words, source)


def _packaged(package: str, file: str, key: str, where: Location) -> list[str]:
    """The package is found but not imported."""
    spec = importlib.util.find_spec(package)
    if spec is None or not spec.submodule_search_locations:
        raise where.error(f"the package {package} is not installed; install 'tvar[compile]'")
    try:
        found = json.loads(Path(next(iter(spec.submodule_search_locations)), file).read_bytes())
        for each in key.split("."):
            found = found[each]
        return [word for word in found if word.isalpha()]
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        raise where.error(f"{package} has no list of names at {key} in {file}") from None
