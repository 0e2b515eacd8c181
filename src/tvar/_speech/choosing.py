"""Chooses the form of each expression of a sentence: by its governor, by the rules' preferences,
and only where those leave different words, by the tagger."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import pairwise

from tvar._automaton.analysis import Analysis
from tvar._grammar import speech_model as model
from tvar._grammar.speech_model import Context, all_met
from tvar._numbers.sayings import Sayings, features_of
from tvar._speech.expressions import Expression
from tvar._speech.partners import Partners, case_in
from tvar._speech.sentence import Sentence
from tvar._text.candidates import Weighted
from tvar._text.tools import TextTools


class Chooser:
    """For one sentence."""

    def __init__(
        self, sentence: Sentence, expressions: list[Expression], sayings: Sayings, tools: TextTools
    ) -> None:
        self._sentence = sentence
        self._expressions = expressions
        self._sayings = sayings
        self._tools = tools
        self._facts = [each.line.references | {each.line.role} for each in expressions]
        # Those that are in the case of the one before.
        self._coordinated: set[int] = set()

    def words(self, partners: Partners) -> list[str]:
        self._link(partners)
        governed = list(map(self._narrow, self._expressions))
        found, case = [], ""
        for index, expression in enumerate(self._expressions):
            choices = list(expression.choices)
            if index in self._coordinated and not governed[index]:
                choices = _narrowed(choices, frozenset([case]).intersection)
                governed[index] = governed[index - 1]
            choice = self._likeliest(index, self._preferred(index, choices, governed[index]))
            found.append(self._words(expression, choice))
            case = case_in(choice)
        return found

    def _words(self, expression: Expression, choice: Context) -> str:
        said = expression.said(choice, self._sayings)
        return said.words if said else ""

    def _link(self, partners: Partners) -> None:
        pairs = list(enumerate(pairwise(self._expressions)))
        for index, (earlier, later) in reversed(pairs):
            between = self._sentence.words[earlier.reach : later.place.first]
            if len(between) != 1 or between[0].text.lower() not in self._sayings.rules.links:
                continue
            shares_case = between[0].pos != "ADP"
            borrows = (
                earlier.is_alone and not earlier.line.role and _is_bare(earlier, self._sayings)
            )
            if borrows and later.line.role != model.FOLLOWS:
                partners.borrow(earlier, later, shares_case)
                self._facts[index] |= self._facts[index + 1]
            if shares_case and (borrows or earlier.line is later.line):
                self._coordinated.add(index + 1)

    def _narrow(self, expression: Expression) -> bool:
        """Leaves the choices that suit the words before it, and tells if a preposition governs."""
        sentence, choices = self._sentence, expression.choices
        first = expression.place.first
        while expression.line.role in (model.FOLLOWS, model.COUNTED) and first:
            first -= 1
            if not first or sentence.words[first - 1].pos not in ("NOUN", "PROPN", "NUM"):
                break
        at, modifiers = sentence.lead_in(first)
        cases = self._cases_after(at) if at >= 0 else frozenset()
        kept = _narrowed(choices, cases.intersection)
        for word in modifiers:
            own = set(map(case_in, word.cells))
            kept = [x for x in kept if own & (x | self._governs(expression, x))] or kept
        expression.choices = {choice: choices[choice] for choice in kept}
        return not cases.isdisjoint(kept[0])

    def _cases_after(self, at: int) -> Context:
        word = self._sentence.words[at]
        is_preposition = word.pos == "ADP" or (word.governs and self._tagged[at].pos == "ADP")
        return word.governs if is_preposition else frozenset()

    @cached_property
    def _tagged(self) -> list[Analysis]:
        return self._tools.tagging.tag([word.text for word in self._sentence.words])

    def _governs(self, expression: Expression, choice: Context) -> Context:
        said = expression.said(choice, self._sayings)
        return said.governs if said else choice

    def _preferred(self, index: int, choices: list[Context], is_governed: bool) -> list[Context]:
        expression = self._expressions[index]
        flags = [model.ALONE] * expression.is_alone + [model.GOVERNED] * is_governed
        facts = self._facts[index].union(expression.options, flags)
        place = expression.place
        for _, wanted, conditions, neighbours in self._sayings.rules.preferences:
            if len(choices) > 1 and all_met(conditions, facts):
                kept = _narrowed(choices, wanted.intersection)
                if len(kept) < len(choices) and self._sentence.all_fit(neighbours, place):
                    choices = kept
        return choices

    def _likeliest(self, index: int, choices: list[Context]) -> Context:
        expression = self._expressions[index]
        spoken = {choice: self._words(expression, choice) for choice in choices}
        spoken = {choice: words for choice, words in spoken.items() if words}
        if len(set(spoken.values())) <= 1:
            return next(iter(spoken or expression.choices))
        shares = self._shares[index]
        totals = dict.fromkeys(spoken.values(), 0.0)
        for choice, words in spoken.items():
            totals[words] += shares.get(choice, 0)
        return max(spoken, key=lambda choice: (totals[spoken[choice]], shares.get(choice, 0)))

    @cached_property
    def _shares(self) -> list[dict[Context, float]]:
        """How likely the tagger finds each choice, with one word standing for each expression."""
        tokens: list[str | Weighted] = [word.text for word in self._sentence.words]
        offered = list(map(self._stand_ins, self._expressions))
        orders = [sorted(set(each.values()), key=_by_cost) for each in offered]
        positions, removed = [], 0
        for expression, order in zip(self._expressions, orders, strict=True):
            first, following = expression.place.first, expression.place.following
            positions.append(first - removed)
            if order:
                tokens[first - removed : following - removed] = [order]
                removed += following - first - 1
        weighed = self._tools.tagging.weigh_forms(tokens)
        found = []
        for position, each, order in zip(positions, offered, orders, strict=True):
            shares = dict(zip(order, weighed[position] or [1], strict=False))
            rivals = Counter(each.values())
            found.append({choice: shares[x] / rivals[x] for choice, x in each.items()})
        return found

    def _stand_ins(self, expression: Expression) -> dict[Context, tuple[float, Analysis]]:
        """For each choice, a word that shows it: the last of a number, or else the first."""
        found = {}
        for choice in expression.choices:
            wanted, words = features_of(choice), self._words(expression, choice).split()
            ordered = reversed(words) if expression.line.role == model.COUNTS else words
            paths = (path for word in ordered for path in self._tools.morphology.weighted(word))
            for cost, reading in paths:
                if _shows(reading, wanted):
                    found[choice] = cost, reading
                    break
        return found


def _shows(reading: Analysis, wanted: dict[str, str]) -> bool:
    feats = reading.feats
    has_case = reading.pos != "ADP" and feats.get("Case") == wanted.get("Case")
    return has_case and all(feats.get(name, value) == value for name, value in wanted.items())


def _by_cost(weighted: tuple[float, Analysis]) -> tuple[float, str, str]:
    return weighted[0], weighted[1].form, str(weighted[1].feats)


def _is_bare(expression: Expression, sayings: Sayings) -> bool:
    """Whether it has no noun of its own."""
    said = expression.said(next(iter(expression.choices)), sayings)
    return bool(said and not said.head)


def _narrowed(choices: Iterable[Context], suits: Callable[[Context], object]) -> list[Context]:
    """Those that suit, unless none does."""
    return list(filter(suits, choices)) or list(choices)
