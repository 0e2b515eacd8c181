"""Parses a description's `.derive` files: the patterns of word formation."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from tvar._format.folders import Folder
from tvar._grammar.blocks import Block, Line, blocks_in
from tvar._grammar.conditions import Condition, WordClass, parse_condition
from tvar._grammar.model import Description
from tvar._grammar.syntax import NAME, NUMBER, WORD, list_items, literal
from tvar._io.errors import Location, TvarError, unknown

_HEAD = re.compile(
    rf"(?P<formant>\S+) @(?P<meaning>{NAME}) \[(?P<base>[^\[\]]*)\] > \[(?P<derived>[^\[\]]*)\]"
    rf"(?: ~(?P<cost>-?{NUMBER}))?"
)
_CHANGE = re.compile(r"(\w+)>(\w+)")
_DIRECTIVE = re.compile(rf"%(alternation|vowels|prefixes) ({NAME})((?: \S+)+)|%underived(?: .+)?")
_SHARES = re.compile(r"shares ([0-9]{1,2})")
_NAMED = re.compile(rf"({WORD}) ?> ?({WORD}(?: {WORD})*)")
# In the place of a formant: whichever prefix the word has.
ANY_PREFIX = "prefix"
# In the place of a suffix: the word is a bare stem.
NO_SUFFIX = "∅"

Change = tuple[str, str]


class Alternation(NamedTuple):
    changes: list[Change]
    # Whether consonants may stand between it and the ending.
    is_in_root: bool


class Endings(NamedTuple):
    changes: list[Change]
    alternations: list[Alternation]


class Side(NamedTuple):
    """What a base or a derived word must be, and what it must not."""

    required: Condition
    excluded: tuple[Condition, ...]

    def holds(self, word: WordClass) -> bool:
        return self.required.holds(word) and not any(x.holds(word) for x in self.excluded)


class Head(NamedTuple):
    formant: str
    meaning: str
    base: Side
    derived: Side
    cost: float


class Pattern(NamedTuple):
    head: Head
    # Those that only the derived word has, and those that both have.
    prefixes: list[str]
    kept: list[Change]
    endings: list[Endings]
    fewest_shared: int


class NamedBase(NamedTuple):
    """One link of a `%base` directive."""

    base: str
    derived: str
    head: Head | None
    where: Location


@dataclass
class Patterns:
    patterns: list[Pattern] = field(default_factory=list)
    underived: set[str] = field(default_factory=set)
    # By the derived word.
    named: dict[str, NamedBase] = field(default_factory=dict)
    alternations: dict[str, Alternation] = field(default_factory=dict)
    prefix_lists: dict[str, list[Change]] = field(default_factory=dict)


def load_patterns(folder: Folder, description: Description) -> Patterns:
    blocks = list(blocks_in(folder, ".derive"))
    found = Patterns()
    for block in blocks:
        if block.head.text.split()[0] == "%base":
            for link in _named_bases(block, description):
                _add_named(link, found.named)
        elif block.head.text.startswith("%"):
            _directive(block.joined(), found)
    for link in found.named.values():
        if link.derived in found.underived:
            raise link.where.error(f"{link.derived!r} has a base here, but is also %underived")
    found.patterns = [
        _pattern(block, description, found)
        for block in blocks
        if not block.head.text.startswith("%")
    ]
    return found


def _directive(line: Line, found: Patterns) -> None:
    expected = (
        "'%alternation NAME k>č …', '%vowels NAME á>a …', '%prefixes NAME do vy>vý …', "
        "'%underived WORD …' or '%base BASE > WORD'"
    )
    kind, name, changes = line.match(_DIRECTIVE, expected).groups()
    if not kind:
        found.underived.update(list_items(Line(line.where, line.text.removeprefix("%underived"))))
    elif kind == "prefixes":
        if name in found.prefix_lists:
            raise line.where.error(f"duplicate list of prefixes {name!r}")
        pairs = (item if ">" in item else f"{item}>{item}" for item in changes.split())
        found.prefix_lists[name] = _changes(" ".join(pairs), line.where)
    elif name in found.alternations:
        raise line.where.error(f"duplicate alternation {name!r}")
    else:
        found.alternations[name] = Alternation(_changes(changes, line.where), kind == "vowels")


def _named_bases(block: Block, description: Description) -> Iterator[NamedBase]:
    first = Line(block.head.where, block.head.text.removeprefix("%base").strip())
    head = _head(first, description) if "@" in first.text else None
    lines = block.body if head else [first, *block.body]
    items = [Line(x.where, item.strip()) for x in lines for item in x.text.split(",")]
    if not any(item.text for item in items):
        raise first.where.error("%base names no words")
    for item in items:
        if item.text:
            base, words = item.match(
                _NAMED, "a base and its words, such as 'víno > vinař'"
            ).groups()
            for word in words.split():
                yield NamedBase(literal(base), literal(word), head, item.where)


def _add_named(link: NamedBase, named: dict[str, NamedBase]) -> None:
    if earlier := named.get(link.derived):
        raise link.where.error(f"{link.derived!r} already has a base, at {earlier.where}")
    chain = [link.derived, link.base]
    while chain[-1] in named:
        chain.append(named[chain[-1]].base)
    if chain[-1] == link.derived:
        raise cycle_error(chain, link.where)
    named[link.derived] = link


def cycle_error(chain: list[str], where: Location) -> TvarError:
    """Each word of the chain comes from the next."""
    return where.error(f"the bases form a cycle: {' > '.join(reversed(chain))}")


def _changes(text: str, where: Location) -> list[Change]:
    matches = (Line(where, item).match(_CHANGE, "a change such as t>tel") for item in text.split())
    return [(literal(found[1]), literal(found[2])) for found in matches]


def _head(line: Line, description: Description) -> Head:
    head = line.match(_HEAD, "a pattern such as '-tel @agent [VERB] > [NOUN]'")
    base, derived = (_side(head[side], description, line.where) for side in ("base", "derived"))
    return Head(head["formant"], head["meaning"], base, derived, float(head["cost"] or 0))


def _side(text: str, description: Description, where: Location) -> Side:
    required = " ".join(item for item in text.split() if not item.startswith("!"))
    excluded = [item[1:] for item in text.split() if item.startswith("!")]
    if not all(excluded):
        raise where.error("expected a condition right after '!'")
    return Side(
        parse_condition(required, description, where),
        tuple(parse_condition(item, description, where) for item in excluded),
    )


def _pattern(block: Block, description: Description, found: Patterns) -> Pattern:
    head = _head(block.head, description)
    prefixes, kept, endings, fewest_shared = [], [], [], 0
    for line in block.body:
        keyword, _, rest = line.text.partition(" ")
        if keyword == "prefixes" and rest:
            prefixes += list_items(Line(line.where, rest))
        elif keyword == "keeps" and rest:
            for name in rest.split():
                if name not in found.prefix_lists:
                    raise line.where.error(unknown("list of prefixes", name, found.prefix_lists))
                kept += found.prefix_lists[name]
        elif keyword == "shares":
            fewest_shared = int(line.match(_SHARES, "'shares NUMBER'")[1])
        else:
            endings.append(_endings(line, found))
    if not (prefixes or endings):
        raise block.head.where.error("the pattern has no indented endings or prefixes")
    return Pattern(head, prefixes, kept, endings or [Endings([("", "")], [])], fewest_shared)


def _endings(line: Line, found: Patterns) -> Endings:
    changes, _, names = line.text.partition(" with ")
    for name in names.split():
        if name not in found.alternations:
            raise line.where.error(unknown("alternation", name, found.alternations))
    return Endings(_changes(changes, line.where), [found.alternations[x] for x in names.split()])
