"""Goes through a stream of text sentence by sentence, and replaces stretches of it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from tvar._speech.sentence import Sentence

# Its start, its end and its new text, in the plain text of a sentence.
Change = tuple[int, int, str]


class Replacement(NamedTuple):
    """`text`, which is at `start:end` of what was given, becomes `new_text`."""

    start: int
    end: int
    text: str
    new_text: str


Replacement.__module__ = "tvar"


class Rewriter(NamedTuple):
    sentences: Callable[[Iterable[str]], Iterator[Sentence]]
    changes: Callable[[Sentence], list[Change]]

    def _in_given(self, sentence: Sentence) -> Iterator[Change]:
        for start, end, text in self.changes(sentence):
            if text != sentence.text[start:end]:
                new = _with_line_breaks(sentence.as_given(start, end), text)
                yield sentence.places[start], sentence.places[end], new

    def replacements(self, chunks: Iterable[str]) -> Iterator[Replacement]:
        for sentence in self.sentences(chunks):
            given, offset = sentence.given, sentence.offset
            for start, end, text in self._in_given(sentence):
                yield Replacement(offset + start, offset + end, given[start:end], text)

    def rewritten(self, chunks: Iterable[str]) -> Iterator[str]:
        for sentence in self.sentences(chunks):
            yield changed(sentence.given, self._in_given(sentence))


def changed(text: str, changes: Iterable[Change]) -> str:
    parts: list[str] = []
    at = 0
    for start, end, new in changes:
        parts += text[at:start], new
        at = end
    return "".join(parts) + text[at:]


def _with_line_breaks(old: str, new: str) -> str:
    """The lines of a text stay as many as they were."""
    breaks = "".join(letter for letter in old if letter in "\r\n")
    head, space, tail = new.rpartition(" ")
    return new if not breaks else f"{head}{breaks}{tail}" if space else new + breaks
