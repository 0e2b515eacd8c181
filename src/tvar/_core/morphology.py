"""Analysis and generation over a compiled language and a user's words."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from tvar._automaton.walk import Analysis, Automaton
from tvar._core.compiled import CompiledLanguage
from tvar._core.features import Tagset, values_of
from tvar._core.selection import implied_by_citation, select, with_pos
from tvar._io.letters import composed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from tvar._core.guesser import Guesser
    from tvar._core.layers import Layers
    from tvar._format.fst import FstFile


def _as_guess(reading: Analysis) -> Analysis:
    return Analysis(reading.form, reading.lemma, reading.pos, reading.feats, True)


class Morphology:
    def __init__(self, compiled: CompiledLanguage, extra: Sequence[str] = ()) -> None:
        self.compiled = compiled
        self.conventions = compiled.conventions
        self.cited_case = next(iter(self.conventions.citation("NOUN").get("Case", ())), None)
        self.encodings = compiled.conventions.code_pages
        self.tagset = Tagset(compiled.dictionary.tags().values(), compiled)
        self.automaton = Automaton(compiled.dictionary, self.tagset)
        self._opened_guesser: Guesser | None = None
        self._words: Automaton | Layers = self.automaton
        self.own_words: FstFile | None = None
        if extra:
            from tvar._core.layers import Layers
            from tvar._core.user_words import UserWords

            self.own_words = own = UserWords(compiled, self.automaton).transducer(extra)
            self._words = Layers(self.automaton, Automaton(own, self.tagset))
        self.loose_paths, self.plain_lemmas = self._words.loose_paths, self._words.plain_lemmas

    @property
    def _guesser(self) -> Guesser:
        if self._opened_guesser is None:
            from tvar._core.guesser import Guesser

            self._opened_guesser = Guesser(self.compiled)
        return self._opened_guesser

    def analyze(self, word: str, guess: bool = False) -> tuple[Analysis, ...]:
        spelling = composed(word)
        found = self._words.analyze(spelling)
        if guess and not found:
            names = [_as_guess(path[1]) for path in self._words.paths(spelling, any_case=True)]
            found = tuple(names or [reading for _, reading in self._guesser.analyze(spelling)])
        if spelling == word:
            return found
        return tuple(Analysis(str(word), r.lemma, r.pos, r.feats, r.guessed) for r in found)

    def paths(self, word: str, any_case: bool = False) -> list[tuple[float, Analysis, int, int]]:
        """Readings by cost, each with its cost and the ends of its base and intersegment."""
        return self._words.paths(word, any_case)

    def allow(self, plain_letters: Mapping[int, str]) -> None:
        """Tells the two loose lookups which letter is typed for which."""
        for code, plain in plain_letters.items():
            self._words.allow(plain, chr(code))

    def near(
        self, word: str, replacing: list[bytes], deleting: bytes, inserting: bytes, *limits: int
    ) -> dict[str, int]:
        return self._words.near(word, replacing, deleting, inserting, *limits)

    def weighted(self, word: str) -> list[tuple[float, Analysis]]:
        """The dictionary's readings with their costs, those of a name in lower case too."""
        paths = self._words.paths(word) or self._words.paths(word, any_case=True)
        return [(cost, reading) for cost, reading, _, _ in paths]

    def weighted_guesses(self, word: str) -> list[tuple[float, Analysis]]:
        return self._guesser.analyze(word) if self.compiled.can_guess() else []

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
        forms = select(known, wanted, self.conventions)
        if guess and not forms:
            # A known word may lack the form, but a guess must not turn it into another word.
            kinds = {self.conventions.word_identity(form.pos, form.feats) for form in known}
            guessed = self._guesser.forms(lemma, pos, wanted, kinds)
            forms = select(guessed, wanted, self.conventions)
        return tuple(forms)

    def paradigm(self, lemma: str, pos: str | None, guess: bool) -> tuple[Analysis, ...]:
        lemma = composed(lemma)
        self.tagset.check_pos(pos)
        if forms := self._with_pos(self._words.paradigm(lemma), pos):
            return tuple(forms)
        forms = self._with_pos(self._as_cited(lemma, {}), pos)
        if guess and not forms:
            forms = self._guesser.forms(lemma, pos, {}, set())
        return tuple(self.automaton.in_grammar_order(forms))

    def forms_of(self, lemma: str) -> list[Analysis]:
        """The dictionary's forms of exactly this lemma, the usual ones first."""
        return self._words.distinct_forms(lemma)

    def forms_of_word(self, reading: Analysis) -> list[Analysis]:
        """The forms of a reading's word, with a plural of another gender if it has one."""
        identity = self.conventions.word_identity
        own = identity(reading.pos, reading.feats)
        if reading.guessed:
            return self._guesser.forms(reading.lemma, None, {}, {own})
        forms = [form for form in self.forms_of(reading.lemma) if form.pos == reading.pos]
        kinds = [identity(form.pos, values_of(form)) for form in forms]
        pairs = list(zip(forms, kinds, strict=True))
        singular = {kind for form, kind in pairs if values_of(form).get("Number") == "Sing"}
        if own not in singular and reading.pos == "PROPN":  # a name does not change its gender
            return [form for form, kind in pairs if kind == own]
        others = singular - {own} if own in singular else set()
        return [form for form, kind in pairs if kind not in others]

    def _known_forms(
        self, lemma: str, pos: str | None, wanted: Mapping[str, str]
    ) -> list[Analysis]:
        self.tagset.check_pos(pos)
        return self._with_pos(self.forms_of(lemma), pos) or self._with_pos(
            self._as_cited(lemma, wanted), pos
        )

    def _with_pos(self, forms: list[Analysis], pos: str | None) -> list[Analysis]:
        return with_pos(forms, pos, self.conventions)

    def _as_cited(self, text: str, wanted: Mapping[str, str]) -> list[Analysis]:
        """The forms of a word that was cited in capitals, negated, or by a variant."""
        forms: dict[Analysis, None] = {}
        for reading in self._words.analyze(text):
            is_lemma = reading.lemma.lower() == text.lower()
            implied = {} if is_lemma else implied_by_citation(reading, self.conventions)
            if implied is not None:
                kept = (implied | {n: v for n, v in wanted.items() if n in implied}).items()
                for form in self.forms_of(reading.lemma):
                    if form.pos == reading.pos and kept <= form.feats.items():
                        forms[form] = None
        return list(forms)
