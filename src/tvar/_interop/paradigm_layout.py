"""Lays a paradigm out as the tables of a grammar book, for a terminal or a page to draw."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from tvar._automaton.analysis import Analysis
from tvar._core.compiled import language_with
from tvar._core.selection import by_word
from tvar._format.conventions import Conventions

_ROW_FEATURES = ("Case", "Person")


class Entry(NamedTuple):
    """A form is `marked` if it is not standard, and others in its table are."""

    form: str
    marked: bool


class Table(NamedTuple):
    """`feats` set it apart from the word's other tables. A row has a cell for each heading."""

    feats: dict[str, str]
    headings: list[str]
    rows: dict[str, list[list[Entry]]]


class WordTables(NamedTuple):
    """`feats` are those that all the forms have."""

    lemma: str
    pos: str
    feats: dict[str, str]
    guessed: bool
    tables: list[Table]


def laid_out(forms: Sequence[Analysis]) -> list[WordTables]:
    if not forms:
        return []
    without_clitics = [form for form in forms if "Clitic" not in form.feats] or forms
    conventions = language_with(forms[0].feats).conventions
    return [_word_tables(word, conventions) for word in by_word(without_clitics, conventions)]


def _word_tables(word: list[Analysis], conventions: Conventions) -> WordTables:
    genders = conventions.inherent("NOUN")
    # These vary inside a cell or a table; every other feature starts a table of its own.
    inside = (*_ROW_FEATURES, *genders, "Number", "Style", *conventions.variants)
    first = word[0]
    constant = {n: v for n, v in first.feats.items() if all(f.feats.get(n) == v for f in word)}
    groups: dict[tuple[tuple[str, str], ...], list[Analysis]] = {}
    for form in word:
        own = tuple((n, v) for n, v in form.feats.items() if n not in constant and n not in inside)
        groups.setdefault(own, []).append(form)
    tables = [_table(dict(own), forms, constant, genders) for own, forms in groups.items()]
    return WordTables(first.lemma, first.pos, constant, first.guessed, tables)


def _table(
    own: dict[str, str],
    forms: list[Analysis],
    constant: Mapping[str, str],
    genders: tuple[str, ...],
) -> Table:
    """Number goes across, unless the word has both cases and genders: then gender does."""
    varying = {name for form in forms for name in form.feats if name not in constant}
    down: tuple[str, ...] = (*_ROW_FEATURES, *genders)
    across: tuple[str, ...] = ("Number",)
    if "Gender" in varying and "Case" in varying:
        down, across = ("Number", *_ROW_FEATURES), genders

    def label(form: Analysis, names: Iterable[str]) -> str:
        return " ".join(form.feats[n] for n in names if n in varying and n in form.feats)

    cells: dict[str, dict[str, dict[Entry, None]]] = {}
    for form in sorted(forms, key=lambda form: "Style" in form.feats):
        entry = Entry(form.form, "Style" in form.feats and "Style" in varying)
        cells.setdefault(label(form, down), {}).setdefault(label(form, across), {})[entry] = None
    headings = list(dict.fromkeys(label(form, across) for form in forms))
    rows = {
        name: [list(cells[name].get(heading, ())) for heading in headings]
        for name in (sorted(cells) if "Person" in varying else cells)
    }
    return Table(own, headings, rows)
