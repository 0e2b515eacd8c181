"""Joins words and phrases, giving each the form that the next word calls for."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

from tvar._grammar.phrase_model import PhraseRules
from tvar._io.letters import as_text, in_case_of, plain
from tvar._io.limits import LONGEST_WORD

_LAST_WORD = re.compile(r"(?<![\w\-'’/])[^\W\d_]{1,9}$")
_FIRST_WORD = re.compile(r"\d{1,3}(?:[ \u00a0\u202f]\d{3}(?!\d))+|\d+|[^\W\d_]+")
_SENTENCE_END = re.compile(r"""(?:^|[.!?:…])\W*$""")
_LONGEST_ACRONYM = 4


class Joiner:
    """`say` gives the words for some digits."""

    def __init__(self, rules: PhraseRules, say: Callable[[str], str]) -> None:
        self._joinings, self._contractions = rules.joinings, rules.contractions
        self._elided = {x.changed for x in rules.joinings if x.changed.endswith("'")}
        self._say = say

    def join(self, given: Iterable[str]) -> str:
        parts = [text for part in given if (text := as_text(part).strip())]
        before = ""
        for index, following in enumerate(parts[1:]):
            end = parts[index][-LONGEST_WORD:]
            if last := _LAST_WORD.search(end):
                word = self._fitted(last[0], f"{before} {end[: last.start()]}", following)
                parts[index] = parts[index].removesuffix(last[0]) + word
            before = end
        if not (self._contractions or self._elided):
            return " ".join(parts)
        return "".join(self._spaced(parts))

    def _spaced(self, parts: list[str]) -> list[str]:
        """With a space between two parts, unless the first is elided or they contract."""
        found = parts[:1]
        for part in parts[1:]:
            last = found[-1].rpartition(" ")[2]
            first, space, rest = part.partition(" ")
            if contracted := self._contractions.get((last.lower(), first.lower())):
                found[-1] = (
                    found[-1].removesuffix(last) + in_case_of(last, contracted) + space + rest
                )
            elif last.lower().replace("’", "'") in self._elided:
                found[-1] += part
            else:
                found += " ", part
        return found

    def _fitted(self, word: str, before: str, following: str) -> str:
        joinings = [each for each in self._joinings if each.word == word.lower()]
        first = _FIRST_WORD.search(plain(following[:LONGEST_WORD])) if joinings else None
        in_capitals = before.isupper()
        # Elsewhere a capital is a letter or a numeral, as in Karel V.
        if first is None or not (word.islower() or in_capitals or _SENTENCE_END.search(before)):
            return word
        said = self._say(first[0]) if first[0][0].isdigit() else first[0]
        for joining in joinings:
            if joining.before.regex.match(said):
                is_shouted = in_capitals or (said.isupper() and len(said) > _LONGEST_ACRONYM)
                return in_case_of(word * 2 if is_shouted else word, joining.changed)
        return word
