"""Finds the cheapest ways in which the rules account for the words of a phrase."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from tvar._grammar.feature_tests import all_hold
from tvar._grammar.phrase_model import PhraseItem, PhraseLine
from tvar._phrases.matching import Matcher, Outlook
from tvar._phrases.options import Option

# Of the parses that end alike, so many are kept: enough to see whether the best has a rival.
_KEPT = 3
# In nats. Wide enough to keep a guess at the gender that the caller asks for.
_WIDEST_MARGIN = 12.0

# The values of the features that agree, other than case.
Agreement = frozenset[tuple[str, str]]
# A word's position, and its reading.
Member = tuple[int, Option]


class Group(NamedTuple):
    """Words that inflect together."""

    agreement: Agreement
    members: tuple[Member, ...]


class Parse(NamedTuple):
    cost: float
    end: int
    agreement: Agreement = frozenset()
    members: tuple[Member, ...] = ()
    # Phrases inside it that share only its case.
    others: tuple[Group, ...] = ()
    is_unsure: bool = False
    changes_gender: bool = False


class Chart:
    """`asked` is what the caller wants, which `if` and `unless` test."""

    def __init__(self, words: Sequence[str], matcher: Matcher, asked: Mapping[str, str]) -> None:
        self._words = words
        self._matcher = matcher
        self._asked = asked
        self._outlooks: dict[tuple[int, str | None], Outlook] = {}
        self._known: dict[tuple[object, int, str | None], list[Parse]] = {}

    def parses(self, rule: str, case: str | None) -> list[Parse]:
        """Those of all the words, taken to be in a case, cheapest first."""
        whole = (parse for parse in self._rule(rule, 0, case) if parse.end == len(self._words))
        return sorted(whole, key=_cost)

    def _outlook(self, start: int, case: str | None) -> Outlook:
        if (found := self._outlooks.get((start, case))) is None:
            is_end = start == len(self._words)
            found = (
                self._matcher.at_end if is_end else self._matcher.outlook(self._words[start], case)
            )
            self._outlooks[start, case] = found
        return found

    def _rule(self, name: str, start: int, case: str | None) -> list[Parse]:
        key = name, start, case
        if key not in self._known:
            found: list[Parse] = []
            for line in self._outlook(start, case).lines[name]:
                if not line.guards or all_hold(line.guards, self._asked):
                    found += self._line(line, start, case)
            self._known[key] = _best(found)
        return self._known[key]

    def _line(self, line: PhraseLine, start: int, case: str | None) -> list[Parse]:
        parses = [Parse(line.cost, start, frozenset(), (), (), line.is_unsure, line.changes_gender)]
        for item in line.items:
            longer = self._extended(parses, item, case)
            parses = parses + longer if item.count in ("?", "*") else longer
            # Each round moves on by a word at least, so this ends.
            while item.count in ("*", "+") and longer:
                longer = self._extended(longer, item, case)
                parses = parses + longer
            if not parses:
                break
        return parses

    def _extended(self, parses: list[Parse], item: PhraseItem, case: str | None) -> list[Parse]:
        found = []
        for first in parses:
            for second in self._item(item, first.end, case):
                agreement = _unified(first.agreement, second.agreement)
                if agreement is not None and (second.end > first.end or not item.count):
                    found.append(
                        Parse(
                            first.cost + second.cost,
                            second.end,
                            agreement,
                            first.members + second.members,
                            first.others + second.others,
                            first.is_unsure or second.is_unsure,
                            first.changes_gender or second.changes_gender,
                        )
                    )
        return _best(found)

    def _item(self, item: PhraseItem, start: int, case: str | None) -> list[Parse]:
        if item.kind == "rest":
            return [Parse(0, len(self._words))]
        case, is_rule = item.features.get("Case", case), item.kind == "rule"
        outlook = self._outlook(start, case)
        if not (outlook.lines[item.name] if is_rule else item in outlook.items):
            return []
        key = item, start, case
        if key not in self._known:
            found = list((self._phrase if is_rule else self._word)(item, start, case))
            self._known[key] = _in_role(found, item.role) if item.role and found else found
        return self._known[key]

    def _phrase(self, item: PhraseItem, start: int, case: str | None) -> Iterator[Parse]:
        required = frozenset(
            pair for pair in item.features.items() if pair[0] in self._matcher.agreeing
        )
        for parse in self._rule(item.name, start, case):
            if (agreement := _unified(parse.agreement, required)) is not None:
                yield parse if agreement is parse.agreement else parse._replace(agreement=agreement)

    def _word(self, item: PhraseItem, index: int, case: str | None) -> Iterator[Parse]:
        if item.kind != "guess" and (item.role == "=" or not item.brackets):
            yield Parse(0, index + 1)
            return
        for option in self._matcher.options(item, self._words[index], case):
            members, is_guess = ((index, option),), option.reading.guessed
            yield Parse(option.cost, index + 1, option.kind.agreement, members, (), is_guess)


def _cost(parse: Parse) -> float:
    return parse.cost


def _unified(first: Agreement, second: Agreement) -> Agreement | None:
    if second <= first:
        return first
    both = first | second
    return both if len(dict(both)) == len(both) else None


def _in_role(parses: list[Parse], role: str) -> list[Parse]:
    """Words that stay, or that inflect on their own, no longer agree with those around."""
    found = []
    for parse in parses:
        others = (Group(parse.agreement, parse.members), *parse.others) if role == "+" else ()
        found.append(Parse(parse.cost, parse.end, frozenset(), (), others, parse.is_unsure))
    return _best(found)


def _best(parses: list[Parse]) -> list[Parse]:
    if len(parses) < 2:
        return parses
    kept: dict[tuple[int, Agreement], dict[object, Parse]] = {}
    least: dict[int, float] = {}
    for parse in sorted(parses, key=_cost):
        if parse.cost > least.setdefault(parse.end, parse.cost) + _WIDEST_MARGIN:
            continue
        alike = kept.setdefault((parse.end, parse.agreement), {})
        if len(alike) < _KEPT:
            alike.setdefault((parse.members, parse.others, parse.changes_gender), parse)
    return [parse for alike in kept.values() for parse in alike.values()]
