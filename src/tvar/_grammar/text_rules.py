"""Parses a description's `.text` files: what running text needs to know beyond the words."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from tvar._format.folders import Folder
from tvar._grammar.blocks import blocks_in
from tvar._io.errors import unknown

_LETTERS = r"[^\W\d_]+"
_WORDS = rf"(?: {_LETTERS})+"
_DIRECTIVES = {
    "%accents": (_WORDS, "aá eéě …"),
    "%keyboard": (r"(?: \S+)+", "ROW ROW …"),
    "%confuse": (rf" [0-9]{{1,2}}(?: {_LETTERS}/{_LETTERS})+", "COST i/y mě/mně …"),
    "%multiword": (rf" {_LETTERS} ={_WORDS}", "TOKEN = WORD WORD"),
    "%enclitic": (rf" {_LETTERS} = {_LETTERS} if \w+=\w+", "ENDING = WORD if Name=Value"),
    "%after_hyphen": (_WORDS, "WORD …"),
    "%ends_sentence": (r"(?: \S+)+", "ABBREVIATION …"),
    "%dot_optional": (r"(?: \S+)+", "ABBREVIATION …"),
}


class Enclitic(NamedTuple):
    ending: str
    word: str
    feature: tuple[str, str]


@dataclass
class TextRules:
    # Each plain letter with the letters that add a diacritic to it.
    accents: dict[str, str] = field(default_factory=dict)
    keyboards: list[list[str]] = field(default_factory=list)
    # What was typed, what was meant, and the cost.
    confusions: list[tuple[str, str, int]] = field(default_factory=list)
    multiwords: dict[str, list[str]] = field(default_factory=dict)
    enclitics: list[Enclitic] = field(default_factory=list)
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
        _add(rules, keyword, items)
    return rules


def _add(rules: TextRules, keyword: str, items: list[str]) -> None:
    match keyword:
        case "%accents":
            rules.accents |= {group[0]: group[1:] for group in items}
        case "%keyboard":
            rules.keyboards.append(items)
        case "%confuse":
            for first, second in (pair.split("/") for pair in items[1:]):
                rules.confusions += [(first, second, int(items[0])), (second, first, int(items[0]))]
        case "%multiword":
            rules.multiwords[items[0]] = items[2:]
        case "%enclitic":
            name, _, value = items[4].partition("=")
            rules.enclitics.append(Enclitic(items[0], items[2], (name, value)))
        case "%after_hyphen":
            rules.after_hyphen.update(items)
        case "%ends_sentence":
            rules.ends_sentence.update(items)
        case "%dot_optional":
            rules.dot_optional.update(items)
