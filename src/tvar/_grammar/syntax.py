"""The pieces of notation that several kinds of block share."""

from __future__ import annotations

import re

from tvar._grammar.blocks import Line

# The compiler keeps the planes from U+20000 up for its own symbols.
_LETTER = r"[^\s\x00-\x1f\x7f<>\[\](),:#@^~=+&%\\\U00020000-\U0010ffff]"
LETTERS = rf"{_LETTER}+"
# In a word, `-` separates segments and `\-` is a real hyphen.
WORD = rf"(?:\\-|{_LETTER})+"
NAME = r"[\w.-]+"
# A feature may hold a bracket of its own, as in Gender[psor].
IN_BRACKET = r"(?:[^\[\]]|\[[a-z]+\])*"
BRACKET = rf"(?: ?\[(?P<bracket>{IN_BRACKET})\])?"
NUMBER = r"[0-9]{1,3}(?:\.[0-9]+)?"
NOTHING = "_"
# In a word, where an inflectional prefix goes if that is not its start: auf|machen.
PREFIX_PLACE = "|"

_LIST_ITEM = re.compile(rf"(?:&{NAME})+|{WORD}")
_SEGMENT_BORDER = re.compile(r"(?<!\\)-")


def literal(text: str) -> str:
    """The letters that an affix or a lemma stands for."""
    return "" if text == NOTHING else text.replace("\\-", "-")


def prefixed(prefix: str, base: str) -> str:
    return base.replace(PREFIX_PLACE, prefix) if PREFIX_PLACE in base else prefix + base


def segments(word: str) -> tuple[str, ...]:
    if "-" not in word:
        return (word,)
    return tuple(map(literal, _SEGMENT_BORDER.split(word)))


def list_items(line: Line) -> list[str]:
    """Prefixes and `&LIST` references, separated by commas or spaces."""
    items = line.text.replace(",", " ").split()
    return [literal(Line(line.where, item).match(_LIST_ITEM, "a prefix")[0]) for item in items]
