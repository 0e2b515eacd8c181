"""Parses a description's `.tagset` files, which spell our tags as other tools and treebanks do."""

from __future__ import annotations

import re
from typing import NamedTuple

from tvar._format.folders import Folder
from tvar._grammar.blocks import Block, Line, blocks_in
from tvar._grammar.feature_tests import Test, parse_tests
from tvar._grammar.rewrite_rules import Rewrites
from tvar._grammar.syntax import literal
from tvar._grammar.tags import Inventory
from tvar._io.errors import unknown

_HEAD = re.compile(r"([a-z]+) \w+")
_RULE = re.compile(r"(?:(.+) )?=> (\S+)")
_ALSO = re.compile(r"%also ([a-z]+) ([1-9][0-9]?|\S)")


class Rule(NamedTuple):
    tests: tuple[Test, ...]
    text: str


# The first rule of each field that holds gives that part of the tag.
Field = list[Rule]


class TagsetRules(NamedTuple):
    fields: dict[str, list[Field]]
    # By tagset, and by position or attribute: the letters that others write there.
    also: dict[str, dict[str, list[Rule]]]
    rewrites: Rewrites


def load_tagset_rules(folder: Folder, inventory: Inventory | None = None) -> TagsetRules:
    """With an inventory, the names in the rules are checked against it."""
    rules = TagsetRules({}, {}, Rewrites(inventory))
    for block in blocks_in(folder, ".tagset"):
        head = block.head
        directive = head.text.split()[0]
        if directive == "%conllu":
            rules.rewrites.add(block)
        elif directive == "%also":
            name, place = head.match(_ALSO, "'%also TAGSET POSITION', or an attribute").groups()
            if name not in rules.fields:
                raise head.where.error(unknown("tagset", name, rules.fields))
            rules.also.setdefault(name, {}).setdefault(place, []).extend(_rules(block, inventory))
        else:
            name = head.match(_HEAD, "a tagset and a field, such as 'prague case'")[1]
            rules.fields.setdefault(name, []).append(_rules(block, inventory))
    return rules


def _rules(block: Block, inventory: Inventory | None) -> list[Rule]:
    matches = [(line, line.match(_RULE, "'conditions => text'")) for line in block.body]
    return [
        Rule(parse_tests(Line(line.where, found[1] or ""), inventory), literal(found[2]))
        for line, found in matches
    ]
