"""Puts the parts for reading aloud together, each when it is first used."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property, partial

from tvar._grammar.speech_model import TEXT, Context
from tvar._io.errors import TvarError, unknown, warn
from tvar._numbers.api import Numbers
from tvar._speech.replacements import Rewriter
from tvar._speech.sentence import Sentence
from tvar._speech.transcripts import Transcriber
from tvar._speech.verbalizing import Verbalizer
from tvar._speech.words import Words
from tvar._text.tools import TextTools


class SpeechTools:
    def __init__(self, text: TextTools, numbers: Numbers) -> None:
        self._text = text
        self._numbers = numbers
        self._rules = numbers.sayings.rules
        self._words = Words(text.morphology)

    @cached_property
    def _verbalizer(self) -> Verbalizer:
        if TEXT not in self._rules.rules:
            code = self._text.morphology.compiled.code
            warn(f"{code!r} has no rules for reading aloud, so numbers are not inflected")
        return Verbalizer(self._text, self._numbers)

    @cached_property
    def _transcriber(self) -> Transcriber:
        return Transcriber(self._numbers, self._sentence)

    def _sentences(self, chunks: Iterable[str]) -> Iterator[Sentence]:
        for pieces in self._text.tokenizer.sentences(chunks):
            yield Sentence(pieces, self._words, self._rules)

    def _sentence(self, text: str) -> Sentence:
        return Sentence(list(self._text.tokenizer.tokens([text])), self._words, self._rules)

    def rewriter(self, style: str | Iterable[str], inverse: bool) -> Rewriter:
        styles = self._styles(style)
        if inverse and styles:
            raise TvarError("a style is for putting digits into words; the inverse reads them all")
        if inverse:
            return Rewriter(self._sentences, self._transcriber.changes)
        return Rewriter(self._sentences, partial(self._verbalizer.changes, styles=styles))

    def _styles(self, style: str | Iterable[str]) -> Context:
        given = (
            list(style) if isinstance(style, Iterable) and not isinstance(style, str) else [style]
        )
        if not all(isinstance(each, str) for each in given):
            raise TvarError("the style must be a string or a list of strings")
        names = " ".join(map(str, given)).replace(",", " ").split()
        for name in names:
            if name not in self._rules.styles:
                raise TvarError(unknown("style", name, self._rules.styles))
        return frozenset(names)
