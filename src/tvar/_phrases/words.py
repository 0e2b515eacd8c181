"""Cuts the start of a text into the words of a phrase."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from tvar._io.letters import APOSTROPHES, HYPHENS, plain
from tvar._io.limits import LONGEST_WORD
from tvar._io.patterns import MARKS, PROCLITIC, word_pattern

_JOINERS = APOSTROPHES + HYPHENS + "."
_PIECE = re.compile(rf"(?P<word>{word_pattern(_JOINERS)}\.?)|[^\s{MARKS}]")
_UP_TO_DOT = re.compile(r"[^.]+\.?")
_PART = re.compile(f"[^{HYPHENS}]+|.")
_PHRASE_END = re.compile(r"[\t;\n\r\v\f\x85\u2028\u2029]")
_FIRST_WORD = re.compile(r"\w")


class Span(NamedTuple):
    """A word or a mark. `text` is as the dictionary would spell it."""

    start: int
    end: int
    text: str


def spans_of(
    text: str, is_known: Callable[[str], object], is_elided: Callable[[str], bool] | None = None
) -> Iterator[Span]:
    """From the first word up to a tab, a semicolon or a line break, less the marks at the end."""
    first = _FIRST_WORD.search(text)
    if first is None:
        return
    stop = _PHRASE_END.search(text, first.start())
    end = stop.start() if stop else len(text)
    marks: list[Span] = []
    for piece in _PIECE.finditer(text, first.start(), end):
        if not piece["word"]:
            marks.append(Span(*piece.span(), piece[0]))
            continue
        yield from marks
        marks = []
        is_last = not _FIRST_WORD.search(text, piece.end(), end)
        word, start = piece[0], piece.start()
        while is_elided and (found := PROCLITIC.match(word)) and is_elided(found[0]):
            yield Span(start, start + found.end(), found[0])
            word, start = word[found.end() :], start + found.end()
        yield from _split(word, start, is_last, is_known)


def _split(
    word: str, start: int, is_last: bool, is_known: Callable[[str], object]
) -> Iterator[Span]:
    """What the dictionary has whole stays so. Else a dot ends a word, and a hyphen is one."""

    def is_whole(text: str) -> bool:
        return len(text) <= LONGEST_WORD and bool(is_known(plain(text)))

    if is_last and word.endswith(".") and len(word) > 2 and not is_whole(word):
        word = word[:-1]  # a full stop
    for piece in [word] if is_whole(word) else _UP_TO_DOT.findall(word):
        for part in [piece] if is_whole(piece) else _PART.findall(piece):
            yield Span(start, start + len(part), "-" if part in HYPHENS else plain(part))
            start += len(part)
