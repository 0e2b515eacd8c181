"""Analysis and generation over one compiled transducer."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from tvar._automaton.walk import Analysis, Automaton, LineWriter
from tvar._core.features import Tagset, word_identity
from tvar._core.selection import implied_by_citation, in_grammar_order, select, with_pos
from tvar._format.fst import FstFile, open_fst
from tvar._format.names import guesser_path
from tvar._io.letters import composed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pathlib import Path

    from tvar._core.guesser import Guesser
    from tvar._core.layers import Layers


def _as_guess(reading: Analysis) -> Analysis:
    return Analysis(reading.form, reading.lemma, reading.pos, reading.feats, True)


class Morphology:
    def __init__(self, path: str | Path) -> None:
        self.file = file = open_fst(path)
        self._opened_guesser: Guesser | None = None
        self.language = file.language
        self.tagset = Tagset(file.tags().values())
        self.automaton = Automaton(file, self.tagset)
        self._words: Automaton | Layers = self.automaton

    def add_words(self, file: FstFile) -> None:
        from tvar._core.layers import Layers

        self._words = Layers(self.automaton, Automaton(file, self.tagset), self.tagset)

    @property
    def path(self) -> Path:
        from pathlib import Path

        return Path(self.file.path)

    @property
    def _guesser(self) -> Guesser:
        if self._opened_guesser is None:
            from tvar._core.guesser import Guesser

            self._opened_guesser = Guesser(self.path)
        return self._opened_guesser

    @property
    def can_guess(self) -> bool:
        return self._opened_guesser is not None or guesser_path(self.path).exists()

    def analyze(self, word: str, guess: bool = False) -> tuple[Analysis, ...]:
        spelling = composed(word)
        found = self._words.analyze(spelling)
        if guess and not found:
            names = [_as_guess(path[1]) for path in self._words.paths(spelling, any_case=True)]
            found = tuple(names or [reading for _, reading in self._guesser.analyze(spelling)])
        if spelling == word:
            return found
        return tuple(Analysis(str(word), r.lemma, r.pos, r.feats, r.guessed) for r in found)

    def line_writer(
        self, write: Callable[[bytes], object], unknown: Callable[[str], bytes], guess: bool
    ) -> LineWriter:
        return LineWriter(self.automaton, write, unknown, guess)

    def paths(self, word: str, any_case: bool = False) -> list[tuple[float, Analysis, int, int]]:
        """Readings by cost, each with its cost and the ends of its base and intersegment."""
        return self._words.paths(word, any_case)

    def near(
        self, word: str, replacing: list[bytes], deleting: bytes, inserting: bytes, *limits: int
    ) -> dict[str, int]:
        return self._words.near(word, replacing, deleting, inserting, *limits)

    def weighted(self, word: str) -> list[tuple[float, Analysis]]:
        """The dictionary's readings with their costs, those of a name in lower case too."""
        paths = self._words.paths(word) or self._words.paths(word, any_case=True)
        return [(cost, reading) for cost, reading, _, _ in paths]

    def weighted_guesses(self, word: str) -> list[tuple[float, Analysis]]:
        return self._guesser.analyze(word) if self.can_guess else []

    def guessed_forms(self, lemma: str, kinds: set[tuple[str, ...]]) -> list[Analysis]:
        return self._guesser.forms(lemma, None, {}, kinds)

    def segments(self, reading: Analysis) -> tuple[str, ...]:
        """Base, intersegment and ending; just `_` for a guess."""
        word, tag = reading.form, (reading.lemma, reading.pos, reading.feats)
        for _, found, base, stem in self._words.paths(word, any_case=True):
            if (found.lemma, found.pos, found.feats) == tag:
                return word[:base], word[base:stem], word[stem:]
        return ("_",)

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
        self.tagset.check_pos(pos)
        if forms := with_pos(self._words.paradigm(lemma), pos):
            return tuple(forms)
        forms = with_pos(self._as_cited(lemma, {}), pos)
        if guess and not forms:
            forms = self._guesser.forms(lemma, pos, {}, set())
        return tuple(in_grammar_order(forms, self.tagset))

    def forms_of(self, lemma: str) -> list[Analysis]:
        """The dictionary's forms of exactly this lemma, the usual ones first."""
        return self._words.distinct_forms(lemma)

    def _known_forms(
        self, lemma: str, pos: str | None, wanted: Mapping[str, str]
    ) -> list[Analysis]:
        self.tagset.check_pos(pos)
        return with_pos(self.forms_of(lemma), pos) or with_pos(self._as_cited(lemma, wanted), pos)

    def _as_cited(self, text: str, wanted: Mapping[str, str]) -> list[Analysis]:
        """The forms of a word that was cited in capitals, negated, or by a variant."""
        forms: dict[Analysis, None] = {}
        for reading in self._words.analyze(text):
            implied = {} if reading.lemma.lower() == text.lower() else implied_by_citation(reading)
            if implied is not None:
                kept = (implied | {n: v for n, v in wanted.items() if n in implied}).items()
                for form in self.forms_of(reading.lemma):
                    if form.pos == reading.pos and kept <= form.feats.items():
                        forms[form] = None
        return list(forms)
