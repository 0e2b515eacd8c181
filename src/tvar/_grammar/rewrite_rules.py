"""Parses the `%conllu` blocks of `.tagset` files, which rewrite a reading as treebanks have it."""

from __future__ import annotations

import re
from typing import NamedTuple

from tvar._grammar.blocks import Block, Line
from tvar._grammar.feature_tests import LEMMA, POS, Test, parse_tests
from tvar._grammar.tags import Inventory
from tvar._grammar.word_patterns import compiled

FORM, GUESSED = "form", "guessed"
# It starts a lemma that is still to be fetched, from the form or from another of its readings.
FROM = "<"
ALL_FEATURES = "*"

_RULE = re.compile(r"(?:(.+) )?=> (.+)")
_FEATURE = r"[A-Z][A-Za-z0-9]*(?:\[[a-z]+\])?"
_VALUE = r"[A-Z0-9][A-Za-z0-9,]*"
_DECLARED = re.compile(rf"({_FEATURE})=({_VALUE}(?:/{_VALUE})*)")
_CHANGE = re.compile(
    rf"[A-Z]+|!\*|!{_FEATURE}|{_FEATURE}={_VALUE}|{LEMMA}(?:=[^<].*|<[A-Z]+|<{FORM})"
)


class Rewrite(NamedTuple):
    tests: tuple[Test, ...]
    # An empty value removes the feature.
    changes: tuple[tuple[str, str], ...]


class Rewrites:
    """Each rule that holds is applied, in order, and sees what those before it did."""

    def __init__(self, inventory: Inventory | None) -> None:
        self.rules: list[Rewrite] = []
        # A reading has the pattern's name among its facts if its form fits.
        self.patterns: dict[str, re.Pattern[str]] = {}
        self._inventory = inventory and Inventory(
            inventory.parts_of_speech, dict(inventory.features)
        )

    def add(self, block: Block) -> None:
        for item in block.head.text.split()[1:]:
            name, values = Line(block.head.where, item).match(_DECLARED, "Name=Value").groups()
            if self._inventory:
                features = self._inventory.features
                features[name] = [*features.get(name, ()), *values.split("/")]
        for line in block.body:
            conditions, changes = line.match(_RULE, "'conditions => changes'").groups("")
            tests = (self._test(Line(line.where, item)) for item in conditions.split())
            made = (self._change(Line(line.where, item)) for item in changes.split())
            self.rules.append(Rewrite(tuple(tests), tuple(made)))

    def _test(self, item: Line) -> Test:
        name = item.text.removeprefix("!")
        if name.startswith(f"{FORM}="):
            pattern = name.partition("=")[2]
            whole = "." * pattern.startswith("*") + pattern
            self.patterns[name] = compiled(whole, pattern, item.where)
        elif name != GUESSED:
            return parse_tests(item, self._inventory)[0]
        return Test(name, frozenset(), name == item.text)

    def _change(self, item: Line) -> tuple[str, str]:
        text = item.match(_CHANGE, "a change, such as ADJ, Case=Nom, !Style or lemma=x")[0]
        if text == f"!{ALL_FEATURES}":
            return ALL_FEATURES, ""
        if text.startswith(LEMMA + FROM):
            source = text.removeprefix(LEMMA + FROM)
            if source != FORM:
                parse_tests(Line(item.where, source), self._inventory)
            return LEMMA, FROM + source
        name, _, value = text.removeprefix("!").partition("=")
        parse_tests(item, self._inventory)
        return (name, value) if value or text.startswith("!") else (POS, text)
