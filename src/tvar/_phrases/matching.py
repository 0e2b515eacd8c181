"""Which items of the rules a word can fill, and so which lines can start with it.

Both are worked out once for all the words that look alike to the rules.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from tvar._grammar.phrase_model import PhraseItem, PhraseLine, PhraseRules
from tvar._phrases.options import Option, OptionKind, Options

_REMEMBERED = 5000


class Outlook(NamedTuple):
    """What can start at a word. A guess is among the items if the word has the shape for it."""

    items: frozenset[PhraseItem]
    lines: dict[str, list[PhraseLine]]


class _Start(NamedTuple):
    """The items that can be first. `...` is one that any word fills."""

    items: frozenset[PhraseItem]
    may_be_empty: bool


class Matcher:
    def __init__(self, rules: PhraseRules, options: Options, agreeing: Iterable[str]) -> None:
        self.agreeing = frozenset(agreeing) - {"Case"}
        self._rules = rules
        self._options = options
        items = (item for lines in rules.rules.values() for line in lines for item in line.items)
        self._items = [item for item in items if item.kind != "rule"]
        self._texts = {item.name.lower() for item in self._items if item.kind == "text"}
        self._texts.update(*rules.lists.values())
        self._start_of_rule = cache(self._find_start)
        self._starts = {
            name: [(line, self._start_of(line)) for line in lines]
            for name, lines in rules.rules.items()
        }
        self._outlook = lru_cache(_REMEMBERED)(self._new_outlook)
        self.at_end = self._with_lines(frozenset())

    def outlook(self, word: str, case: str | None) -> Outlook:
        options, lowered = self._options.known(word), word.lower()
        built_in = {
            "Word": word[0].isalpha(),
            "Capital": word[0].isupper(),
            "Capitals": word.isupper() and len(word) > 1,
            "Unknown": not options,
            "Rare": all(x.is_rare for x in options if x.reading.pos == "PROPN"),
        }
        shapes = [name for name, holds in built_in.items() if holds]
        shapes += (name for name, shape in self._rules.shapes.items() if shape.fullmatch(word))
        texts = self._texts.intersection((lowered, lowered.removesuffix(".")))
        kinds = frozenset(option.kind for option in options)
        return self._outlook(frozenset(shapes), frozenset(texts), kinds, case)

    def options(self, item: PhraseItem, word: str, case: str | None) -> list[Option]:
        """The readings with which a word inflects in the place of an item of its outlook."""
        if item.kind == "word":
            found = self._options.known(word)
        elif item.name:
            found = self._options.by_rule(word, item.name)
        else:
            found = self._options.by_ending(word)
        return [option for option in found if _fits(item, option.kind, case)]

    def _new_outlook(
        self,
        shapes: frozenset[str],
        texts: frozenset[str],
        kinds: frozenset[OptionKind],
        case: str | None,
    ) -> Outlook:
        def can_fill(item: PhraseItem) -> bool:
            if item.kind == "text":
                return item.name.lower() in texts
            if item.kind == "list":
                return not texts.isdisjoint(self._rules.lists[item.name])
            if not all((name in shapes) == wanted for name, wanted in item.shapes):
                return False
            if item.kind != "word" or not item.brackets:
                return True
            has_others = all(any(x in kind.passes for kind in kinds) for x in item.brackets[1:])
            return has_others and any(_fits(item, kind, case) for kind in kinds)

        return self._with_lines(frozenset(filter(can_fill, self._items)))

    def _with_lines(self, items: frozenset[PhraseItem]) -> Outlook:
        lines = {
            name: [
                line
                for line, start in starts
                if start.may_be_empty or not items.isdisjoint(start.items)
            ]
            for name, starts in self._starts.items()
        }
        return Outlook(items, lines)

    def _find_start(self, rule: str) -> _Start:
        starts = list(map(self._start_of, self._rules.rules[rule]))
        items = frozenset(item for start in starts for item in start.items)
        return _Start(items, any(start.may_be_empty for start in starts))

    def _start_of(self, line: PhraseLine) -> _Start:
        items: frozenset[PhraseItem] = frozenset()
        for item in line.items:
            start = _Start(frozenset([item]), item.kind == "rest")
            if "Case" in item.features:
                return _Start(items, True)  # an outlook knows only one case, so it is always tried
            if item.kind == "rule":
                start = self._start_of_rule(item.name)
            items |= start.items
            if not (start.may_be_empty or item.count in ("?", "*")):
                return _Start(items, False)
        return _Start(items, True)


def _fits(item: PhraseItem, kind: OptionKind, case: str | None) -> bool:
    if item.brackets and item.brackets[0] not in kind.passes:
        return False
    # A verb has no case to fit, but a noun that has none cannot inflect.
    return item.role == "=" or kind.case == case or (kind.case is None and not kind.is_noun)
