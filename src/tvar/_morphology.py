"""Analysis and generation over one compiled transducer."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Mapping
from functools import cached_property
from pathlib import Path

from tvar._automaton.reader import open_fst
from tvar._automaton.walk import Analysis, Automaton
from tvar._errors import TvarError
from tvar._features import Tagset, word_identity
from tvar._format import guesser_path
from tvar._guesser import Guesser, as_guess
from tvar._selection import by_word, implied_by_citation, select, with_pos


def composed(text: object) -> str:
    """Text with its accents composed, as the transducer spells them."""
    if not isinstance(text, str):
        raise TvarError(f"expected a string, not {type(text).__name__}")
    return unicodedata.normalize("NFC", str(text))


class Morphology:
    def __init__(self, path: Path) -> None:
        self.path = path
        file = open_fst(path)
        self.language = file.language
        self.tagset = Tagset(file.tags().values())
        self._automaton = Automaton(file, file.tags())

    @cached_property
    def _guesser(self) -> Guesser:
        return Guesser(self.path)

    def analyze(self, word: str, guess: bool = False) -> tuple[Analysis, ...]:
        spelling = composed(word)
        found = self._automaton.analyze(spelling)
        if guess and not found:
            names = [as_guess(path[1]) for path in self._automaton.paths(spelling, any_case=True)]
            found = tuple(names or [reading for _, reading in self._guesser.analyze(spelling)])
        if spelling == word:
            return found
        return tuple(Analysis(str(word), r.lemma, r.pos, r.feats, r.guessed) for r in found)

    def native_analyze(self) -> Callable[..., tuple[Analysis, ...]]:
        """`analyze` as a native function, which comes back here only for unknown words."""
        self._automaton.fallback = self.analyze
        return self._automaton.analyze_or_else

    def weighted(self, word: str) -> list[tuple[float, Analysis]]:
        """The dictionary's readings with their costs, those of a name in lower case too."""
        paths = self._automaton.paths(word) or self._automaton.paths(word, any_case=True)
        return [(cost, reading) for cost, reading, _, _ in paths]

    def weighted_guesses(self, word: str) -> list[tuple[float, Analysis]]:
        return self._guesser.analyze(word) if guesser_path(self.path).exists() else []

    def guessed_forms(self, lemma: str, kinds: set[tuple[str, ...]]) -> list[Analysis]:
        return self._guesser.forms(lemma, None, {}, kinds)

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
        lemma = composed(lemma)
        known = self._known_forms(lemma, pos, wanted)
        forms = select(known, wanted)
        if guess and not forms:
            # A known word may lack the form, but a guess must not turn it into another word.
            kinds = {word_identity(form.pos, form.feats) for form in known}
            guessed = self._guesser.forms(lemma, pos, wanted, kinds)
            forms = select(guessed, wanted)
        return tuple(forms)

    def paradigm(self, lemma: str, pos: str | None, guess: bool) -> tuple[Analysis, ...]:
        lemma = composed(lemma)
        forms = self._known_forms(lemma, pos, {})
        if guess and not forms:
            forms = self._guesser.forms(lemma, pos, {}, set())
        return tuple(
            form
            for word in by_word(forms)
            for form in sorted(word, key=lambda form: self.tagset.sort_key(form.feats))
            # A clitic after a hyphen is a word of its own, and no form of its host.
            if not ("Clitic" in form.feats and "-" in form.form)
        )

    def forms_of(self, lemma: str) -> list[Analysis]:
        """The dictionary's forms of exactly this lemma, the usual ones first."""
        return list(dict.fromkeys(form for _, form, _ in self._automaton.forms(lemma)))

    def _known_forms(
        self, lemma: str, pos: str | None, wanted: Mapping[str, str]
    ) -> list[Analysis]:
        self.tagset.check_pos(pos)
        return with_pos(self.forms_of(lemma), pos) or with_pos(self._as_cited(lemma, wanted), pos)

    def _as_cited(self, text: str, wanted: Mapping[str, str]) -> list[Analysis]:
        """The forms of a word that was cited in capitals, negated, or by a variant."""
        forms: dict[Analysis, None] = {}
        for reading in self._automaton.analyze(text):
            implied = {} if reading.lemma.lower() == text.lower() else implied_by_citation(reading)
            if implied is not None:
                kept = (implied | {n: v for n, v in wanted.items() if n in implied}).items()
                for form in self.forms_of(reading.lemma):
                    if form.pos == reading.pos and kept <= form.feats.items():
                        forms[form] = None
        return list(forms)
