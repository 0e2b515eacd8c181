"""Words that are made of listed ones: any number of first members, and a head that inflects."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from tvar._automaton.analysis import Analysis
from tvar._core.features import values_of
from tvar._core.layers import Path
from tvar._format.conventions import MemberRule
from tvar._io.limits import LONGEST_WORD

# Nearly any string is made of short and rare words, so each member must be long or common enough.
_SHORTEST = 3
_RAREST, _RAREST_BY_LENGTH = 18.5, {2: 13.5, 3: 13.5, 4: 15.5}
# Of a member that is no word: digits, an acronym or a prefix.
_SIGN_COST = 10.0
_REMEMBERED = 50_000


class Member(NamedTuple):
    text: str
    lemma: str


class Split(NamedTuple):
    cost: float
    members: tuple[Member, ...]
    # The readings of the rest.
    head: list[Path]

    @property
    def start(self) -> str:
        """As a lemma has it, where capitals hide a letter."""
        return "".join(
            lemma + text[len(lemma.upper()) :] if text.startswith(lemma.upper()) else text
            for text, lemma in self.members
        )


class Compounds:
    """`listed` gives the dictionary's readings. A first member is a form that ends in a hyphen."""

    def __init__(self, listed: Callable[[str, bool], list[Path]], rules: list[MemberRule]) -> None:
        self._listed, self._rules = listed, rules
        self._member = lru_cache(_REMEMBERED)(self._find_member)
        self._split = lru_cache(_REMEMBERED)(self._best_split)

    def split(self, word: str) -> Split | None:
        return self._split(word) if len(word) <= LONGEST_WORD else None

    def paths(self, word: str, any_case: bool) -> list[Path]:
        split = self.split(word)
        if split is None:
            return []
        found, length = [], sum(len(member.text) for member in split.members)
        for cost, head, base, stem in split.head:
            lemma = _attached(split.start, head.lemma, head.lemma)
            if any_case or lemma[0].islower() or not word[0].islower():
                reading = Analysis(word, lemma, head.pos, head.feats)
                found.append(
                    (cost + split.cost - split.head[0][0], reading, length + base, length + stem)
                )
        return found

    def forms(self, lemma: str, forms_of: Callable[[str], list[Analysis]]) -> list[Analysis]:
        """Those of a compound with this lemma, from the forms that its head has."""
        split = self.split(lemma)
        if split is None:
            return []
        start, heads = split.start, ((x.lemma, x.pos) for _, x, _, _ in split.head)
        return [
            Analysis(_attached(start, form.form, own), lemma, pos, form.feats)
            for own, pos in dict.fromkeys(heads)
            if _attached(start, own, own) == lemma
            for form in forms_of(own)
            if form.pos == pos
        ]

    def _best_split(self, word: str) -> Split | None:
        splits = (split for rule in self._rules for split in self._splits(word, rule))
        return min(splits, key=attrgetter("cost"), default=None)

    def _splits(self, word: str, rule: MemberRule) -> Iterator[Split]:
        hyphenated = self._before_hyphens(word, rule)
        if hyphenated is None:
            return
        # A final hyphen is the head's own: the whole is a first member.
        first = word.rfind("-", 0, -1) + 1
        # The cheapest members that reach each place.
        best = {first: hyphenated}
        for start in range(first, len(word)):
            if start not in best:
                continue
            cost, members = best[start]
            if members and (head := self._head(word[start:], rule, start == first)):
                yield Split(cost + head[0][0], members, head)
            for end in range(start + _SHORTEST - 1, len(word) - _SHORTEST + 1):
                text = word[start:end]
                found = self._member(_capitalized(text), rule)
                if found and (end not in best or cost + found[0] < best[end][0]):
                    best[end] = cost + found[0], (*members, Member(text, found[1]))

    def _before_hyphens(
        self, word: str, rule: MemberRule
    ) -> tuple[float, tuple[Member, ...]] | None:
        """A hyphen shows the border, so any word may stand before it."""
        total, members = 0.0, []
        for part in word[:-1].split("-")[:-1]:
            paths = self._listed(f"{part}-", True) or self._listed(part, True)
            paths = paths or self.paths(part, True) if part else []
            if not (paths or part.isupper() or part.isdecimal()):
                return None
            total += paths[0][0] if paths else _SIGN_COST
            members.append(Member(f"{part}-", paths[0][1].lemma if paths else part))
        return total, tuple(members)

    def _find_member(self, text: str, rule: MemberRule) -> tuple[float, str] | None:
        paths = self._listed(f"{text}-", False)
        for cost, reading, _, _ in sorted(paths, key=lambda x: not x[1].lemma.endswith("-")):
            if rule.features <= values_of(reading).items() and "Abbr" not in reading.feats:
                # No list counts a member that is never a word.
                if reading.lemma.endswith("-"):
                    return _SIGN_COST, reading.lemma
                if _is_common(text, cost):
                    return cost, reading.lemma
        return None

    def _head(self, text: str, rule: MemberRule, is_after_hyphen: bool) -> list[Path]:
        paths = self._listed(text if is_after_hyphen else _capitalized(text), False)
        paths = [x for x in paths if x[1].pos in rule.heads and "Clitic" not in x[1].feats]
        if is_after_hyphen or not paths:
            return paths
        cost, head, _, _ = paths[0]
        if len(text.removesuffix("-")) < _SHORTEST or "Abbr" in head.feats:
            return []
        # All the forms of a word may end a compound if its lemma may.
        cited = (x[0] for x in self._listed(head.lemma, False) if x[1].lemma == head.lemma)
        return paths if _is_common(text, cost) or _is_common(head.lemma, next(cited, cost)) else []


def _capitalized(text: str) -> str:
    """So it finds the words with a capital, and those without."""
    return text[:1].upper() + text[1:]


def _is_common(text: str, cost: float) -> bool:
    return cost <= _RAREST_BY_LENGTH.get(len(text), _RAREST)


def _attached(start: str, head: str, lemma: str) -> str:
    """A compound has a capital if the lemma of its head does."""
    if start.endswith("-"):
        return start + head
    if "-" not in start:
        start = start.capitalize() if lemma[0].isupper() else start.lower()
    return start + head.lower()
