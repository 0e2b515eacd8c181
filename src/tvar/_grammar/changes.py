"""Changes in a root, such as umlaut, which a paradigm names instead of giving a second base."""

from __future__ import annotations

import re
from collections.abc import Iterable

from tvar._grammar.blocks import Block, Line
from tvar._grammar.model import Change
from tvar._grammar.syntax import LETTERS, NAME, literal
from tvar._grammar.word_patterns import compiled

# The end of a base from the first letter that any change touches: as it is, under the name "",
# and as each change leaves it.
Rhymes = tuple[tuple[str, str], ...]

_HEAD = re.compile(rf"~({NAME})")
_PAIR = re.compile(rf"(\S+) ({LETTERS})")


def parse_change(block: Block) -> Change:
    name = block.head.match(_HEAD, "the name of a change, such as '~UMLAUT'")[1]
    pairs = []
    for where, text in block.body:
        for item in filter(None, map(str.strip, f"{text} ".split(", "))):
            old, new = Line(where, item).match(_PAIR, "'PATTERN LETTERS'").groups()
            pairs.append((compiled(f"(?i:{old})", old, where), literal(new)))
    if not pairs:
        raise block.head.where.error(f"the change {name} is empty")
    return Change(name, block.head.where, pairs)


def with_rhymes(base: str, changes: Iterable[Change]) -> tuple[str, Rhymes]:
    """What no change touches, and the rest. A change that finds nothing to change has no rhyme."""
    made = {change.name: found for change in changes if (found := _applied(change, base))}
    start = min((at for at, _ in made.values()), default=len(base))
    rhymes = ((name, text[start:]) for name, (_, text) in made.items())
    return base[:start], (("", base[start:]), *rhymes)


def _applied(change: Change, base: str) -> tuple[int, str] | None:
    """Where it starts, and the whole result. The match that ends last wins, then the longest."""
    matches = [(found, new) for old, new in change.pairs for found in old.finditer(base)]
    if not matches:
        return None
    found, new = max(matches, key=lambda pair: (pair[0].end(), -pair[0].start()))
    new = new.capitalize() if found[0][:1].isupper() else new
    return found.start(), base[: found.start()] + new + base[found.end() :]
