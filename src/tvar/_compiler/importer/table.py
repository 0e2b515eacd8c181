"""Reads a table with a header: a form in each row, or a word with all its forms."""

from __future__ import annotations

import re

from tvar._compiler.importer.tagged import Rows, cells_of, list_of_forms
from tvar._compiler.importer.wordlist import Labels, Listed, WordList
from tvar._grammar.model import Columns, Description
from tvar._io.errors import Location

_BETWEEN_LABELS = re.compile(r"[\s,:]+")
_IN_HEADER = re.compile(r"[^\W\d_]+|\d+|\*")


def table(
    lines: list[tuple[Location, str]], columns: Columns, description: Description
) -> WordList:
    """A cell that has several tags puts semicolons between them."""
    (where, first), *others = [x for x in lines if x[1].strip()] or [(columns.where, "")]
    delimiter = "\t" if "\t" in first else ","
    header = cells_of(where, first, delimiter)

    def places(pattern: re.Pattern[str]) -> list[int]:
        found = [i for i, name in enumerate(header) if pattern.fullmatch(name)]
        if not found:
            raise where.error(f"no column is named as {columns.where} says: {pattern.pattern}")
        return found

    lemma_at, forms_at, labels_at = places(columns.lemma)[0], *map(places, columns[2:])
    is_wide = len(forms_at) > 1
    of_column = {i: _header_labels(header[i]) if is_wide else () for i in forms_at}
    words: dict[object, tuple[Listed, Rows]] = {}
    for where, line in others:
        cells = cells_of(where, line, delimiter)
        if len(cells) != len(header):
            raise where.error(f"expected {len(header)} columns, found {len(cells)}")
        lemma, tags = cells[lemma_at], _tags([(header[i], cells[i]) for i in labels_at])
        if lemma:
            key = where if is_wide else (lemma, cells[labels_at[0]])
            forms = [(cells[i], of_column[i]) for i in forms_at if cells[i]] or [(lemma, ())]
            # So a rule can tell that a word has no forms of some kind.
            filled = dict.fromkeys(x for _, own in forms for x in own if x.isalpha())
            rows = words.setdefault(key, (Listed(where, lemma, (), (*tags[0], *filled)), []))[1]
            rows += [(form, tag + own) for form, own in forms for tag in tags]
    return list_of_forms(words.values(), description)


def _header_labels(name: str) -> Labels:
    """A bare digit would be a person."""
    return tuple(f"#{x}" if x.isdecimal() else x for x in _IN_HEADER.findall(name))


def _tags(cells: list[tuple[str, str]]) -> list[Labels]:
    """Each value is a label as it is, and after the name of its column: `m` and `genus1=m`."""
    tags: list[Labels] = [()]
    for name, cell in cells:
        choices = [_BETWEEN_LABELS.split(x) for x in dict.fromkeys(cell.split(";")) if x]
        named = [(*x, *(f"{name.replace(' ', '')}={value}" for value in x)) for x in choices]
        tags = [tag + labels for tag in tags for labels in named] or tags
    return tags
