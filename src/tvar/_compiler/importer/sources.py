"""Finds a word list, and reads it in whichever format it has."""

from __future__ import annotations

import importlib.util
from pathlib import Path

from tvar._compiler.importer.affixes import Affixes
from tvar._compiler.importer.hunspell import Hunspell, affix_lines, declared_encoding
from tvar._compiler.importer.pymorphy import pymorphy_dictionary
from tvar._compiler.importer.table import table
from tvar._compiler.importer.tagged import delimiter_of, tagged_list
from tvar._compiler.importer.wordlist import WordList
from tvar._grammar.model import Columns, Description
from tvar._io.code_pages import CodePages
from tvar._io.errors import TvarError
from tvar._io.reading import read_lines


def packaged_word_list(package: str, name: str) -> Path:
    """A file inside an installed package, which is found but not imported."""
    spec = importlib.util.find_spec(package)
    if spec is None or not spec.submodule_search_locations:
        raise TvarError(
            f"the word list is in the package {package}, which is not installed; install "
            "'tvar[compile]' and the description's requirements.txt, or pass --wordlist FILE"
        )
    path = Path(next(iter(spec.submodule_search_locations)), name)
    return path if path.is_file() else path.with_name(f"{path.name}.dic")


def word_list_files(path: Path | None) -> list[Path]:
    return [path, path.with_suffix(".aff")] if path and path.name else []


def read_word_list(
    path: Path,
    description: Description,
    pages: CodePages,
    encoding: str | None = None,
    own: Affixes | None = None,
    columns: Columns | None = None,
) -> WordList:
    """`own` are those of the description's own list, which serve a list that has no `.aff` file."""
    if path.suffix == ".dawg":
        return pymorphy_dictionary(path)
    lines = list(read_lines(path, pages, encoding or declared_encoding(path)))
    if columns:
        found = table(lines, columns, description)
    elif delimiter := delimiter_of(lines):
        found = tagged_list(lines, delimiter, description)
        # Rules for a speller's flags would take its lemmas for entries that have none.
        found.is_for_rules = not description.word_lists or own is None
    else:
        affixes = Affixes(affix_lines(path, pages))
        found = Hunspell(affixes if affixes.text or not own else own).word_list(lines)
        found.is_for_rules = not own or affixes.is_edition_of(own)
    if not found.entries:
        raise TvarError(f"{path}: the word list is empty")
    return found
