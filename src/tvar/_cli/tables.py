"""Lays a paradigm out as the tables of a grammar book."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from tvar._automaton.walk import Analysis
from tvar._cli.terminal import aligned, bold
from tvar._core.compiled import language_with
from tvar._core.selection import by_word
from tvar._format.conventions import Conventions
from tvar._io.rows import cell

_ROW_FEATURES = ("Case", "Person")


def paradigm_tables(forms: Sequence[Analysis]) -> str:
    without_clitics = [form for form in forms if "Clitic" not in form.feats] or forms
    conventions = language_with(forms[0].feats).conventions
    words = by_word(without_clitics, conventions)
    text = "\n".join(_word_tables(word, conventions) for word in words)
    if any("Style" in form.feats for form in forms):
        text += "\nForms in (parentheses) are not standard.\n"
    return text


def _word_tables(word: list[Analysis], conventions: Conventions) -> str:
    genders = conventions.inherent("NOUN")
    # These vary inside a cell or a table; every other feature starts a table of its own.
    inside = (*_ROW_FEATURES, *genders, "Number", "Style", *conventions.variants)
    first = word[0]
    constant = {n: v for n, v in first.feats.items() if all(f.feats.get(n) == v for f in word)}
    title = [
        cell(first.lemma),
        first.pos,
        _spell_out(constant.items()),
        "(guessed)" * first.guessed,
    ]
    tables: dict[str, list[Analysis]] = {}
    for form in word:
        own = [(n, v) for n, v in form.feats.items() if n not in constant and n not in inside]
        tables.setdefault(_spell_out(own), []).append(form)
    parts = [bold(" ".join(filter(None, title))) + "\n"]
    for caption, forms in tables.items():
        parts.append((f"{caption}\n" if caption else "") + _table(forms, constant, genders))
    return "\n".join(parts)


def _table(forms: list[Analysis], constant: Mapping[str, str], genders: tuple[str, ...]) -> str:
    """Number goes across, unless the word has both cases and genders: then gender does."""
    varying = {name for form in forms for name in form.feats if name not in constant}
    down: tuple[str, ...] = (*_ROW_FEATURES, *genders)
    across: tuple[str, ...] = ("Number",)
    if "Gender" in varying and "Case" in varying:
        down, across = ("Number", *_ROW_FEATURES), genders

    def label(form: Analysis, names: Iterable[str]) -> str:
        return " ".join(form.feats[n] for n in names if n in varying and n in form.feats)

    cells: dict[str, dict[str, dict[str, None]]] = {}
    for form in sorted(forms, key=lambda form: "Style" in form.feats):
        shown = f"({form.form})" if "Style" in form.feats and "Style" in varying else form.form
        cells.setdefault(label(form, down), {}).setdefault(label(form, across), {})[shown] = None
    headings = list(dict.fromkeys(label(form, across) for form in forms))
    rows = [
        ["", name, *(", ".join(row.get(heading, ())) for heading in headings)]
        for name, row in (sorted(cells.items()) if "Person" in varying else cells.items())
    ]
    if not any(headings):
        return aligned(rows)
    return aligned([["", "", *headings], *rows], heading=True)


def _spell_out(features: Iterable[tuple[str, str]]) -> str:
    return " ".join(f"{name}={value}" for name, value in features)
