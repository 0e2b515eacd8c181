"""Joins words and phrases, giving each the form that the next word calls for."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence

from tvar._automaton.analysis import Analysis
from tvar._grammar.feature_tests import POS, all_hold
from tvar._grammar.phrase_model import PhraseRules
from tvar._io.letters import as_text, in_case_of, plain
from tvar._io.limits import LONGEST_WORD

_LAST_WORD = re.compile(r"(?<![\w\-'’/])[^\W\d_]{1,9}$")
_FIRST_WORD = re.compile(r"\d{1,3}(?:[ \u00a0\u202f]\d{3}(?!\d))+|\d+|[^\W\d_]+")
_SENTENCE_END = re.compile(r"""(?:^|[.!?:…])\W*$""")
_BEFORE_LAST_WORD = re.compile(r"(?s:.*)[ '’](?=.)")
_LONGEST_ACRONYM = 4


class Joiner:
    """`say` gives the words for some digits."""

    def __init__(
        self,
        rules: PhraseRules,
        say: Callable[[str], str],
        analyze: Callable[[str], Sequence[Analysis]] = lambda word: (),
    ) -> None:
        self._joinings, self._contractions = rules.joinings, rules.contractions
        self._apart_before = rules.apart_before
        self._elided = {x.changed for x in rules.joinings if x.changed.endswith("'")}
        self._say, self._analyze = say, analyze
        # Whether two words can become one.
        self.merges = bool(self._contractions or self._elided)

    def join(self, given: Iterable[str]) -> str:
        parts = [text for part in given if (text := as_text(part).strip())]
        before = ""
        apostrophe = "’" if self._elided and any("’" in part for part in parts) else "'"
        for index, following in enumerate(parts[1:]):
            end = parts[index][-LONGEST_WORD:]
            if last := _LAST_WORD.search(end):
                word = self._fitted(last[0], f"{before} {end[: last.start()]}", following)
                parts[index] = parts[index].removesuffix(last[0]) + word.replace("'", apostrophe)
            before = end
        return "".join(self._spaced(parts)) if self.merges else " ".join(parts)

    def is_elided(self, word: str) -> bool:
        return word.lower().replace("’", "'") in self._elided

    def in_full(self, word: str) -> list[str]:
        """The words that an elided one may stand for."""
        elided = word.lower().replace("’", "'") if self.is_elided(word) else ""
        return [in_case_of(word[0], x.word) for x in self._joinings if x.changed == elided]

    def uncontracted(self, word: str) -> str:
        """Its two words, unless it is likelier to be a word of its own."""
        for (first, second), contracted in self._contractions.items():
            if contracted == word.lower() and all(
                "Clitic" in x.feats for x in self._analyze(word)[:1]
            ):
                return in_case_of(word, f"{first} {second}")
        return word

    def _spaced(self, parts: list[str]) -> list[str]:
        """With a space between two parts, unless one leans on the other or they contract."""
        found = parts[:1]
        for index, part in enumerate(parts[1:], 1):
            start = _BEFORE_LAST_WORD.match(found[-1])
            last = found[-1][start.end() :] if start else found[-1]
            first, space, rest = part.partition(" ")
            following = rest or "".join(parts[index + 1 : index + 2])
            if contracted := self._contraction(last, first, following):
                found[-1] = found[-1].removesuffix(last) + contracted + space + rest
            elif self.is_elided(last) or (first[0] == "-" and self._analyze(first)):
                found[-1] += part
            else:
                found += " ", part
        return found

    def _contraction(self, first: str, second: str, following: str) -> str:
        contracted = self._contractions.get((first.lower(), second.lower()), "")
        if tests := self._apart_before.get(contracted):
            word = _FIRST_WORD.match(plain(following[:LONGEST_WORD]))
            readings = self._analyze(word[0]) if word else ()
            if readings and all(all_hold(tests, {**x.feats, POS: x.pos}) for x in readings):
                return ""
        return in_case_of(first + second, contracted)

    def _fitted(self, word: str, before: str, following: str) -> str:
        joinings = [each for each in self._joinings if each.word == word.lower()]
        first = _FIRST_WORD.search(plain(following[:LONGEST_WORD])) if joinings else None
        in_capitals = before.isupper()
        # Elsewhere a capital is a letter or a numeral, as in Karel V.
        if first is None or not (word.islower() or in_capitals or _SENTENCE_END.search(before)):
            return word
        # Elision goes by the letters that are written: le 1er.
        if self._elided and first[0][0].isdigit():
            return word
        said = self._say(first[0]) if first[0][0].isdigit() else first[0]
        for joining in joinings:
            if joining.before.regex.match(said):
                is_shouted = in_capitals or (said.isupper() and len(said) > _LONGEST_ACRONYM)
                return in_case_of(word * 2 if is_shouted else word, joining.changed)
        return word
