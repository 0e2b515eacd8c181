"""What is known of a token without its context, worked out once for each spelling."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cached_property, lru_cache
from itertools import product

from tvar._automaton.analysis import Analysis
from tvar._core.features import NOUNS
from tvar._core.morphology import Morphology
from tvar._core.reading_tests import passes
from tvar._grammar.feature_tests import Test
from tvar._grammar.speech_model import Context
from tvar._io.limits import LONGEST_WORD
from tvar._text.candidates import Weighted, candidates

MODIFIERS = ("ADJ", "DET")
_REMEMBERED = 20_000
# In nats above the likeliest reading: those that count as what the word is, and those that a
# number before it can still bring out.
_PLAUSIBLE, _POSSIBLE = 4.0, 9.0
_DIGITS_BEFORE_LETTERS = re.compile(r"\d+(?=[^\W\d_]{4})")


class Word:
    def __init__(self, text: str, morphology: Morphology) -> None:
        self.text = text
        self._passed: dict[tuple[Test, ...], bool] = {}
        self._morphology = morphology

    @cached_property
    def is_ordinary(self) -> bool:
        """A word that is said as it is written."""
        found = self._morphology.analyze(self.text) if self.text.isalpha() else ()
        return bool(found) and len(self.text) > 1 and not _is_short_form(found[0])

    @cached_property
    def _weighted(self) -> Weighted:
        """A compound with digits inflects as its last member does."""
        digits = _DIGITS_BEFORE_LETTERS.match(self.text)
        return candidates(self.text[digits.end() if digits else 0 :], self._morphology)

    def _within(self, margin: float) -> list[Analysis]:
        limit = self._weighted[0][0] + margin
        return [reading for cost, reading in self._weighted if cost <= limit]

    @cached_property
    def readings(self) -> list[Analysis]:
        return self._within(_PLAUSIBLE)

    @cached_property
    def pos(self) -> str:
        return self._weighted[0][1].pos

    @cached_property
    def is_short_form(self) -> bool:
        return _is_short_form(self._weighted[0][1]) or (len(self.text) == 1 and self.text.isupper())

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset([self.text.lower(), *(r.lemma.lower() for r in self.readings)])

    @cached_property
    def governs(self) -> Context:
        """The cases after it, if it is a preposition."""
        readings = (r for r in self._within(_POSSIBLE) if r.pos == "ADP" and "Case" in r.feats)
        return frozenset(f"Case={reading.feats['Case']}" for reading in readings)

    @cached_property
    def cells(self) -> dict[Context, Analysis]:
        """What it can agree in as part of a noun phrase, the likeliest first."""
        is_nominal = self.pos in (*NOUNS, *MODIFIERS, "NUM")
        found: dict[Context, Analysis] = {}
        lemmas = {
            reading.lemma for reading in self._within(_POSSIBLE if is_nominal else _PLAUSIBLE)
        }
        # The tagger leaves out the rarest forms of a word.
        for _, reading in self._morphology.weighted(self.text) or self._weighted:
            is_noun = reading.pos in NOUNS or (reading.pos == "NUM" and "Number" in reading.feats)
            # A spoken adjective would agree with nearly anything.
            is_modifier = reading.pos in MODIFIERS and "Style" not in reading.feats
            if (is_noun or is_modifier) and reading.lemma in lemmas:
                for cell in self._completed(reading) if is_modifier else [self.cell_of(reading)]:
                    found.setdefault(cell, reading)
        found.pop(frozenset(), None)
        return found

    def _completed(self, reading: Analysis) -> list[Context]:
        """A form that does not show a feature agrees with each of its values."""
        values, feats = self._morphology.tagset.values, reading.feats
        lacking = [n for n in self._morphology.conventions.agreeing if n not in feats]
        choices = product(*([(n, x) for x in values[n]] for n in lacking if n in values))
        is_declined = "Case" in feats and "Number" in feats
        return [self._cell({**feats, **dict(x)}) for x in (choices if is_declined else [()])]

    def cell_of(self, reading: Analysis) -> Context:
        return self._cell(reading.feats)

    def _cell(self, feats: Mapping[str, str]) -> Context:
        conventions = self._morphology.conventions
        names = (n for n in conventions.agreeing if n in feats and conventions.applies(n, feats))
        return frozenset(
            f"{name}={conventions.agreeing_value(name, feats[name])}" for name in names
        )

    def has(self, tests: tuple[Test, ...]) -> bool:
        if tests not in self._passed:
            self._passed[tests] = any(passes(reading, tests) for reading in self.readings)
        return self._passed[tests]


class Words:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self._remembered = lru_cache(_REMEMBERED)(self._new)

    def _new(self, text: str) -> Word:
        return Word(text, self._morphology)

    def __getitem__(self, text: str) -> Word:
        return self._remembered(text[: LONGEST_WORD + 1])


def _is_short_form(reading: Analysis) -> bool:
    return "Abbr" in reading.feats or reading.feats.get("NumForm") == "Roman"
