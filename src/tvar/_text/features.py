"""What the tagger sees of a word: its traits, and the atoms of its readings.

All of it is in terms of Universal Dependencies, and the description says what agrees.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import NamedTuple

from tvar._automaton.analysis import Analysis
from tvar._automaton.chain import Candidates, TagAtoms
from tvar._core.features import NOUNS, Tagset
from tvar._text import templates
from tvar._text.agreement import Agreement, Values
from tvar._text.candidates import Weighted
from tvar._text.templates import ATOMS, KINDS, MASKS, TRAITS

# Two more masks collect a word's parts of speech and its cases.
_CLASSES, _CASES = len(MASKS), len(MASKS) + 1
_FUNCTION, _SPELLING = ATOMS.index("function"), ATOMS.index("spelling")
# The traits of the word that is not there.
NOTHING = "<none>"
_VERBS = ("VERB", "AUX")
_OPEN_CLASSES = (*NOUNS, "ADJ", "VERB")
_FUNCTION_WORDS = ("ADP", "PRON", "DET")
# Readings that are dearer than the best by more do not count as what a word could be.
_PLAUSIBLE = 6.0
_SHAPES = ("small", "capital"), ("guessed small", "guessed capital")
_DIGITS = re.compile(r"\d")


class _Summary(NamedTuple):
    """What the tag of a word's likeliest reading says of the word."""

    inflection: int | None
    person: int | None
    animacy: int | None
    # Its part in a clause, unless that goes by its cases.
    part: int
    # Keeps alive the features whose identity is the key.
    feats: Mapping[str, str]


class Describer:
    """`symbol` numbers a string; None is one that the model does not know."""

    def __init__(self, tagset: Tagset, symbol: Callable[[str], int | None]) -> None:
        self._tagset = tagset
        self._agreement = Agreement(tagset)
        self._classes = {pos: i % 64 for i, pos in enumerate(tagset.parts_of_speech)}
        self._cells = cache(self._find_cells)
        self._symbol = symbol
        self._tags: dict[tuple[str, int], TagAtoms] = {}
        self._summaries: dict[tuple[str, int], _Summary] = {}
        self._class_names = cache(partial(_names, list(self._classes)))
        self._case_names = cache(partial(_names, self._agreement.cases))
        self._part = cache(self._part_by_cases)
        self.nothing = Candidates([], self._tags, self._new_tag, symbol, 0)
        self.nothing.set_traits([symbol(NOTHING)] * len(TRAITS))

    def describe(self, text: str, weighted: Weighted, *, is_hidden: bool = False) -> Candidates:
        """A hidden word shows nothing of its spelling, so that training can ask for its form."""
        symbol = self._symbol
        word = Candidates(weighted, self._tags, self._new_tag, symbol, _PLAUSIBLE)
        best = weighted[0][1]
        pos, first, lowered = best.pos, text[:1], "" if is_hidden else text.lower()
        inflection, person, animacy, part, _ = self._summaries[pos, id(best.feats)]
        cases = self._case_names(word.mask(_CASES))
        traits = [
            symbol("any"),
            symbol(lowered),
            symbol(best.lemma),
            symbol(self._class_names(word.mask(_CLASSES))),
            symbol(best.lemma if pos == "PUNCT" else pos),
            symbol(_SHAPES[best.guessed][first.isupper()]),
            symbol(lowered[-2:]) if pos in _OPEN_CLASSES else None,
            symbol(cases),
            inflection,
            symbol(lowered[:1]),
            symbol(_DIGITS.sub("0", text[:8])) if first.isdigit() else None,
            person,
            animacy,
        ]
        kind = templates.BREAK if text in ",;:.!?–—" else KINDS.get(pos, templates.OTHER)
        word.set_traits(traits, kind, part if part >= 0 else self._part(cases))
        if pos not in _OPEN_CLASSES and len(weighted) > 1:
            functions = [
                symbol(f"{r.lemma} {r.feats.get('Case', '')}") if r.pos in _FUNCTION_WORDS else None
                for r in word.readings
            ]
            word.set_atoms(_FUNCTION, functions)
        return word

    def show_spellings(self, word: Candidates) -> None:
        spellings = [reading.form.lower() for reading in word.readings]
        if len(set(spellings)) > 1:
            word.set_atoms(_SPELLING, list(map(self._symbol, spellings)))

    def _part_by_cases(self, names: str) -> int:
        cases = set(names.split())
        if "Nom" in cases:
            return templates.SUBJECT if cases <= {"Nom", "Voc"} else templates.EITHER
        return templates.OBJECT if "Acc" in cases and cases <= {"Acc", "Gen"} else 0

    def _new_tag(self, reading: Analysis) -> TagAtoms:
        pos, feats, present = reading.pos, reading.feats, dict(reading.feats.items())

        def values(*names: str) -> str:
            return ".".join(filter(None, map(present.get, names)))

        role = present.get("Case") or values("VerbForm", "Mood", "Voice") or pos
        inflection = f"{pos} {values('Case', 'Number', 'Gender', 'Animacy', 'Person', 'VerbForm')}"
        kind = "NOUN" if pos in NOUNS else f"{pos} {values('PronType', 'Variant', 'NumType')}"
        if pos in _VERBS:
            kind = f"VERB {values('VerbForm')}"
        kind += " Abbr" * ("Abbr" in present)
        tag = self._tagset.without_name_type(feats)
        gender, number = values("Gender", "Animacy"), present.get("Number", "")
        atoms = (
            pos, role, f"{pos} {role}", inflection, f"{pos} {tag}", kind,
            gender and f"{pos in NOUNS} {gender}", number and f"{pos in _VERBS} {number}",
        )  # fmt: skip

        own = self._agreement.values(present)
        person = present.get("Person", "3")
        cells, masks = self._cells(own, pos in _VERBS, person == "3", present.get("Case") == "Nom")
        masks += 1 << self._classes.get(pos, 63), own.cases
        key, symbol = (pos, id(feats)), self._symbol
        voice = f"{person} {values('Voice', 'Mood')}" if pos in _VERBS else ""
        animacy = f"{pos} {present.get('Animacy') == 'Anim'}" if own.cases else ""
        self._summaries[key] = _Summary(
            symbol(inflection), symbol(voice), symbol(animacy), _part(pos, present), feats
        )
        self._tags[key] = TagAtoms(list(map(symbol, atoms)), cells, own, masks)
        return self._tags[key]

    def _find_cells(
        self, own: Values, is_verb: bool, is_third: bool, is_subject: bool
    ) -> tuple[int, tuple[int, ...]]:
        """The cells of a reading, and what it adds to the `MASKS` of its word."""
        agreement = self._agreement
        is_predicate = is_verb and own.numbers
        # Where there are no cases, whatever else agrees shows a word of a noun phrase.
        is_nominal = own.cases if agreement.cases else any(own) and not is_verb
        cells = agreement.cells(own._replace(cases=own.cases or 1))
        in_any_case = agreement.cells(own._replace(cases=0))
        return cells if is_nominal or is_predicate else 0, (
            cells if is_nominal else 0,
            in_any_case if is_nominal else 0,
            agreement.cells(Values(own.cases, 0, 0)) if own.cases else 0,
            in_any_case if is_predicate and is_third else 0,
            in_any_case if is_subject else 0,
        )


def _part(pos: str, feats: Mapping[str, str]) -> int:
    """Negative for a noun or a pronoun, whose part goes by all the cases that it can be in."""
    if pos == "PRON" and "Reflex" in feats:
        return templates.REFLEXIVE
    if pos not in _VERBS:
        return -1 if pos in (*NOUNS, "PRON") else 0
    if feats.get("VerbForm") == "Inf":
        return templates.INFINITIVE
    return templates.PREDICATE if feats.get("Person", "3") == "3" else templates.PERSONAL


def _names(names: list[str], bits: int) -> str:
    return " ".join(name for i, name in enumerate(names) if bits >> i & 1) or "_"
