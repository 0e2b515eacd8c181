"""Puts the numbers, units and abbreviations of a sentence into words."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator

from tvar._grammar import speech_model as model
from tvar._grammar.speech_model import Context
from tvar._io.patterns import number_pattern
from tvar._numbers.api import Numbers
from tvar._speech.choosing import Chooser
from tvar._speech.expressions import Expression, expressions_in
from tvar._speech.partners import Partners
from tvar._speech.replacements import Change
from tvar._speech.sentence import Sentence
from tvar._text.tools import TextTools

_ENDS_AS_SENTENCE = re.compile(r"[.!?…]\W*$")
_SAID_AT_ONCE = 4


class Verbalizer:
    def __init__(self, tools: TextTools, numbers: Numbers) -> None:
        self._tools = tools
        self._numbers = numbers
        self._sayings = numbers.sayings
        rules = self._sayings.rules.rules
        self._abbreviations = rules.get(model.ABBREVIATIONS, [])
        self._lines = rules.get(model.TEXT, []) + self._abbreviations
        self._partners = Partners(tools.morphology, numbers.transducer, self._sayings)
        conventions = tools.morphology.conventions
        # Without any rules, nothing else reads decimals and thousands.
        marked = number_pattern(conventions.thousands_marks, conventions.decimal_marks)
        self._digits = re.compile(f"{'' if self._lines else marked + '|'}[0-9]+|[^\\0-\\x7f]")

    def changes(self, sentence: Sentence, styles: Context) -> list[Change]:
        def accepts(expression: Expression) -> bool:
            return self._partners.settle(expression, sentence)

        found = list(expressions_in(sentence, self._lines, self._abbreviations, styles, accepts))
        chooser = Chooser(sentence, found, self._sayings, self._tools)
        changes: list[Change] = []
        at = 0
        for expression, words in zip(found, chooser.words(self._partners), strict=True):
            start, end = expression.place[:2]
            if words and not any(map(str.isnumeric, words)):
                changes += self._left_over(sentence.text, at, start, styles)
                changes.append((start, end, _in_its_place(words, expression, sentence)))
                at = end
        changes += self._left_over(sentence.text, at, len(sentence.text), styles)
        return list(_spaced(changes, sentence.text))

    def _left_over(self, text: str, start: int, end: int, styles: Context) -> Iterator[Change]:
        """The digits that no line has read, as in A4 or an address."""
        if any(map(str.isnumeric, text[start:end])):
            for found in self._digits.finditer(text, start, end):
                digits = found[0] if found[0].isascii() else _in_digits(found[0])
                if digits:
                    yield found.start(), found.end(), self._plainly(digits, styles)

    def _plainly(self, digits: str, styles: Context) -> str:
        read = self._sayings.read
        is_whole = len(digits) <= _SAID_AT_ONCE and digits[0] != "0"
        said = read(model.DIGITS, digits, styles)
        if not said and (is_whole or not digits.isdigit()):
            said = read(model.TYPED, digits)
        if said and not any(map(str.isnumeric, said.words)):
            return said.words
        return " ".join(self._numbers.said(digit) for digit in digits if digit.isdigit())


def _in_digits(letter: str) -> str:
    """Of a raised, circled or otherwise unusual digit or fraction, but not of a word of Chinese."""
    if not unicodedata.category(letter).startswith("N"):
        return ""
    value = unicodedata.numeric(letter, None)
    if value is None or value.is_integer():
        return "" if value is None else str(int(value))
    spelled = unicodedata.normalize("NFKC", letter)
    return str(value) if spelled == letter else spelled


def _in_its_place(words: str, expression: Expression, sentence: Sentence) -> str:
    """With the capital and the full stop of its sentence."""
    old = expression.found[0]
    if model.LAST in expression.options and old.endswith(".") and not words.endswith("."):
        is_fragment = sentence.is_first(expression.place)
        words += "" if is_fragment else "."
        is_sentence = not is_fragment
    else:
        is_sentence = bool(_ENDS_AS_SENTENCE.search(sentence.text[expression.place.end :][-20:]))
    has_capital = old[0].isupper() if old[0].isalpha() and not old.isupper() else is_sentence
    is_label = sentence.text.startswith(")", expression.place.end)
    if has_capital and sentence.is_first(expression.place) and not is_label:
        words = words[0].upper() + words[1:]
    return words


def _spaced(changes: list[Change], text: str) -> Iterator[Change]:
    """Digits and signs may touch a word, but words may not: MP3."""
    last_end, last = 0, ""
    for start, end, words in changes:
        last = text[start - 1] if start > last_end else last
        before = " " * (last.isalnum() and words[0].isalnum())
        after = " " * (text[end : end + 1].isalpha() and words[-1].isalnum())
        yield start, end, before + words + after
        last_end, last = end, after or words[-1]
