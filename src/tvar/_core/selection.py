"""Picks the forms of a lemma that have the features asked for."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from tvar._automaton.analysis import Analysis
from tvar._core.features import values_of
from tvar._format.conventions import Conventions


def by_word(forms: Iterable[Analysis], conventions: Conventions) -> list[list[Analysis]]:
    """Forms grouped into words, in the order in which each word first appears."""
    words: dict[tuple[str, tuple[str, ...]], list[Analysis]] = {}
    identity = conventions.word_identity
    for form in forms:
        words.setdefault((form.lemma, identity(form.pos, values_of(form))), []).append(form)
    return list(words.values())


def with_pos(forms: list[Analysis], pos: str | None, conventions: Conventions) -> list[Analysis]:
    if pos is None:
        return forms
    exact = [form for form in forms if form.pos == pos]
    return exact or [form for form in forms if form.pos == conventions.kin.get(pos)]


def implied_by_citation(reading: Analysis, conventions: Conventions) -> dict[str, str] | None:
    """What is meant by typing this form as a lemma, or None if nobody would cite a word by it.

    A negated form means all the negated ones, and a variant of the lemma means the whole word.
    """
    feats, cited = values_of(reading), conventions.citation(reading.pos)
    kept = conventions.marked | {name: () for name, values in cited.items() if not values}
    implied = {name: feats[name] for name, v in kept.items() if _is_marked(reading, name, v)}
    if all(feats[n] in values for n, values in cited.items() if n in feats and n not in implied):
        return {name: value for name, value in implied.items() if name != "Style"}
    return None


def select(
    forms: list[Analysis], wanted: Mapping[str, str], conventions: Conventions
) -> list[Analysis]:
    """The forms with all wanted features, but for those that their word never has.

    Of several words with one lemma, only those that ignore the least answer: a verb has no case,
    but that does not make all its forms genitives.
    """
    chosen: set[int] = set()
    least_ignored = None
    for word in by_word(forms, conventions):
        present = set[str]().union(*map(values_of, word))
        asked = {name: value for name, value in wanted.items() if name in present}
        ignored = wanted.keys() - asked.keys()
        rank = len(ignored.difference(conventions.incidental)), len(ignored)
        if least_ignored is None or rank < least_ignored:
            least_ignored, chosen = rank, set()
        if rank == least_ignored:
            chosen.update(map(id, _matching(word, present, asked, conventions)))
    return [form for form in forms if id(form) in chosen]


def _matching(
    word: list[Analysis], present: set[str], asked: Mapping[str, str], conventions: Conventions
) -> list[Analysis]:
    for name, values in conventions.marked.items():
        if name in present and name not in asked:
            # A word that is marked throughout, as slang is, keeps its forms.
            word = [form for form in word if not _is_marked(form, name, values)] or word
    return [
        form
        for form in word
        if all(_has_value(form.feats.get(name), value) for name, value in asked.items())
    ]


def _is_marked(form: Analysis, name: str, values: tuple[str, ...]) -> bool:
    feats = values_of(form)
    return name in feats and (not values or feats[name] in values)


def _has_value(actual: str | None, wanted: str) -> bool:
    return actual is not None and (actual == wanted or wanted in actual.split(","))
