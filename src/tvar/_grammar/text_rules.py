"""Parses a description's `.text` files: what running text needs to know beyond the words."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from tvar._format.folders import Folder
from tvar._grammar.blocks import Line, blocks_in
from tvar._grammar.feature_tests import Test, parse_tests
from tvar._grammar.word_patterns import compiled
from tvar._io.errors import Location, unknown

_LETTERS = r"[^\W\d_]+"
_WORDS = rf"(?: {_LETTERS})+"
# Between two words of a sentence: a few spaces, or the end of a line.
GAP = r"(?:[ \u00a0\u202f]{1,8}|[ ]{0,2}\r?\n[ \t]{0,8})"
_TESTS = r"(?: !?\w\S*)+"
_DIRECTIVES = {
    "%accents": (_WORDS, "aá eéě …"),
    "%keyboard": (r"(?: \S+)+", "ROW ROW …"),
    "%confuse": (rf" [0-9]{{1,2}}(?: {_LETTERS}/{_LETTERS})+", "COST i/y mě/mně …"),
    "%multiword": (
        rf" {_LETTERS} ={_WORDS}(?: unless after{_TESTS})?",
        "TOKEN = WORD WORD [unless after TESTS]",
    ),
    "%enclitic": (rf" {_LETTERS} = {_LETTERS} if \w+=\w+", "ENDING = WORD if Name=Value"),
    "%contracted": (
        rf" {_LETTERS} = {_LETTERS} after{_WORDS}(?: if{_TESTS})?",
        "ENDING = WORD after WORD … [if TESTS]",
    ),
    "%abbreviations": (
        rf"{_WORDS}(?: before \S+| if{_TESTS})?",
        "WORD … [before PATTERN | if TESTS]",
    ),
    "%stemming": (rf"(?: {_LETTERS}(?:={_LETTERS})?)+", "ENDING ENDING=LETTERS …"),
    "%labels": (r"(?: \S+)+", "LEMMA …"),
    "%mistake": (r"(?: \S+)+? =(?: \S+)+", "PATTERN = CORRECTION [if TESTS]"),
    "%repeatable": (rf"(?: if{_TESTS}|{_WORDS})", "WORD … | if TESTS"),
    "%after_hyphen": (_WORDS, "WORD …"),
    "%ends_sentence": (r"(?: \S+)+", "ABBREVIATION …"),
    "%dot_optional": (r"(?: \S+)+", "ABBREVIATION …"),
}


class Enclitic(NamedTuple):
    ending: str
    word: str
    feature: tuple[str, str]


class Contraction(NamedTuple):
    words: list[str]
    # If there are any, a later word of the sentence must pass them.
    tests: tuple[Test, ...]


class Follower(NamedTuple):
    """What the token after an abbreviation must be, for the sentence to go on."""

    pattern: re.Pattern[str] | None
    tests: tuple[Test, ...]


class Mistake(NamedTuple):
    """In the pattern, a space stands for the gap between two words."""

    pattern: re.Pattern[str]
    correction: str
    # Some reading of the last word must pass them.
    tests: tuple[Test, ...]


@dataclass
class TextRules:
    # Each plain letter with the letters that add a diacritic to it.
    accents: dict[str, str] = field(default_factory=dict)
    keyboards: list[list[str]] = field(default_factory=list)
    # What was typed, what was meant, and the cost.
    confusions: list[tuple[str, str, int]] = field(default_factory=list)
    multiwords: dict[str, list[str]] = field(default_factory=dict)
    # Such a token is one word where it starts a sentence, or after a word that passes these.
    whole_after: dict[str, tuple[Test, ...]] = field(default_factory=dict)
    enclitics: list[Enclitic] = field(default_factory=list)
    contractions: dict[str, Contraction] = field(default_factory=dict)
    abbreviations: dict[str, list[Follower]] = field(default_factory=dict)
    # Each ending of an unknown word, with what may come in its place.
    stemming: dict[str, list[str]] = field(default_factory=dict)
    labels: set[str] = field(default_factory=set)
    mistakes: list[Mistake] = field(default_factory=list)
    # The words that may come twice in a row, each as the tests of a reading or as itself.
    repeatable: list[tuple[Test, ...]] = field(default_factory=list)
    repeatable_words: set[str] = field(default_factory=set)
    after_hyphen: set[str] = field(default_factory=set)
    ends_sentence: set[str] = field(default_factory=set)
    dot_optional: set[str] = field(default_factory=set)

    def stripping(self) -> dict[int, str]:
        """A table for `str.translate` that removes the diacritics."""
        pairs = [(letter, plain) for plain, group in self.accents.items() for letter in group]
        pairs += [(letter.upper(), plain.upper()) for letter, plain in pairs]
        return {ord(letter): plain for letter, plain in pairs if len(letter) == len(plain) == 1}


def load_text_rules(folder: Folder) -> TextRules:
    rules = TextRules()
    for block in blocks_in(folder, ".text"):
        line = block.joined()
        keyword, *items = line.text.split()
        if keyword not in _DIRECTIVES:
            raise line.where.error(unknown("directive", keyword, ["%format", *_DIRECTIVES]))
        pattern, usage = _DIRECTIVES[keyword]
        line.match(re.compile(keyword + pattern), f"'{keyword} {usage}'")
        _add(rules, keyword, items, line.where)
    return rules


def _with_tests(items: list[str], where: Location) -> tuple[list[str], tuple[Test, ...]]:
    """The items before `if`, and the tests after it."""
    head, _, tests = f" {' '.join(items)}".partition(" if ")
    return head.split(), parse_tests(Line(where, tests), None)


def _mistake(items: list[str], where: Location) -> Mistake:
    words, tests = _with_tests(items, where)
    text, _, correction = " ".join(words).partition(" = ")
    # The patterns are also searched for all at once, where these would mean something else.
    if not correction or re.search(r"\\[1-9]|\(\?[P(aiLmsux]", text):
        raise where.error("expected a pattern without flags or references, and its correction")
    compiled(text, text, where)
    # A line may be continued before a bar.
    spaced = text.replace(" |", "|").replace(" ", GAP)
    pattern = compiled(f"(?i:{spaced})(?:(?<!\\w)|(?![\\w-]))", text, where)
    try:
        pattern.sub(correction, "")
    except (re.error, IndexError) as error:
        raise where.error(f"bad correction {correction!r}: {error}") from None
    return Mistake(pattern, correction, tests)


def _add(rules: TextRules, keyword: str, items: list[str], where: Location) -> None:
    match keyword:
        case "%accents":
            rules.accents |= {group[0]: group[1:] for group in items}
        case "%keyboard":
            rules.keyboards.append(items)
        case "%confuse":
            for first, second in (pair.split("/") for pair in items[1:]):
                rules.confusions += [(first, second, int(items[0])), (second, first, int(items[0]))]
        case "%multiword":
            text, _, before = " ".join(items[2:]).partition(" unless after ")
            rules.multiwords[items[0]] = text.split()
            if before:
                rules.whole_after[items[0]] = parse_tests(Line(where, before), None)
        case "%enclitic":
            name, _, value = items[4].partition("=")
            rules.enclitics.append(Enclitic(items[0], items[2], (name, value)))
        case "%contracted":
            hosts, tests = _with_tests(items[4:], where)
            rules.contractions |= {h + items[0]: Contraction([h, items[2]], tests) for h in hosts}
        case "%abbreviations":
            words, tests = _with_tests(items, where)
            pattern = None
            if words[-2:-1] == ["before"]:
                words, pattern = words[:-2], compiled(words[-1], words[-1], where)
            for word in words:
                rules.abbreviations.setdefault(word, []).append(Follower(pattern, tests))
        case "%stemming":
            for ending, _, rest in (item.partition("=") for item in items):
                rules.stemming.setdefault(ending, []).append(rest)
        case "%labels":
            rules.labels.update(items)
        case "%mistake":
            rules.mistakes.append(_mistake(items, where))
        case "%repeatable":
            words, tests = _with_tests(items, where)
            rules.repeatable_words.update(words)
            rules.repeatable += [tests] if tests else []
        case "%after_hyphen":
            rules.after_hyphen.update(items)
        case "%ends_sentence":
            rules.ends_sentence.update(items)
        case "%dot_optional":
            rules.dot_optional.update(items)
