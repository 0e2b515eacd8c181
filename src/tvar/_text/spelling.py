"""Checks words, and suggests what was meant."""

from __future__ import annotations

import difflib
import math
import re
from collections.abc import Collection, Iterator

from tvar._automaton.analysis import Analysis
from tvar._core.features import values_of
from tvar._core.morphology import Morphology
from tvar._grammar.text_rules import TextRules
from tvar._io.letters import HYPHENS, in_case_of, plain
from tvar._io.limits import LONGEST_MISSPELLING
from tvar._text.edits import ANY_SLIP, Edits
from tvar._text.mistakes import Mistakes

_MOST_SUGGESTIONS = 10
# Each is tried until one finds a likely word: first one slip with a lost accent, then two slips.
_BUDGETS = (ANY_SLIP + 1, ANY_SLIP + 12)
_LIKELY = 26.0
_WIDEST_MARGIN = 14.0
# Costs in nats. A rare word is misspelt more readily than a common one, so rarity counts less.
_RARITY_WEIGHT = 0.7
_MISSING_SPACE = 5.0
_PERSONAL_WORD = 12.0
_DECLARED_WORD = 18.0
_PERSONAL_LIKENESS = 0.75
_HYPHENS = re.compile(f"[{HYPHENS}]")
_UP_TO_DOT = re.compile(r"[^.]+\.?")
_UP_TO_HYPHEN = re.compile(f"[^{HYPHENS}]+")
_NOT_PROSE = re.compile(r"\d|://|^www\.|\w@\w|_")


class Speller:
    def __init__(
        self,
        morphology: Morphology,
        rules: TextRules,
        edits: Edits,
        mistakes: Mistakes,
        allow_spoken: bool,
        personal: Collection[str],
    ) -> None:
        self._morphology = morphology
        self._rules = rules
        self._edits = edits
        self._mistakes = mistakes
        self._allow_spoken = allow_spoken
        self._personal = personal

    def check(self, text: str) -> bool:
        if self._is_plainly_right(text):
            return True
        word = _HYPHENS.sub("-", plain(text))
        if self._mistakes.correction(word) and word not in self._personal:
            return False
        if _NOT_PROSE.search(word) or not any(map(str.isalpha, word)):
            return True
        if word.startswith("-"):
            return word[1:].lower() in self._rules.after_hyphen
        if self._cost(word) < math.inf:
            return True
        if word.endswith("."):
            return len(word) == 2 or self.check(word.rstrip("."))  # an initial, or a full stop
        first, *others = word.split("-")
        return bool(others) and self._is_hyphenated(first, others)

    def _is_plainly_right(self, word: str) -> bool:
        """Most words are, and need no weighing of their readings."""
        readings = self._morphology.known(word)
        if not readings or word in self._rules.after_hyphen or not word.isalpha():
            return False
        feats = values_of(readings[0])
        return "Style" not in feats and "Abbr" not in feats and not self._mistakes.may_name(word)

    def is_personal(self, text: str) -> bool:
        return plain(text) in self._personal

    def culprits(self, run: str) -> list[tuple[int, str]]:
        """The wrong words in a run of them that dots and hyphens join, with their offsets."""
        if self.check(run):
            return []
        for pattern in (_UP_TO_DOT, _UP_TO_HYPHEN):
            if len(parts := list(pattern.finditer(run))) > 1:
                words = (p for p in parts if not (p.start() and self.check(f"-{p[0].rstrip('.')}")))
                found = [(p.start() + at, word) for p in words for at, word in self.culprits(p[0])]
                if found or pattern is _UP_TO_DOT:
                    return found
        return [(0, run.removesuffix("."))]

    def is_truncated(self, before: str, word: str, after: str) -> bool:
        """Whether it is a member, and a hyphen beside it stands for the rest of its compound."""
        if not self._morphology.conventions.members:
            return False
        if _HYPHENS.match(after) and self._morphology.known(f"{word}-"):
            return True
        return bool(_HYPHENS.match(before)) and self.check(word.capitalize())

    def _is_hyphenated(self, first: str, others: list[str]) -> bool:
        """Words may be joined at will, but a clitic goes only where the dictionary has it."""
        *middle, last = others
        if last.lower() in self._rules.after_hyphen:
            host = self._morphology.analyze([first, *middle][-1])
            if not any(reading.pos in self._morphology.conventions.hosts for reading in host):
                return False
            others = middle
        return all(self._cost(part) < math.inf for part in [first, *others])

    def suggest(self, text: str) -> tuple[str, ...]:
        word = plain(text)
        if not word or self.check(word):
            return ()
        if correction := self._mistakes.correction(_HYPHENS.sub("-", word)):
            return (correction,)
        found = list(self._sure_corrections(word))
        found += self._searched(word) if len(word) <= LONGEST_MISSPELLING else []
        # Of spellings that differ only in letter case, the likelier is enough.
        distinct: dict[str, str] = {}
        for spelling in (in_case_of(word, each) for each in found):
            if spelling != word:
                distinct.setdefault(spelling.lower(), spelling)
        return tuple(distinct.values())[:_MOST_SUGGESTIONS]

    def _searched(self, word: str) -> list[str]:
        costs: dict[str, float] = {}
        for budget in _BUDGETS:
            for spelling, cost in self._corrections(word, budget):
                costs[spelling] = min(cost, costs.get(spelling, cost))
            if min(costs.values(), default=math.inf) <= _LIKELY:
                break
        ranked = sorted(costs, key=lambda spelling: (costs[spelling], spelling.swapcase()))
        return [each for each in ranked if costs[each] <= costs[ranked[0]] + _WIDEST_MARGIN]

    def _sure_corrections(self, word: str) -> Iterator[str]:
        """The dot of an abbreviation, the hyphen of a clitic, a standard form for a spoken one."""
        if self._cost(f"{word}.") < math.inf:
            yield f"{word}."
        if word.lower() in self._rules.after_hyphen:
            yield f"-{word}"
        for spoken in self._morphology.analyze(word):
            wanted = {name: value for name, value in spoken.feats.items() if name != "Style"}
            for form in self._morphology.forms_of(spoken.lemma):
                if form.pos == spoken.pos and form.feats == wanted:
                    yield form.form
                    break

    def _corrections(self, word: str, budget: int) -> Iterator[tuple[str, float]]:
        for spelling, slips in self._edits.near(word, budget).items():
            if (cost := self._cost(spelling)) < math.inf:
                yield spelling, slips / 2 + _RARITY_WEIGHT * cost
        for spelling in difflib.get_close_matches(word, self._personal, cutoff=_PERSONAL_LIKENESS):
            yield spelling, _PERSONAL_WORD
        for split in range(1, len(word)):
            if (cost := self._cost(word[:split]) + self._cost(word[split:])) < math.inf:
                yield f"{word[:split]} {word[split:]}", _MISSING_SPACE + _RARITY_WEIGHT * cost

    def _cost(self, word: str) -> float:
        """How rare a word is, by all its acceptable readings; infinite if it has none."""
        if self._personal and any(each in self._personal for each in _dictionary_cases(word)):
            return _PERSONAL_WORD
        if word.lower() in self._rules.after_hyphen and word.islower():
            return math.inf
        paths = self._morphology.paths(word)
        share = sum(math.exp(-min(path[0], 99)) for path in paths if self._accepts(path[1]))
        if share:
            return -math.log(share)
        return _DECLARED_WORD if self._is_declared(word) else math.inf

    def _is_declared(self, word: str) -> bool:
        """The rules know some contractions and abbreviations that the dictionary lacks."""
        listed = self._rules.abbreviations if word.endswith(".") else self._rules.contractions
        return any(each in listed for each in _dictionary_cases(word.removesuffix(".")))

    def _accepts(self, reading: Analysis) -> bool:
        feats = reading.feats
        if feats.get("Style") == "Coll" and not self._allow_spoken:
            return False
        if (
            "Abbr" not in feats
            or reading.form.endswith(".")
            or reading.lemma in self._rules.dot_optional
        ):
            return True
        dotted = self._morphology.analyze(f"{reading.form}.")
        return not any(other.lemma == reading.lemma for other in dotted)


def _dictionary_cases(word: str) -> list[str]:
    """How a list may have a word that starts a sentence or is in capitals."""
    return [
        word,
        word[:1].lower() + word[1:],
        *([word.lower(), word.title()] if word.isupper() else []),
    ]
