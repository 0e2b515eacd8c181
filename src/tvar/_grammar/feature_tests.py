"""Tests of a reading, such as `NOUN/PROPN Case=Nom/Acc !Abbr lemma=pan`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from tvar._grammar.blocks import Line
from tvar._grammar.tags import Inventory

LEMMA, POS = "lemma", "pos"


class Test(NamedTuple):
    name: str
    # Empty for any value.
    values: frozenset[str]
    wanted: bool


def all_hold(tests: Iterable[Test], facts: Mapping[str, str]) -> bool:
    """A plain loop, since a call for each test takes three times as long."""
    for name, values, wanted in tests:
        if (facts.get(name) in values if values else name in facts) != wanted:
            return False
    return True


def parse_tests(line: Line, inventory: Inventory | None) -> tuple[Test, ...]:
    """With an inventory, the names are checked against it."""
    return tuple(_test(Line(line.where, item), inventory) for item in line.text.split())


def _test(item: Line, inventory: Inventory | None) -> Test:
    text = item.text.removeprefix("!")
    name, _, values = (f"{POS}={text}" if text.isupper() else text).partition("=")
    if inventory and name != LEMMA and text not in inventory.features:
        for each in values.split("/") if name == POS else [text]:
            inventory.parse(each, item.where)
    return Test(name, frozenset(filter(None, values.split("/"))), text == item.text)
