"""Finds the mistakes that a description's rules name, and words that are written twice."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain

from tvar._automaton.analysis import Analysis
from tvar._core.reading_tests import passes
from tvar._grammar.text_rules import GAP, Mistake, TextRules
from tvar._io.letters import APOSTROPHES, in_case_of
from tvar._io.limits import LONGEST_WORD
from tvar._io.patterns import plain_with_places

# Its start, its end and its correction.
Fault = tuple[int, int, str]

_START = rf"(?<![\w/{APOSTROPHES}-])"
_WORD = re.compile(r"[^\W\d_]+")
_REPEATED = re.compile(rf"{_START}([^\W\d_]+)(?:({GAP})(\1)(?![\w/{APOSTROPHES}-])){{1,500}}", re.I)
# A question or a cry may repeat anything, and a letter may be a label: a a b.
_DELIBERATE = re.compile(r"[?!]")
_AFTER_LABEL = re.compile(r"[.,)]| \w\b|$")
_SENTENCE_START = re.compile(r"(?:^|[.!?:…\n\x1f])\W*$")
_SENTENCE_CONTEXT = 8


class Mistakes:
    def __init__(self, rules: TextRules, analyze: Callable[[str], Sequence[Analysis]]) -> None:
        self._rules = rules
        self._analyze = analyze
        patterns = "|".join(mistake.pattern.pattern for mistake in rules.mistakes) or "(?!)"
        self._any = re.compile(f"{_START}(?=\\w)(?:{patterns})")
        self.may_name = self._any.fullmatch

    def correction(self, word: str) -> str:
        """Of one word, if a rule names it."""
        if len(word) <= LONGEST_WORD and self._any.fullmatch(word):
            return next((fault[2] for fault in self._named(word) if fault[1] == len(word)), "")
        return ""

    def found_in(self, given: str) -> Iterator[Fault]:
        text, places = plain_with_places(given)
        for start, end, correction in chain(self._named(text), self._doubled(text)):
            yield places[start], places[end], correction

    def _named(self, text: str) -> Iterator[Fault]:
        at = 0
        while suspect := self._any.search(text, at):
            at = suspect.start() + 1
            for mistake in self._rules.mistakes:
                found = mistake.pattern.match(text, suspect.start())
                if found and found[0] and self._is_certain(found, mistake):
                    correction = " ".join(found.expand(mistake.correction).split())
                    yield found.start(), found.end(), in_case_of(found[0], correction)
                    break

    def _is_certain(self, found: re.Match[str], mistake: Mistake) -> bool:
        words = _WORD.findall(found[0])
        # Unless all is in capitals, they make an acronym, which is read in its own way: s SMS.
        if not found[0].isupper() and any(len(each) > 1 and each.isupper() for each in words):
            return False
        if _is_letter(found):
            return False
        readings = self._analyze(words[-1]) if words else ()
        return not mistake.tests or any(passes(reading, mistake.tests) for reading in readings)

    def _doubled(self, text: str) -> Iterator[Fault]:
        if not (self._rules.repeatable or self._rules.repeatable_words):
            return
        for found in _REPEATED.finditer(text):
            (first, gap, second), (start, end) = found.groups(), found.span()
            # More than two are meant, and a capital is a name or a new sentence.
            if found[0] != first + gap + second or not second.islower():
                continue
            is_in_list = "\n" in gap and text[max(start - 1, 0) : start] != " "
            is_label = len(first) == 1 and (_is_letter(found) or _AFTER_LABEL.match(text, end))
            is_meant = is_in_list or is_label or _DELIBERATE.match(text, end)
            if not is_meant and self._is_single(second):
                yield start, end, first

    def _is_single(self, word: str) -> bool:
        """Whether it is a word that never follows itself."""
        readings = self._analyze(word)
        if not readings or word in self._rules.repeatable_words:
            return False
        likely = [reading for reading in readings if reading.pos == readings[0].pos]
        return not any(passes(each, tests) for tests in self._rules.repeatable for each in likely)


def _is_letter(found: re.Match[str]) -> bool:
    """Whether it starts with a lone capital inside a sentence: vitamin K, Karel V."""
    before = found.string[max(found.start() - _SENTENCE_CONTEXT, 0) : found.start()]
    is_capital = found[0][0].isupper() and not found[0][1:2].isalpha()
    return is_capital and not _SENTENCE_START.search(before)
