"""Reads a Hunspell or ispell word list."""

from __future__ import annotations

import importlib.util
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from tvar._grammar.blocks import description_pages
from tvar._io.code_pages import CodePages
from tvar._io.errors import Location, TvarError, quoted, reporting
from tvar._io.limits import MOST_LIST_ITEMS
from tvar._io.reading import read_lines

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


def read_word_list(
    path: Path, pages: CodePages | None = None, encoding: str | None = None
) -> list[Listed]:
    """The entries of a `.dic` file, in the encoding that the `.aff` file beside it names."""
    entries: list[Listed] = []
    encoding = encoding or declared_encoding(path)
    for where, line in read_lines(path, pages or description_pages(), encoding):
        is_entry_count = not entries and line.strip().isdecimal()
        if line.split() and not is_entry_count:
            # In Hunspell more fields describe the first; in ispell's sources they are more entries.
            first, *others = line.split()
            for text in [first, *(field for field in others if "/" in field or "{" in field)]:
                entries += listed_in(text, where)
    if not entries:
        raise TvarError(f"{path}: the word list is empty")
    return entries


def listed_in(text: str, where: Location) -> list[Listed]:
    """An entry, or all that its brace lists stand for: `{,do,po}hladit/ACN`."""
    spelled = (each.partition("/") for each in expand_braces(text, where))
    return [Listed(where, word, flags) for word, _, flags in spelled]


def expand_braces(text: str, where: Location) -> list[str]:
    if "{" not in text and "}" not in text:
        return [text]
    # For each open list: what stood before it, and its items so far.
    open_lists: list[tuple[list[str], list[str]]] = []
    current = [""]
    for piece in re.split("([{},])", text):
        if piece == "{":
            open_lists.append((current, []))
            current = [""]
        elif piece in (",", "}") and open_lists:
            before, items = open_lists[-1]
            items += current
            if len(before) * len(items) > MOST_LIST_ITEMS:
                raise where.error(f"the braces give more than {MOST_LIST_ITEMS:,} entries")
            current = [""]
            if piece == "}":
                open_lists.pop()
                current = [start + item for start in before for item in items]
        elif piece == "}":
            raise where.error(f"{quoted(text)} has a }} that closes nothing")
        else:
            current = [start + piece for start in current]
    if open_lists:
        raise where.error(f"{quoted(text)} has a {{ that is not closed")
    return current


def word_list_files(path: Path | None) -> list[Path]:
    return [path, path.with_suffix(".aff")] if path and path.name else []


def affix_lines(path: Path, pages: CodePages | None = None) -> Iterator[tuple[Location, str]]:
    if path.with_suffix(".aff").is_file():
        pages = pages or description_pages()
        yield from read_lines(path.with_suffix(".aff"), pages, declared_encoding(path))


def declared_encoding(path: Path) -> str | None:
    affixes = path.with_suffix(".aff") if path.name else path
    if not affixes.is_file():
        return None
    with reporting("read", affixes):
        found = _ENCODING.search(affixes.read_bytes())
    return found[1].decode("ascii") if found else None
