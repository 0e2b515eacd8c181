"""Text in lower case and without diacritics, as people type a query."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping

from tvar._grammar.text_rules import TextRules
from tvar._io.patterns import MARKS

_LATIN = (*range(0xC0, 0x250), *range(0x1E00, 0x1F00))
_MARKS = range(ord(MARKS[0]), ord(MARKS[-1]) + 1)


class Folding:
    """Any Latin letter loses its marks. Another script loses those that `%accents` names."""

    def __init__(self, rules: TextRules, equal: Mapping[int, str]) -> None:
        parts = {code: unicodedata.normalize("NFD", chr(code)) for code in _LATIN}
        latin = {i: x[0] for i, x in parts.items() if x[1:] and x[0].isascii() and x[0].isalpha()}
        self.plain_letters = latin | rules.stripping() | dict(equal)
        # A list is quicker to translate by than a dict, which raises for each letter it lacks.
        self._table: list[str | int | None] = list(range(max(_LATIN[-1], *self.plain_letters) + 1))
        for code, plain in [*self.plain_letters.items(), *((code, None) for code in _MARKS)]:
            self._table[code] = plain

    def folded(self, text: str) -> str:
        text = text.lower()
        return text if text.isascii() else text.translate(self._table)
