"""Cuts a stream of text into tokens and sentences, as the Universal Dependencies treebanks do."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from tvar._automaton.analysis import Analysis
from tvar._format.conventions import Conventions
from tvar._grammar.text_rules import TextRules
from tvar._io.letters import APOSTROPHES, HYPHENS, INVISIBLE, plain
from tvar._io.limits import LONGEST_TOKEN
from tvar._io.patterns import MARKS, address_pattern, number_pattern, word_pattern
from tvar._text.sentences import Splitter
from tvar._text.tokens import Piece

# With the marks and skin tones that belong to it, and the emoji that are joined to it.
_SIGN = rf"[{MARKS}\ufe0f\U0001f3fb-\U0001f3ff]*"
_SYMBOL = rf"\S{_SIGN}(?:\u200d[^\w\s\0-\u20ff]{_SIGN})*"
_JOINT = re.compile(f"([{HYPHENS}.])")
_HYPHEN = re.compile(f"[{HYPHENS}]")
_LONGEST_ENCLITIC = 12
_PROCLITIC = re.compile(rf"\w+[{APOSTROPHES}](?=\w)")
# So much of a piece is held back, since the next may continue its last token: 10 000.
_LOOKAHEAD = 8


class Tokenizer:
    def __init__(
        self,
        analyze: Callable[[str], Sequence[Analysis]],
        rules: TextRules,
        conventions: Conventions,
    ) -> None:
        self._analyze = analyze
        self._elides = bool(conventions.elision)
        self.splitter = Splitter(analyze, rules, conventions)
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
            for part in self._parts(text):
                yield Piece(part, start, gap)
                start, gap = start + len(part), ""
        else:
            yield Piece(text, start, gap)

    def _parts(self, text: str) -> list[str]:
        """A listed form with an apostrophe or a hyphen at its edge is a word: *l'a-t-il*."""
        if not self._elides:
            return _JOINT.split(text)
        first, text = self._proclitics(text)
        last: list[str] = []
        while not self._is_one_word(text) and (enclitic := self._enclitic(text)):
            text, last = text.removesuffix(enclitic), [enclitic, *last]
        for part in [text] if self._is_one_word(text) else _JOINT.split(text):
            proclitics, host = self._proclitics(part)
            first += *proclitics, host
        return first + last

    def _proclitics(self, text: str) -> tuple[list[str], str]:
        """Those that it starts with, and the rest."""
        parts = []
        while (found := _PROCLITIC.match(text)) and not self._is_one_word(text):
            if not self._analyze(plain(found[0])):
                break
            parts.append(found[0])
            text = text[found.end() :]
        return parts, text

    def _enclitic(self, text: str) -> str:
        """The longest that it ends in."""
        starts = (x.start() for x in _HYPHEN.finditer(text, max(len(text) - _LONGEST_ENCLITIC, 1)))
        return next((text[at:] for at in starts if self._analyze(plain(text[at:]))), "")

    def _is_one_word(self, text: str) -> bool:
        """*e-mail* and *s.r.o* are, but not *je-li* or *Praha-Brno*."""
        return any("Clitic" not in r.feats for r in self._analyze(plain(text)))

    def sentences(self, chunks: Iterable[str]) -> Iterator[list[Piece]]:
        return self.splitter.sentences(self.tokens(chunks))


def _safe_end(text: str) -> int:
    """Up to where the tokens cannot depend on text that is still to come."""
    if text.endswith("\n") and len(text.rstrip()) > len(text) - LONGEST_TOKEN:
        return len(text.rstrip())
    head = text[:-_LOOKAHEAD]
    end = len(head) - len(head.rsplit(None, 1)[-1]) if head[-1:].strip() else len(head.rstrip())
    return end if len(text) - end < LONGEST_TOKEN else len(text)
