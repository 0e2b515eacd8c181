"""Reads a list of lemmas, forms and tags."""

from __future__ import annotations

import re
from collections.abc import Mapping

from tvar._compiler.importer.wordlist import Forms, Labels, Listed, Row, SharedForms, WordList
from tvar._grammar.model import Description
from tvar._io.errors import Location, quoted

_BETWEEN_LABELS = re.compile(r"[\s;|,+]+")
_HEADER = ["lemma", "form"]
_HUNSPELL_FIELD = re.compile(r"\w\w:\S")

# Where a lemma is first given, and its forms.
_Rows = tuple[Location, list[tuple[str, Labels]]]


def is_tagged_list(lines: list[tuple[Location, str]]) -> bool:
    first = next((line for _, line in lines if line.strip() and line[0] != "#"), "")
    columns = first.strip().split("\t")
    return len(columns) > 2 and not _HUNSPELL_FIELD.match(columns[1])


def tagged_list(lines: list[tuple[Location, str]], description: Description) -> WordList:
    """A line is a lemma, a form and a tag, which may take several columns."""
    words: dict[str, _Rows] = {}
    for where, line in lines:
        columns = [column.strip() for column in line.split("\t")]
        if not any(columns) or line[0] == "#" or [x.lower() for x in columns[:2]] == _HEADER:
            continue
        if len(columns) < 3 or not all(columns[:3]):
            raise where.error(f"expected a lemma, a form and a tag between tabs: {quoted(line)}")
        lemma, form = map(description.conventions.without_ignored, columns[:2])
        labels = tuple(filter(None, _BETWEEN_LABELS.split(" ".join(columns[2:]))))
        words.setdefault(lemma, (where, []))[1].append((form, labels))
    return list_of_forms(words, description)


def list_of_forms(words: Mapping[str, _Rows], description: Description) -> WordList:
    """A form of several words is left out, since a paradigm has none."""
    shared, forms = SharedForms(), {}
    prefixes = [prefix for prefix in description.inflectional_prefixes() if prefix]
    for lemma, (where, given) in words.items():
        rows = [("", form, labels) for form, labels in given if " " not in form]
        # The list does not show where an inflectional prefix is, so nothing is shared there.
        is_prefixed = any(x.count(p) > lemma.count(p) for p in prefixes for _, x, _ in rows)
        whole = Forms(len(lemma), tuple(Row(*row) for row in rows)) if is_prefixed else None
        forms[Listed(where, lemma)] = whole or shared.of(lemma, rows)
    return WordList(list(forms), forms.__getitem__, is_tagged=True)
