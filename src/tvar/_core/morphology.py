"""Analysis and generation over a compiled language and a user's words."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from tvar._automaton.analysis import Analysis
from tvar._core.automaton import Automaton
from tvar._core.compiled import CompiledLanguage
from tvar._core.features import Tagset, values_of
from tvar._core.layers import Layers
from tvar._core.requests import request_for
from tvar._core.selection import implied_by_citation, select, with_pos
from tvar._io.letters import composed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from tvar._automaton.selection import Request
    from tvar._core.guesser import Guesser
    from tvar._format.fst import FstFile

_MOST_REQUESTS = 256


def _as_guess(reading: Analysis) -> Analysis:
    return Analysis(reading.form, reading.lemma, reading.pos, reading.feats, True)


class Morphology:
    def __init__(self, compiled: CompiledLanguage, extra: Sequence[str] = ()) -> None:
        self.compiled = compiled
        self.conventions = compiled.conventions
        self.cited_case = next(iter(self.conventions.citation("NOUN").get("Case", ())), None)
        self.encodings = compiled.conventions.code_pages
        self.tagset = Tagset(compiled.dictionary.tags().values(), compiled)
        self.automaton = Automaton(compiled.dictionary, self.tagset, compiled.stored_index)
        self._opened_guesser: Guesser | None = None
        self.requests: dict[object, Request | None] = {}
        self.own_words: FstFile | None = None
        if extra:
            from tvar._core.user_words import UserWords

            self.own_words = UserWords(compiled, self.automaton).transducer(extra)
        own = Automaton(self.own_words, self.tagset) if self.own_words else None
        conventions = self.conventions
        # Whether a word that the dictionary lacks as it is written may still have readings.
        self.is_open = bool(conventions.members or conventions.elision)
        self._words: Layers
        if self.is_open or conventions.ignored or conventions.capitals:
            from tvar._core.open_layers import OpenLayers

            self._words = OpenLayers(self.automaton, own, self.tagset)
        else:
            self._words = Layers(self.automaton, own)
        self.known, self.loose = self._words.analyze, self._words.loose
        is_listed = not (own or conventions.members)
        self.forms_in = (self.automaton.generator if is_listed else self._words).distinct_forms

    @property
    def _guesser(self) -> Guesser:
        if self._opened_guesser is None:
            from tvar._core.guesser import Guesser

            self._opened_guesser = Guesser(self.compiled)
        return self._opened_guesser

    def spelled(self, word: str) -> str:
        """As the dictionary would have it."""
        return self.conventions.without_ignored(composed(word))

    def analyze(self, word: str, guess: bool = False) -> tuple[Analysis, ...]:
        spelling = self.spelled(word)
        found = self._words.analyze(spelling)
        if guess and not found:
            names = [_as_guess(path[1]) for path in self._words.paths(spelling, True)]
            found = tuple(names or [reading for _, reading in self._guesser.analyze(spelling)])
        if spelling == word:
            return found
        return tuple(Analysis(str(word), r.lemma, r.pos, r.feats, r.guessed) for r in found)

    def guessed_lemma(self, word: str) -> str | None:
        """That of the first guess, for a word that the dictionary lacks."""
        spelling = self.spelled(word)
        names = self._words.paths(spelling, True)
        return names[0][1].lemma if names else self._guesser.lemma(spelling)

    def paths(self, word: str, any_case: bool = False) -> list[tuple[float, Analysis, int, int]]:
        """Readings by cost, each with its cost and the ends of its base and intersegment."""
        return self._words.paths(word, any_case)

    def near(
        self, word: str, replacing: list[bytes], deleting: bytes, inserting: bytes, *limits: int
    ) -> dict[str, int]:
        return self._words.near(word, replacing, deleting, inserting, *limits)

    def weighted(self, word: str) -> list[tuple[float, Analysis]]:
        """The dictionary's readings with their costs, those of a name in lower case too."""
        paths = self._words.paths(word, False) or self._words.paths(word, True)
        return [(cost, reading) for cost, reading, _, _ in paths]

    def weighted_guesses(self, word: str) -> list[tuple[float, Analysis]]:
        return self._guesser.analyze(self.spelled(word)) if self.compiled.can_guess() else []

    def segments(self, reading: Analysis) -> tuple[str, ...]:
        """Base, intersegment and ending; just `_` for a guess. A + follows each first member."""
        word, tag = reading.form, (reading.lemma, reading.pos, reading.feats)
        for _, found, base, stem in self._words.paths(word, True):
            if (found.lemma, found.pos, found.feats) == tag:
                members = [text for text, _ in self.members(reading)[:-1]]
                rest = word[len("".join(members)) : base]
                return "+".join([*members, rest]), word[base:stem], word[stem:]
        return ("_",)

    def members(self, reading: Analysis) -> list[tuple[str, str]]:
        """The text and the lemma of each member, if it is a compound, be it listed or not."""
        split, end = self._words.split(reading.form), reading.lemma.lower()
        heads = (x for _, x, _, _ in split.head if x.pos == reading.pos) if split else ()
        head = next((x for x in heads if end.endswith(x.lemma.lower())), None)
        return [*split.members, (head.form, head.lemma)] if split and head else []

    def generate(
        self, lemma: str, feats: str | Mapping[str, str] | None, pos: str | None, guess: bool
    ) -> tuple[Analysis, ...]:
        if type(lemma) is str and not self._words.is_own(lemma):
            request = self.request(feats, pos)
            found = self.automaton.generator.select(lemma, request) if request else None
            if found is not None and (found or not guess):
                return found
        wanted = self.tagset.parse(feats)
        lemma = self._lemma(lemma)
        known = self._known_forms(lemma, pos, wanted)
        forms = select(known, wanted, self.conventions)
        if guess and not forms:
            # A known word may lack the form, but a guess must not turn it into another word.
            kinds = {self.conventions.word_identity(form.pos, form.feats) for form in known}
            guessed = self._guesser.forms(lemma, pos, wanted, kinds)
            forms = select(guessed, wanted, self.conventions)
        return tuple(forms)

    def _lemma(self, text: str) -> str:
        """The dictionary's own spelling of a lemma that is written with plain letters."""
        lemma, equal = self.spelled(text), self.conventions.equal
        lemmas = [reading.lemma for reading in self._words.analyze(lemma)] if equal else []
        alike = (x for x in lemmas if x.translate(equal) == lemma and lemma not in lemmas)
        return next(alike, lemma)

    def request(self, feats: str | Mapping[str, str] | None, pos: str | None) -> Request | None:
        """Callers ask for the same few cells again and again, so each is worked out once."""
        self.tagset.check_pos(pos)
        key: object = feats if type(feats) is str else frozenset(self.tagset.parse(feats).items())
        key = key if pos is None else (key, pos)
        if (request := self.requests.get(key)) is None:
            wanted = self.tagset.parse(feats)
            if len(self.requests) >= _MOST_REQUESTS:
                self.requests.clear()
            request = self.requests[key] = request_for(
                self.automaton, wanted, pos, self.conventions
            )
        return request

    def request_among(self, feats: Mapping[str, str]) -> Request | None:
        """For those of the features that the language marks."""
        known = self.tagset.values
        return self.request({n: v for n, v in feats.items() if v in known.get(n, ())}, None)

    def paradigm(self, lemma: str, pos: str | None, guess: bool) -> tuple[Analysis, ...]:
        lemma = self._lemma(lemma)
        self.tagset.check_pos(pos)
        if forms := self._with_pos(self._words.paradigm(lemma), pos):
            return tuple(forms)
        forms = self._with_pos(self._as_cited(lemma, {}), pos)
        if guess and not forms:
            forms = self._guesser.forms(lemma, pos, {}, set())
        return tuple(self.automaton.generator.in_grammar_order(forms))

    def forms_of(self, lemma: str) -> list[Analysis]:
        """The dictionary's forms of exactly this lemma, the usual ones first."""
        return self._words.distinct_forms(lemma)

    def forms_of_word(self, reading: Analysis, request: Request | None = None) -> list[Analysis]:
        """The forms of a reading's word, with a plural of another gender if it has one."""
        identity = self.conventions.word_identity
        own = identity(reading.pos, reading.feats)
        if reading.guessed:
            return self._guesser.forms(reading.lemma, None, {}, {own})
        forms = [form for form in self.forms_in(reading.lemma, request) if form.pos == reading.pos]
        pairs = [(form, identity(form.pos, values_of(form))) for form in forms]
        if all(kind == own for _, kind in pairs):
            return forms
        singular = {
            identity(form.pos, values_of(form))
            for form in self.forms_of(reading.lemma)
            if form.pos == reading.pos and values_of(form).get("Number") == "Sing"
        }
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
