"""Follows the names in a description: to its lists, and from paradigm to paradigm."""

from __future__ import annotations

import itertools
import math
from typing import TypeVar

from tvar._grammar.model import AffixSet, Change, Derives, Description, NamedList, Paradigm
from tvar._io.errors import Location, TvarError, unknown
from tvar._io.limits import DEEPEST_NESTING, LONGEST_WORD, MOST_FORMS, MOST_LIST_ITEMS

Named = TypeVar("Named", AffixSet, Change, Paradigm, NamedList)


def look_up(table: dict[str, Named], kind: str, name: str, where: Location) -> Named:
    if name not in table:
        raise where.error(unknown(kind, name, table, list_all=False))
    return table[name]


def expand_lists(
    items: list[str], description: Description, where: Location, inside: tuple[str, ...] = ()
) -> list[str]:
    """The items, with `&NAME` replaced by that list and `&A&B` by each of A before each of B."""

    def members(name: str) -> list[str]:
        if name in inside:
            raise where.error(f"the list &{name} contains itself")
        if len(inside) > DEEPEST_NESTING:
            raise where.error(f"lists are nested more than {DEEPEST_NESTING} deep")
        named = look_up(description.lists, "list", name, where)
        if named.expanded is None:
            named.expanded = expand_lists(named.items, description, named.where, (*inside, name))
        return named.expanded

    found: list[str] = []
    for item in items:
        if not item.startswith("&"):
            found.append(item)
        elif all(factors := list(map(members, item[1:].split("&")))):
            if len(found) + math.prod(map(len, factors)) > MOST_LIST_ITEMS:
                raise where.error(f"the lists give more than {MOST_LIST_ITEMS:,} items")
            if sum(max(map(len, factor)) for factor in factors) > LONGEST_WORD:
                raise where.error(f"the lists give an item of more than {LONGEST_WORD} letters")
            found += map("".join, itertools.product(*factors))
    return found


def check_paradigms(description: Description) -> None:
    """Each must name only what exists, and come to an end of a size that a language can have."""
    for name, where in description.closed.items():
        look_up(description.paradigms, "paradigm", name, where)
    # How deep the paradigms go below each, and how many endings it reaches.
    sizes: dict[str, tuple[int, int]] = {}

    def visit(name: str, where: Location, users: tuple[str, ...]) -> tuple[int, int]:
        paradigm = look_up(description.paradigms, "paradigm", name, where)
        if name in users:
            raise where.error(f"paradigms use each other in a circle: {' > '.join((*users, name))}")
        if name not in sizes and len(users) < DEEPEST_NESTING:
            sizes[name] = measure(paradigm, (*users, name))
        if name not in sizes or len(users) + sizes[name][0] > DEEPEST_NESTING:
            raise where.error(f"paradigms use each other more than {DEEPEST_NESTING} deep")
        return sizes[name]

    def measure(paradigm: Paradigm, users: tuple[str, ...]) -> tuple[int, int]:
        if paradigm.prefix_set:
            look_up(description.prefix_sets, "prefix set", paradigm.prefix_set, paradigm.where)
        depth = endings = 0
        for line in paradigm.lines:
            if line.change:
                look_up(description.changes, "change", line.change, line.where)
            for member in [f"+{line.paradigm}"] if isinstance(line, Derives) else line.members:
                if member.startswith("+"):
                    below, count = visit(member[1:], line.where, users)
                else:
                    ending_set = look_up(description.ending_sets, "ending set", member, line.where)
                    below, count = 0, len(ending_set.affixes)
                depth, endings = max(depth, below), endings + count
        if endings > MOST_FORMS:
            raise too_many_forms(paradigm)
        return depth + 1, endings

    for paradigm in description.paradigms.values():
        visit(paradigm.name, paradigm.where, ())


def too_many_forms(paradigm: Paradigm) -> TvarError:
    return paradigm.where.error(f"the paradigm {paradigm.name} has over {MOST_FORMS:,} forms")
