"""Cuts a stream of text into tokens and sentences, as the Universal Dependencies treebanks do."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from tvar._automaton.walk import Analysis
from tvar._format.conventions import Conventions
from tvar._grammar.text_rules import TextRules
from tvar._io.letters import APOSTROPHES, HYPHENS, INVISIBLE, plain, without_invisible
from tvar._io.limits import LONGEST_SENTENCE, LONGEST_TOKEN
from tvar._io.patterns import MARKS, address_pattern, number_pattern, word_pattern

# With the marks and skin tones that belong to it, and the emoji that are joined to it.
_SIGN = rf"[{MARKS}\ufe0f\U0001f3fb-\U0001f3ff]*"
_SYMBOL = rf"\S{_SIGN}(?:\u200d[^\w\s\0-\u20ff]{_SIGN})*"
_JOINT = re.compile(f"([{HYPHENS}.])")
# So much of a piece is held back, since the next may continue its last token: 10 000.
_LOOKAHEAD = 8
_BLANK_LINE = re.compile(r"\n\s*\n|\r\s*\r|\u2029")
_ENDS = ".!?…"
_CLOSING_BRACKETS = ")]"
_OPENING_BRACKETS_AND_DASHES = "([–—-"
_ROMAN = re.compile("[IVXLC]+")
_LONGEST_ORDINAL = 3


class Piece(NamedTuple):
    """A token, where it starts, and the white space before it."""

    text: str
    start: int
    gap: str

    @property
    def is_spaced(self) -> bool:
        """An invisible mark is no space."""
        return bool(self.gap.strip(INVISIBLE))


class Tokenizer:
    def __init__(
        self,
        analyze: Callable[[str], Sequence[Analysis]],
        rules: TextRules,
        conventions: Conventions,
    ) -> None:
        self._analyze = analyze
        self._rules = rules
        self._has_ordinal_dot = conventions.has_ordinal_dot
        self._closers = {*conventions.closing_quotes, *_CLOSING_BRACKETS}
        self._openers = {*conventions.opening_quotes, *_OPENING_BRACKETS_AND_DASHES}
        tokens = [
            address_pattern(conventions.quotes),
            number_pattern(conventions.thousands_marks, conventions.decimal_marks),
            f"(?P<word>{word_pattern(HYPHENS + APOSTROPHES + '.')})",
            r"\.{2,}",
            _SYMBOL,
            r"\Z",
        ]
        self._token = re.compile(rf"(?P<gap>[\s{INVISIBLE}]*)(?P<text>{'|'.join(tokens)})")

    def tokens(self, chunks: Iterable[str]) -> Iterator[Piece]:
        """Every character is in one token or gap. A last gap comes with an empty token."""
        text, offset = "", 0
        for chunk in chunks:
            text += chunk
            end = _safe_end(text)
            for found in self._token.finditer(text):
                if found.end() > end or not found[0]:
                    end = found.start()
                    break
                yield from self._pieces(found, offset)
            text, offset = text[end:], offset + end
        for found in self._token.finditer(text):
            if found[0]:
                yield from self._pieces(found, offset)

    def _pieces(self, found: re.Match[str], offset: int) -> Iterator[Piece]:
        gap, text, start = found["gap"], found["text"], offset + found.start("text")
        if found["word"] and not text.isalpha() and not self._is_one_word(text):
            for part in _JOINT.split(text):
                yield Piece(part, start, gap)
                start, gap = start + len(part), ""
        else:
            yield Piece(text, start, gap)

    def _is_one_word(self, text: str) -> bool:
        """*e-mail* and *s.r.o* are, but not *je-li* or *Praha-Brno*."""
        return any("Clitic" not in r.feats for r in self._analyze(plain(text)))

    def sentences(self, chunks: Iterable[str]) -> Iterator[list[Piece]]:
        sentence: list[Piece] = []
        for piece in self.tokens(chunks):
            if sentence and self._starts_sentence(sentence, piece):
                yield sentence
                sentence = []
            sentence.append(piece)
        if sentence:
            yield sentence

    def _starts_sentence(self, before: list[Piece], piece: Piece) -> bool:
        if not (piece.text and before[-1].text) or len(before) >= LONGEST_SENTENCE:
            return True
        if not piece.is_spaced:
            return False
        if len(piece.gap) > 1 and _BLANK_LINE.search(without_invisible(piece.gap)):
            return True
        end = len(before) - 1
        while end and before[end].text in self._closers:
            end -= 1
        first = piece.text[0]
        if before[end].text[0] not in _ENDS:
            return False
        if not (first.isupper() or first.isdigit() or first in self._openers):
            return False
        is_dot = end == len(before) - 1 and before[end].text == "." and not before[end].is_spaced
        return not (is_dot and end and self._owns_dot(before[:end], piece.text))

    def _owns_dot(self, before: list[Piece], following: str) -> bool:
        """Whether a dot belongs to an initial, an ordinal or an abbreviation before it."""
        word = plain(before[-1].text)
        if word.isdigit() or (_ROMAN.fullmatch(word) and len(word) > 1):
            if len(before) == 1 or not self._has_ordinal_dot:
                return len(before) == 1  # the number of an item in a list
            if following[0].isdigit():
                return len(word) <= _LONGEST_ORDINAL
            readings = self._analyze(plain(following))
            is_counted = bool(readings) and readings[0].pos in ("ADJ", "NOUN")
            return is_counted and (len(word) <= _LONGEST_ORDINAL or not word.isdigit())
        readings = self._analyze(f"{word}.")
        if readings and (following[0].isdigit() or not self._is_plain_word(word)):
            return following[0].isdigit() or readings[0].lemma not in self._rules.ends_sentence
        return len(word) == 1 and word.isalpha()

    def _is_plain_word(self, text: str) -> bool:
        """An abbreviation such as *hod* is a word too, and the commoner decides."""
        readings = self._analyze(text)
        return bool(readings) and "Abbr" not in readings[0].feats and len(text) > 1


def _safe_end(text: str) -> int:
    """Up to where the tokens cannot depend on text that is still to come."""
    if text.endswith("\n") and len(text.rstrip()) > len(text) - LONGEST_TOKEN:
        return len(text.rstrip())
    head = text[:-_LOOKAHEAD]
    end = len(head) - len(head.rsplit(None, 1)[-1]) if head[-1:].strip() else len(head.rstrip())
    return end if len(text) - end < LONGEST_TOKEN else len(text)
