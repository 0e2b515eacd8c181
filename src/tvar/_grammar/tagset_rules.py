"""Parses a description's `.tagset` files, which spell our tags in other tagsets."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from tvar._format.folders import Folder
from tvar._grammar.blocks import Line, blocks_in
from tvar._grammar.syntax import literal
from tvar._grammar.tags import Inventory

LEMMA, POS = "lemma", "pos"
_HEAD = re.compile(r"([a-z]+) \w+")
_RULE = re.compile(r"(?:(.+) )?=> (\S+)")


class Test(NamedTuple):
    name: str
    # Empty for any value.
    values: frozenset[str]
    wanted: bool

    def holds(self, facts: Mapping[str, str]) -> bool:
        return (
            facts.get(self.name) in self.values if self.values else self.name in facts
        ) == self.wanted


class Rule(NamedTuple):
    tests: list[Test]
    text: str


# The first rule of each field that holds gives that part of the tag.
Field = list[Rule]


def load_tagset_rules(folder: Folder, inventory: Inventory | None = None) -> dict[str, list[Field]]:
    """With an inventory, the names in the rules are checked against it."""
    tagsets: dict[str, list[Field]] = {}
    for head, body in blocks_in(folder, ".tagset"):
        name = head.match(_HEAD, "a tagset and a field, such as 'prague case'")[1]
        matches = [(line, line.match(_RULE, "'conditions => text'")) for line in body]
        tagsets.setdefault(name, []).append(
            [
                Rule(
                    [_test(Line(line.where, t), inventory) for t in (found[1] or "").split()],
                    literal(found[2]),
                )
                for line, found in matches
            ]
        )
    return tagsets


def _test(item: Line, inventory: Inventory | None) -> Test:
    text = item.text.removeprefix("!")
    name, _, values = (f"{POS}={text}" if text.isupper() else text).partition("=")
    if inventory and name != LEMMA and text not in inventory.features:
        for each in values.split("/") if name == POS else [text]:
            inventory.parse(each, item.where)
    return Test(name, frozenset(filter(None, values.split("/"))), text == item.text)
