"""Puts the parts for running text together, each when it is first used."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache, partial
from itertools import islice
from pathlib import Path

from tvar._automaton.analysis import Analysis
from tvar._core.locating import version_of
from tvar._core.morphology import Morphology
from tvar._format.archive import Archive
from tvar._format.folders import files_in
from tvar._grammar.text_rules import TextRules, load_text_rules
from tvar._io.errors import TvarError
from tvar._io.letters import as_text, composed, plain
from tvar._io.limits import LONGEST_MISSPELLING
from tvar._text.candidates import candidates
from tvar._text.diacritics import Accents
from tvar._text.edits import Edits
from tvar._text.folding import Folding
from tvar._text.markup import Markup, Screen
from tvar._text.mistakes import Mistakes
from tvar._text.model import DIACRITICS, TAGGING, Weights
from tvar._text.proofreading import Finding, Proofreader
from tvar._text.restoring import Restorer
from tvar._text.spelling import Speller
from tvar._text.tagger import Tagger
from tvar._text.terms import TermFinder
from tvar._text.tokenizer import Tokenizer
from tvar._text.tokens import Piece, Token, words_in

_REMEMBERED_WORDS = 50_000


class TextTools:
    def __init__(self, morphology: Morphology, model: str | None = None) -> None:
        self.morphology = morphology
        self._model = model
        if model is not None:
            version_of(model)  # a missing file is reported before any input is awaited
        self._last_personal: tuple[object, int] = (), 0
        self._remembered_readings = lru_cache(_REMEMBERED_WORDS)(self._readings_of_any_spelling)
        self._proofreaders = lru_cache(1)(self.proofreader)

    @cached_property
    def _archive(self) -> Archive:
        loss = "running text is read without the rules and the tagger of its language"
        return self.morphology.compiled.optional_archive(loss)

    @cached_property
    def _rules(self) -> TextRules:
        return load_text_rules(self._archive)

    @cached_property
    def tokenizer(self) -> Tokenizer:
        return Tokenizer(self.morphology.analyze, self._rules, self.morphology.conventions)

    @cached_property
    def edits(self) -> Edits:
        return Edits(self._rules, self.morphology)

    @cached_property
    def folding(self) -> Folding:
        return Folding(self._rules, self.morphology.conventions.equal)

    @cached_property
    def term_finder(self) -> TermFinder:
        return TermFinder(self.morphology, self._rules, self.folding)

    @cached_property
    def _accents(self) -> Accents:
        return Accents(self._rules, self.morphology, self._archive)

    def _required_accents(self, job: str) -> Accents:
        """Only the archive says which letters have diacritics."""
        self.morphology.compiled.archive(job)
        return self._accents

    def analyze_ignoring_diacritics(self, word: str, guess: bool = False) -> tuple[Analysis, ...]:
        if type(word) is str and len(word) <= LONGEST_MISSPELLING:
            found = self._remembered_readings(word)
        else:
            found = self._readings_of_any_spelling(word)
        return found or self.morphology.analyze(word, guess)

    def _readings_of_any_spelling(self, word: str) -> tuple[Analysis, ...]:
        return self._ignoring.analyze(composed(word))

    @cached_property
    def _ignoring(self) -> Accents:
        return self._required_accents("ignoring diacritics")

    @cached_property
    def _markup(self) -> Markup:
        return Markup(self.morphology.conventions.quotes)

    @cached_property
    def _mistakes(self) -> Mistakes:
        return Mistakes(self._rules, self.morphology.analyze)

    def check(self, word: str, allow_spoken: bool, personal: Collection[str]) -> bool:
        is_usual = not allow_spoken and type(personal) is tuple and not personal
        if is_usual and type(word) is str and len(word) <= LONGEST_MISSPELLING:
            return self._remembered_check(word)
        return self.speller(allow_spoken, personal).check(composed(word))

    @cached_property
    def _remembered_check(self) -> Callable[[str], bool]:
        check = self._speller(False).check
        return lru_cache(_REMEMBERED_WORDS)(lambda word: check(composed(word)))

    def speller(self, allow_spoken: bool, personal: Collection[str]) -> Speller:
        self._check_personal(personal)
        return self._speller(allow_spoken, personal)

    def _speller(self, allow_spoken: bool, personal: Collection[str] = ()) -> Speller:
        parts = self._rules, self.edits, self._mistakes
        return Speller(self.morphology, *parts, allow_spoken, personal)

    def _check_personal(self, personal: object) -> None:
        """A long list comes with every word, so the last one is not gone through again."""
        if isinstance(personal, Collection) and not isinstance(personal, str):
            last, size = self._last_personal
            is_checked = personal is last and len(personal) == size
            if is_checked or all(isinstance(word, str) for word in personal):
                self._last_personal = personal, len(personal)
                return
        raise TvarError("the personal words must be a set or a list of strings")

    def proofread(self, text: str, allow_spoken: bool, personal: Collection[str]) -> list[Finding]:
        self._check_personal(personal)
        proofreader = self._proofreaders(bool(allow_spoken), frozenset(personal))
        return list(proofreader.findings(as_text(text)))

    def proofreader(self, allow_spoken: bool, personal: frozenset[str]) -> Proofreader:
        return Proofreader(self.speller(allow_spoken, personal), self._mistakes, self._markup)

    def words_in(self, tokens: Sequence[str]) -> list[list[str]]:
        return words_in(tokens, self.morphology, self._rules)

    def tagger(self, part: str, weights: Weights) -> Tagger:
        if part == TAGGING:
            return Tagger(weights, partial(candidates, morphology=self.morphology), respells=False)
        return Tagger(weights, self._accents.candidates, respells=True)

    def _trained(self, part: str) -> Tagger:
        weights = Weights(self.morphology.tagset)
        for path in [Path(self._model)] if self._model else files_in(self._archive, ".tagger")[:1]:
            weights.load(path, part)
        return self.tagger(part, weights)

    @cached_property
    def tagging(self) -> Tagger:
        return self._trained(TAGGING)

    @cached_property
    def _restorer(self) -> Restorer:
        tagger, contractions = self._trained(DIACRITICS), self._rules.contractions
        return Restorer(self.morphology, self._accents, self.edits, tagger, contractions)

    def prepare(self) -> None:
        """Reads the rules and a user's model now, once for all the workers that are forked."""
        _ = self.tokenizer, self._model and self.tagging

    def tag(self, tokens: Iterable[str]) -> tuple[Analysis, ...]:
        if isinstance(tokens, str | bytes) or not isinstance(tokens, Iterable):
            raise TvarError("tag takes a list of tokens; annotate takes running text")
        given = list(tokens)
        words = [x if type(x) is str and x.isalpha() else plain(as_text(x)) for x in given]
        chosen = self.tagging.tag(words)
        if words == given:
            return tuple(chosen)
        pairs = zip(given, chosen, strict=True)
        return tuple(r if r.form == token else _respelled(r, str(token)) for token, r in pairs)

    def annotate(self, chunks: Iterable[str]) -> Iterator[tuple[list[Piece], tuple[Token, ...]]]:
        for sentence in self.tokenizer.sentences(chunks):
            if sentence[0].text:
                groups = self.words_in([piece.text for piece in sentence])
                readings = iter(self.tag([word for group in groups for word in group]))
                tokens = (
                    Token(text, start, start + len(text), tuple(islice(readings, len(group))))
                    for (text, start, _), group in zip(sentence, groups, strict=True)
                )
                yield sentence, tuple(tokens)

    @cached_property
    def restoring_tokenizer(self) -> Tokenizer:
        accents = self._required_accents("restoring diacritics")
        return Tokenizer(accents.analyze, self._rules, self.morphology.conventions)

    def screen(self) -> Screen:
        return Screen(self._markup)

    def restored(self, prose: Iterable[str]) -> Iterator[str]:
        """Sentence by sentence, for text whose markup is hidden."""
        sentences = self.restoring_tokenizer.sentences(prose)
        return self._restorer.restored(sentences)

    def add_diacritics(self, chunks: Iterable[str]) -> Iterator[str]:
        screen = self.screen()
        return map(screen.reveal, self.restored(screen.hide(chunks)))


def _respelled(reading: Analysis, token: str) -> Analysis:
    """An emoji is its own lemma, with its joiners."""
    lemma = reading.lemma if any(map(str.isalnum, reading.lemma)) else token
    return Analysis(token, lemma, reading.pos, reading.feats, reading.guessed)
