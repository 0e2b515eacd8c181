"""Analysis and generation over one compiled transducer."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from tvar._automaton.reader import open_transducer
from tvar._automaton.walk import Analysis
from tvar._errors import TvarError
from tvar._guesser import Guesser, as_guess
from tvar._selection import by_word, select, with_pos


def composed(text: object) -> str:
    """Text with its accents composed, as the transducer spells them."""
    if not isinstance(text, str):
        raise TvarError(f"expected a string, not {type(text).__name__}")
    return unicodedata.normalize("NFC", text)


class Morphology:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._automaton, self.tagset, self.language = open_transducer(path)

    @cached_property
    def _guesser(self) -> Guesser:
        return Guesser(self.path)

    def analyze(self, word: str, guess: bool = False) -> tuple[Analysis, ...]:
        if type(word) is str and (readings := self._automaton.analyze(word)):
            return readings
        spelling = str(composed(word))
        found = self._automaton.analyze(spelling) if spelling is not word else ()
        if guess and not found:
            names = [as_guess(path[1]) for path in self._automaton.paths(spelling, any_case=True)]
            found = tuple(names or self._guesser.analyze(spelling))
        return tuple(Analysis(str(word), r.lemma, r.pos, r.feats, r.guessed) for r in found)

    def segments(self, word: str) -> dict[tuple[str, str, str], tuple[str, str, str]]:
        """Base, intersegment and ending, by the lemma, part of speech and features of a reading."""
        word = composed(word)
        return {
            (r.lemma, r.pos, str(r.feats)): (word[:base], word[base:stem], word[stem:])
            for _, r, base, stem in self._automaton.paths(word, any_case=True)
        }

    def generate(
        self, lemma: str, feats: str | Mapping[str, str] | None, pos: str | None, guess: bool
    ) -> tuple[Analysis, ...]:
        wanted = self.tagset.parse(feats)
        forms = self._forms(lemma, pos, guess, wanted)
        return tuple(select(forms, wanted))

    def paradigm(self, lemma: str, pos: str | None, guess: bool) -> tuple[Analysis, ...]:
        # A clitic is a word of its own, though it is written together with its host.
        forms = [form for form in self._forms(lemma, pos, guess, {}) if "Clitic" not in form.feats]
        return tuple(
            form
            for word in by_word(forms)
            for form in sorted(word, key=lambda form: self.tagset.sort_key(form.feats))
        )

    def forms_of(self, lemma: str) -> list[Analysis]:
        """The dictionary's forms of exactly this lemma, the usual ones first."""
        return list(dict.fromkeys(form for _, form, _ in self._automaton.forms(lemma)))

    def _forms(
        self, lemma: str, pos: str | None, guess: bool, wanted: Mapping[str, str]
    ) -> list[Analysis]:
        self.tagset.check_pos(pos)
        lemma = composed(lemma)
        forms = with_pos(self.forms_of(lemma), pos) or with_pos(self._as_typed(lemma, wanted), pos)
        if guess and not forms:
            return self._guesser.forms(lemma, pos, wanted)
        return forms

    def _as_typed(self, text: str, wanted: Mapping[str, str]) -> list[Analysis]:
        """The forms of a lemma that was typed in capitals, or negated."""
        forms = []
        readings = self._automaton.analyze(text)
        for lemma in dict.fromkeys(reading.lemma for reading in readings):
            if lemma.lower() == text.lower():
                forms += self.forms_of(lemma)
            elif text.lower().endswith(lemma.lower()) and any(
                r.lemma == lemma and r.feats.get("Polarity") == "Neg" for r in readings
            ):
                polarity = wanted.get("Polarity", "Neg")
                forms += [f for f in self.forms_of(lemma) if f.feats.get("Polarity") == polarity]
        return forms
