"""Puts the parts for running text together, each when it is first used."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property, partial
from itertools import islice
from pathlib import Path

from tvar._automaton.walk import Analysis
from tvar._core.morphology import Morphology
from tvar._format.archive import Bundle, files_in
from tvar._grammar.text_rules import load_text_rules
from tvar._io.errors import TvarError
from tvar._io.letters import as_text, plain
from tvar._text.candidates import candidates
from tvar._text.diacritics import Accents, restored
from tvar._text.edits import Edits
from tvar._text.model import DIACRITICS, TAGGING, Weights
from tvar._text.spelling import Speller
from tvar._text.tagger import Tagger
from tvar._text.tokenizer import Piece, Tokenizer
from tvar._text.tokens import Token, words_in


class TextTools:
    def __init__(self, morphology: Morphology, model: str | None = None) -> None:
        self.morphology = morphology
        self._bundle = Bundle(morphology.path)
        self._model = model
        self.rules = load_text_rules(self._bundle)
        self.tokenizer = Tokenizer(morphology.analyze, self.rules)
        self.edits = Edits(self.rules, morphology)
        self.accents = Accents(self.edits, morphology, self._bundle)

    def speller(self, allow_spoken: bool, personal: Collection[str]) -> Speller:
        return Speller(self.morphology, self.rules, self.edits, allow_spoken, personal)

    def tagger(self, part: str, weights: Weights) -> Tagger:
        own = partial(candidates, morphology=self.morphology)
        return Tagger(weights, own if part == TAGGING else self.accents.candidates)

    def _trained(self, part: str) -> Tagger:
        weights = Weights(self.morphology.tagset)
        for path in [Path(self._model)] if self._model else files_in(self._bundle, ".tagger")[:1]:
            weights.load(path, part)
        return self.tagger(part, weights)

    @cached_property
    def _tagger(self) -> Tagger:
        return self._trained(TAGGING)

    @cached_property
    def _restorer(self) -> Tagger:
        return self._trained(DIACRITICS)

    def tag(self, tokens: Iterable[str]) -> tuple[Analysis, ...]:
        if isinstance(tokens, str | bytes) or not isinstance(tokens, Iterable):
            raise TvarError("tag takes a list of tokens; annotate takes running text")
        given = list(tokens)
        chosen = self._tagger.tag([plain(as_text(token)) for token in given])
        return tuple(
            r if r.form == token else Analysis(str(token), r.lemma, r.pos, r.feats, r.guessed)
            for token, r in zip(given, chosen, strict=True)
        )

    def annotate(self, chunks: Iterable[str]) -> Iterator[tuple[list[Piece], tuple[Token, ...]]]:
        for sentence in self.tokenizer.sentences(chunks):
            if sentence[0].text:
                groups = [self._words(piece.text) for piece in sentence]
                readings = iter(self.tag([word for group in groups for word in group]))
                tokens = (
                    Token(text, start, start + len(text), tuple(islice(readings, len(group))))
                    for (text, start, _), group in zip(sentence, groups, strict=True)
                )
                yield sentence, tuple(tokens)

    def _words(self, token: str) -> list[str]:
        words = words_in(plain(token), self.morphology, self.rules)
        return words if len(words) > 1 else [token]

    def add_diacritics(self, chunks: Iterable[str]) -> Iterator[str]:
        for sentence in Tokenizer(self.accents.analyze, self.rules).sentences(chunks):
            tokens = restored([piece.text for piece in sentence], self._restorer)
            yield "".join(piece.gap + token for piece, token in zip(sentence, tokens, strict=True))
