"""Parses a description's `.derive` files: the patterns of word formation."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from tvar._format.folders import Folder
from tvar._grammar.blocks import Block, Line, blocks_in
from tvar._grammar.conditions import Condition, parse_condition
from tvar._grammar.model import Description
from tvar._grammar.syntax import NAME, NUMBER, list_items, literal
from tvar._io.errors import Location, unknown

_HEAD = re.compile(
    rf"(?P<formant>\S+) @(?P<meaning>{NAME}) \[(?P<base>[^\[\]]*)\] > \[(?P<derived>[^\[\]]*)\]"
    rf"(?: ~(?P<cost>-?{NUMBER}))?"
)
_CHANGE = re.compile(r"(\w+)>(\w+)")
_DIRECTIVE = re.compile(rf"%(alternation|vowels) ({NAME})((?: \S+)+)|%underived(?: .+)?")
# In the place of a formant: whichever prefix the word has.
ANY_PREFIX = "prefix"

Change = tuple[str, str]


class Alternation(NamedTuple):
    changes: list[Change]
    # Whether consonants may stand between it and the ending.
    is_in_root: bool


class Endings(NamedTuple):
    changes: list[Change]
    alternations: list[Alternation]


class Pattern(NamedTuple):
    formant: str
    meaning: str
    base: Condition
    derived: Condition
    cost: float
    prefixes: list[str]
    endings: list[Endings]


@dataclass
class Patterns:
    patterns: list[Pattern] = field(default_factory=list)
    underived: set[str] = field(default_factory=set)
    alternations: dict[str, Alternation] = field(default_factory=dict)


def load_patterns(folder: Folder, description: Description) -> Patterns:
    blocks = list(blocks_in(folder, ".derive"))
    found = Patterns()
    for block in blocks:
        if block.head.text.startswith("%"):
            _directive(block.joined(), found)
    found.patterns = [
        _pattern(block, description, found)
        for block in blocks
        if not block.head.text.startswith("%")
    ]
    return found


def _directive(line: Line, found: Patterns) -> None:
    expected = "'%alternation NAME k>č …', '%vowels NAME á>a …' or '%underived WORD …'"
    kind, name, changes = line.match(_DIRECTIVE, expected).groups()
    if not kind:
        found.underived.update(list_items(Line(line.where, line.text.removeprefix("%underived"))))
    elif name in found.alternations:
        raise line.where.error(f"duplicate alternation {name!r}")
    else:
        found.alternations[name] = Alternation(_changes(changes, line.where), kind == "vowels")


def _changes(text: str, where: Location) -> list[Change]:
    matches = (Line(where, item).match(_CHANGE, "a change such as t>tel") for item in text.split())
    return [(literal(found[1]), literal(found[2])) for found in matches]


def _pattern(block: Block, description: Description, found: Patterns) -> Pattern:
    where = block.head.where
    head = block.head.match(_HEAD, "a pattern such as '-tel @agent [VERB] > [NOUN]'")
    prefixes, endings = [], []
    for line in block.body:
        if line.text.startswith("prefixes "):
            prefixes += list_items(Line(line.where, line.text.removeprefix("prefixes")))
            continue
        changes, _, names = line.text.partition(" with ")
        for name in names.split():
            if name not in found.alternations:
                raise line.where.error(unknown("alternation", name, found.alternations))
        alternations = [found.alternations[name] for name in names.split()]
        endings.append(Endings(_changes(changes, line.where), alternations))
    if not (prefixes or endings):
        raise where.error("the pattern has no indented endings or prefixes")
    base, derived = (
        parse_condition(head[side], description, where) for side in ("base", "derived")
    )
    cost = float(head["cost"] or 0)
    unchanged = [Endings([("", "")], [])]
    return Pattern(
        head["formant"], head["meaning"], base, derived, cost, prefixes, endings or unchanged
    )
