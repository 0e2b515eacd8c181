"""Draws the tables of a paradigm on a terminal."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from tvar._automaton.analysis import Analysis
from tvar._cli.terminal import aligned, bold
from tvar._interop.paradigm_layout import Entry, Table, WordTables, laid_out
from tvar._io.rows import cell


def paradigm_tables(forms: Sequence[Analysis]) -> str:
    text = "\n".join(map(_word_tables, laid_out(forms)))
    if any("Style" in form.feats for form in forms):
        text += "\nForms in (parentheses) are not standard.\n"
    return text


def _word_tables(word: WordTables) -> str:
    title = [cell(word.lemma), word.pos, _spell_out(word.feats), "(guessed)" * word.guessed]
    return "\n".join([bold(" ".join(filter(None, title))) + "\n", *map(_table, word.tables)])


def _table(table: Table) -> str:
    caption = f"{_spell_out(table.feats)}\n" if table.feats else ""
    rows = [["", name, *map(_listed, cells)] for name, cells in table.rows.items()]
    if not any(table.headings):
        return caption + aligned(rows)
    return caption + aligned([["", "", *table.headings], *rows], heading=True)


def _listed(entries: list[Entry]) -> str:
    return ", ".join(f"({form})" if marked else form for form, marked in entries)


def _spell_out(feats: Mapping[str, str]) -> str:
    return " ".join(map("=".join, feats.items()))
