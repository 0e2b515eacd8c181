"""Chooses among a language's code pages, by which of them reads the bytes as its words."""

from __future__ import annotations

import codecs
import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import cache
from itertools import islice

from tvar._io.code_pages import HIGH_BYTES, CodePages, Doubt, is_code_page

# So many words are judged at a time, and after so many known letters the language is not in doubt.
_MOST_JUDGED = 500
_ENOUGH_KNOWN = 20
_CLEAR_MAJORITY = 2
_WORD = r"[^\0-@\[-`{-\x7f]+\.?"
_CONTROL = r"[\x80-\x9f]"
_ACCENTED_LATIN = "[\u00c0-\u024f]"


class Choice:
    """Decodes the pieces of one file, and narrows the pages down only where they differ."""

    def __init__(self, pages: CodePages) -> None:
        self._left = list(filter(is_code_page, pages.names))
        self._is_word = pages.is_word
        # The name of the page that was taken without proof, until the reader has told of it.
        self.presumed = ""
        self._known = self._unknown = 0

    def decode(self, data: bytes) -> str:
        """Raises `Doubt` and decides nothing if the words do not bear a reading out."""
        readings = self._readings(data)
        if len(set(readings.values())) > 1:
            readings = self._best(readings, data)
        page, text = next(iter(readings.items()))
        if self._known < _ENOUGH_KNOWN and not data.isascii():
            self._confirm(page, text, data)
        self._left = list(readings)
        return text

    def presume(self, data: bytes) -> str:
        """The reading with most words, or else the first, unless it is plainly another script."""
        readings = self._readings(data)
        page = max(readings, key=lambda page: self._count(_words(readings[page], page), bool)[0])
        text = readings[page]
        is_mostly_accents = len(re.findall(_ACCENTED_LATIN, text)) > len(re.findall("[A-z]", text))
        if is_mostly_accents and re.search(_ACCENTED_LATIN + "{6}", text):
            raise Doubt("the encoding cannot be told", 0)
        self._left, self._known, self.presumed = [page], _ENOUGH_KNOWN, _page_name(page)
        return text

    def _readings(self, data: bytes) -> dict[str, str]:
        readings = {page: data.decode(page, "replace") for page in self._left}
        flaws = {page: re.search(f"{_CONTROL}|\ufffd", text) for page, text in readings.items()}
        if all(flaws.values()):
            start = max(
                (flaw.start() for flaw in flaws.values() if flaw), default=_first_high(data)
            )
            names = " or ".join(["UTF-8", *map(_page_name, self._left)])
            raise Doubt(f"not valid {names}", data.count(b"\n", 0, start))
        return {page: text for page, text in readings.items() if not flaws[page]}

    def _best(self, readings: dict[str, str], data: bytes) -> dict[str, str]:
        """Only the words that the pages read differently can tell them apart."""
        words = {page: _words(text, page) for page, text in readings.items()}
        shared = set.intersection(*map(set, words.values()))
        counts = {
            page: self._count((word for word in found if word not in shared), _is_marked)
            for page, found in words.items()
        }
        best = max(readings, key=lambda page: counts[page][0])
        known, unknown = counts[best]
        rivals = [page for page in readings if readings[page] != readings[best]]
        if known < max(unknown, 1) or any(counts[page][0] == known for page in rivals):
            pairs = zip(readings[best], readings[rivals[0]], strict=True)
            start = next(i for i, (first, second) in enumerate(pairs) if first != second)
            names = " or ".join(sorted(map(_page_name, readings), reverse=True))
            raise Doubt(f"this could be {names}, or another", data.count(b"\n", 0, start))
        return {page: text for page, text in readings.items() if page not in rivals}

    def _confirm(self, page: str, text: str, data: bytes) -> None:
        """Most letters beyond ASCII must be in known words; or some, in text that is known well."""
        words = _words(text, page)
        known, unknown = self._count(words, _marked_letters)
        known, unknown = known + self._known, unknown + self._unknown
        if known <= unknown:
            long_known, long_unknown = self._count(words, _is_long)
            if unknown:
                is_right = known > 0 and long_known > _CLEAR_MAJORITY * long_unknown
            else:  # only punctuation is at stake
                is_right = long_known >= long_unknown
            if not is_right:
                line = data.count(b"\n", 0, _first_high(data))
                problem = f"not UTF-8, and as {_page_name(page)} too few of its words are known"
                raise Doubt(problem, line)
        self._known, self._unknown = known, unknown

    def _count(self, words: Iterable[str], weight: Callable[[str], int]) -> tuple[int, int]:
        """The weight of those that are known, and of those that are not."""
        known = unknown = 0
        for word in islice(filter(weight, words), _MOST_JUDGED):
            if self._knows(word):
                known += weight(word)
            else:  # any text has unknown names
                unknown += 1 if word[0].isupper() else weight(word)
        return known, unknown

    def _knows(self, word: str) -> bool:
        # Nearly any lone letter abbreviates something, so it counts only with its dot.
        spellings = {word, word.removesuffix(".")}
        return any(len(spelling) > 1 and self._is_word(spelling) for spelling in spellings)


def _words(text: str, page: str) -> list[str]:
    """Each once. A symbol stays in its word, since it may be a misread letter."""
    found = dict.fromkeys(re.findall(_WORD, text.translate(_punctuation(page))))
    return [word for word in found if any(map(_is_letter, word))]


def _is_letter(character: str) -> bool:
    """An accent on its own is never meant."""
    return character.isalpha() or unicodedata.category(character) == "Sk"


def _marked_letters(word: str) -> int:
    return sum(_is_letter(letter) and not letter.isascii() for letter in word)


def _is_marked(word: str) -> bool:
    return _marked_letters(word) > 0


def _is_long(word: str) -> bool:
    """Short words are in every language's dictionary."""
    return sum(map(str.isalpha, word)) > 2


@cache
def _punctuation(page: str) -> dict[int, str]:
    kinds = {ord(mark): unicodedata.category(mark) for mark in HIGH_BYTES.decode(page, "ignore")}
    return {code: " " * (kind != "Cf") for code, kind in kinds.items() if kind[0] in "PZC"}


def _first_high(data: bytes) -> int:
    return len(data) - len(data.lstrip(bytes(range(0x80))))


def _page_name(page: str) -> str:
    name = codecs.lookup(page).name.upper()
    return re.sub("^CP(?=125)", "Windows-", name).replace("ISO8859", "ISO-8859")
