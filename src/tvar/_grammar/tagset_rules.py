"""Parses a description's `.tagset` files, which spell our tags in other tagsets."""

from __future__ import annotations

import re
from typing import NamedTuple

from tvar._format.folders import Folder
from tvar._grammar.blocks import Line, blocks_in
from tvar._grammar.feature_tests import Test, parse_tests
from tvar._grammar.syntax import literal
from tvar._grammar.tags import Inventory

_HEAD = re.compile(r"([a-z]+) \w+")
_RULE = re.compile(r"(?:(.+) )?=> (\S+)")


class Rule(NamedTuple):
    tests: tuple[Test, ...]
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
                    parse_tests(Line(line.where, found[1] or ""), inventory),
                    literal(found[2]),
                )
                for line, found in matches
            ]
        )
    return tagsets
