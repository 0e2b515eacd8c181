"""Picks the forms of a lemma that have the features asked for."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from tvar._automaton.walk import Analysis
from tvar._core.features import Tagset, word_identity

# Forms with these come only when the feature is asked for. None stands for any value.
_MARKED = {
    "Polarity": ("Neg",),
    "Degree": ("Cmp", "Sup"),
    "Style": None,
    "Clitic": None,
    # The treebanks file "our" under "my", and "her" under "his".
    "Number[psor]": ("Plur",),
    "Gender[psor]": ("Fem",),
}
# A word that lacks one of these is still the kind of word that was meant.
_INCIDENTAL = ("Gender", "Animacy", "Number", "Polarity", "Degree", "Aspect", "Style")
# The treebanks waver inside these pairs, so asking for one finds the other if need be.
_KIN = {"NOUN": "PROPN", "VERB": "AUX", "PRON": "DET"}
_KIN |= {second: first for first, second in _KIN.items()}


def by_word(forms: Iterable[Analysis]) -> list[list[Analysis]]:
    """Forms grouped into words, in the order in which each word first appears."""
    words: dict[tuple[str, ...], list[Analysis]] = {}
    for form in forms:
        words.setdefault((form.lemma, *word_identity(form.pos, form.feats)), []).append(form)
    return list(words.values())


def in_grammar_order(forms: Iterable[Analysis], tagset: Tagset) -> list[Analysis]:
    """What the native `paradigm` does, for forms from elsewhere."""
    return [
        form
        for word in by_word(forms)
        for form in sorted(word, key=lambda form: tagset.rank(form.feats))
        if not ("Clitic" in form.feats and "-" in form.form)
    ]


def with_pos(forms: list[Analysis], pos: str | None) -> list[Analysis]:
    if pos is None:
        return forms
    exact = [form for form in forms if form.pos == pos]
    return exact or [form for form in forms if form.pos == _KIN.get(pos)]


def implied_by_citation(reading: Analysis) -> dict[str, str] | None:
    """What is meant by typing this form as a lemma, or None if nobody would cite a word by it.

    *nezávislý* means the negated forms of *závislý*, and *říct* all those of *říci*.
    """
    feats = reading.feats
    implied = {name: feats[name] for name, v in _MARKED.items() if _is_marked(reading, name, v)}
    if reading.pos == "PRON" and "Number" in feats:
        implied["Number"] = feats["Number"]
    expected = {"Case": "Nom", "Number": "Sing", "VerbForm": "Inf"} | implied
    if reading.pos in ("ADJ", "DET"):
        expected |= {"Gender": "Masc", "VerbForm": "Part"}
    if all(feats.get(name, value) == value for name, value in expected.items()):
        return {name: value for name, value in implied.items() if name != "Style"}
    return None


def select(forms: list[Analysis], wanted: Mapping[str, str]) -> list[Analysis]:
    """The forms with all wanted features, but for those that their word never has.

    Of several words with one lemma, only those that ignore the least answer: the verb *stát*
    has no case, but that does not make all its forms genitives.
    """
    chosen: set[int] = set()
    least_ignored = None
    for word in by_word(forms):
        asked = {
            name: value for name, value in wanted.items() if any(name in f.feats for f in word)
        }
        ignored = wanted.keys() - asked.keys()
        rank = len(ignored.difference(_INCIDENTAL)), len(ignored)
        if least_ignored is None or rank < least_ignored:
            least_ignored, chosen = rank, set()
        if rank == least_ignored:
            chosen.update(map(id, _matching(word, asked)))
    return [form for form in forms if id(form) in chosen]


def _matching(word: list[Analysis], asked: Mapping[str, str]) -> list[Analysis]:
    for name, values in _MARKED.items():
        if name not in asked:
            # A word that is marked throughout, as slang is, keeps its forms.
            word = [form for form in word if not _is_marked(form, name, values)] or word
    return [
        form
        for form in word
        if all(_has_value(form.feats.get(name), value) for name, value in asked.items())
    ]


def _is_marked(form: Analysis, name: str, values: tuple[str, ...] | None) -> bool:
    return name in form.feats and (values is None or form.feats[name] in values)


def _has_value(actual: str | None, wanted: str) -> bool:
    return actual is not None and (actual == wanted or wanted in actual.split(","))
