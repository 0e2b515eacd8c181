"""Reads a list of lemmas, forms and tags."""

from __future__ import annotations

import csv
import os
import re
from collections.abc import Iterable
from itertools import islice

from tvar._compiler.importer.wordlist import Forms, Labels, Listed, Row, SharedForms, WordList
from tvar._grammar.model import Description
from tvar._io.errors import Location, quoted

_BETWEEN_LABELS = re.compile(r"[\s;|,+]+")
_HEADER = ["lemma", "form"]
_SAMPLE = 20
_FLAGS_OR_BRACES = re.compile("[/{]")
_HUNSPELL_FIELD = re.compile(r"\w\w:\S")

# Forms, each with its labels.
Rows = list[tuple[str, Labels]]


def delimiter_of(lines: list[tuple[Location, str]]) -> str | None:
    """That of a tagged list, going by most of its first lines; None for a speller's list."""
    sample = list(islice((x.strip() for _, x in lines if x.strip() and x[0] != "#"), _SAMPLE))
    for delimiter in "\t,;":
        rows = (line.split(delimiter) for line in sample)
        count = sum(
            len(row) > 2 and not (_HUNSPELL_FIELD.match(row[1]) or _FLAGS_OR_BRACES.search(row[0]))
            for row in rows
        )
        if count and 2 * count >= len(sample):
            return delimiter
    return None


def cells_of(where: Location, line: str, delimiter: str) -> list[str]:
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter), [])]
    except csv.Error as error:
        raise where.error(str(error)) from None


def tagged_list(
    lines: list[tuple[Location, str]], delimiter: str, description: Description
) -> WordList:
    """A line is a lemma, a form and a tag, which may take several columns."""
    words: dict[str, tuple[Listed, Rows]] = {}
    for where, line in lines:
        columns = cells_of(where, line, delimiter)
        if not any(columns) or line[0] == "#" or [x.lower() for x in columns[:2]] == _HEADER:
            continue
        if len(columns) < 3 or not all(columns[:3]):
            raise where.error(f"expected a lemma, a form and a tag, found {quoted(line)}")
        lemma, form = map(description.conventions.without_ignored, columns[:2])
        labels = tuple(filter(None, _BETWEEN_LABELS.split(" ".join(columns[2:]))))
        words.setdefault(lemma, (Listed(where, lemma), []))[1].append((form, labels))
    return list_of_forms(words.values(), description)


def list_of_forms(words: Iterable[tuple[Listed, Rows]], description: Description) -> WordList:
    """A form of several words is left out, since a paradigm has none."""
    shared, forms = SharedForms(), {}
    prefixes = [prefix for prefix in description.inflectional_prefixes() if prefix]
    for listed, given in words:
        lemma, rows = listed.word, [("", form, labels) for form, labels in given if " " not in form]
        # The list does not show where an inflectional prefix is, so nothing is shared there.
        is_prefixed = prefixes and any(prefix_places(lemma, x, prefixes) for _, x, _ in rows)
        whole = Forms(len(lemma), tuple(Row(*row) for row in rows)) if is_prefixed else None
        forms[listed] = whole or shared.of(lemma, rows)
    return WordList(list(forms), forms.__getitem__, is_tagged=True)


def prefix_places(lemma: str, form: str, prefixes: Iterable[str]) -> list[int]:
    """Where in the lemma this form seems to have one of the prefixes."""
    shared = len(os.path.commonprefix([lemma, form]))
    return [
        at
        for at in range(min(shared + 1, len(lemma) - 1))
        for prefix in prefixes
        if form.startswith(prefix + lemma[at], at) and not lemma.startswith(prefix + lemma[at], at)
    ]
