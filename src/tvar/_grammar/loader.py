"""Reads a description folder and checks that every name in it refers to something."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from pathlib import Path
from typing import TypeVar

from tvar._format.conventions import Conventions, with_notation_1
from tvar._format.folders import Folder, files_in
from tvar._grammar.blocks import Block, read_blocks
from tvar._grammar.model import AffixSet, Derives, Description, Entry, NamedList, Paradigm
from tvar._grammar.parse_directives import DECLARATIONS, parse_directive
from tvar._grammar.parse_entries import parse_entry_block, parse_word_list_block
from tvar._grammar.parse_paradigms import parse_affix_set, parse_paradigm
from tvar._grammar.syntax import NAME, list_items
from tvar._io.errors import Location, TvarError, unknown

_Named = TypeVar("_Named", AffixSet, Paradigm, NamedList)
_LIST_HEAD = re.compile(rf"&({NAME})")


def load_description(folder: Folder) -> Description:
    if isinstance(folder, Path) and not folder.is_dir():
        raise TvarError(f"{folder} is not a folder")
    paths = files_in(folder, ".tvar")
    if not paths:
        raise TvarError(f"{folder} holds no description: there is no .tvar file in it")
    files = list(map(read_blocks, paths))
    blocks = [block for file in files for block in file]
    description = Description()
    for block in sorted(blocks, key=lambda block: block.head.text.split()[0] not in DECLARATIONS):
        _add(block, description)
    if not description.language:
        description.language = re.sub(r"[\s;]", "_", Path(str(folder)).resolve().name)
    is_notation_1 = all(file.notation <= 1 for file in files)
    lines = description.convention_lines
    description.conventions = with_notation_1(lines) if is_notation_1 else Conventions(lines)
    _check_paradigms(description)
    for named in description.lists.values():
        list(expand_lists(named.items, description, named.where))
    return description


def extend_description(description: Description, blocks: list[Block]) -> list[Entry]:
    """Add a user's sets, paradigms and lists, and return the entries without adding them."""
    known = len(description.entries)
    for block in blocks:
        if block.head.text.startswith("%"):
            raise block.head.where.error("a directive needs 'tvar compile'; it cannot be added")
        _add(block, description)
    _check_paradigms(description)
    description.entries, added = description.entries[:known], description.entries[known:]
    return added


def expand_lists(
    items: list[str], description: Description, where: Location, inside: tuple[str, ...] = ()
) -> Iterator[str]:
    """The items, with `&NAME` replaced by that list and `&A&B` by each of A before each of B."""

    def members(name: str) -> Iterator[str]:
        if name in inside:
            raise where.error(f"the list &{name} contains itself")
        named = look_up(description.lists, "list", name, where)
        return expand_lists(named.items, description, named.where, (*inside, name))

    for item in items:
        if item.startswith("&"):
            yield from map("".join, itertools.product(*map(members, item[1:].split("&"))))
        else:
            yield item


def look_up(table: dict[str, _Named], kind: str, name: str, where: Location) -> _Named:
    if name not in table:
        raise where.error(unknown(kind, name, table, list_all=False))
    return table[name]


def _add(block: Block, description: Description) -> None:
    inventory = description.inventory
    match block.head.text[0]:
        case "%":
            parse_directive(block, description)
        case "=":
            _define(description.ending_sets, "ending set", parse_affix_set(block, inventory))
        case "^":
            _define(description.prefix_sets, "prefix set", parse_affix_set(block, inventory))
        case "+":
            _define(description.paradigms, "paradigm", parse_paradigm(block, inventory))
        case "&":
            name = block.head.match(_LIST_HEAD, "a list name")[1]
            items = [item for line in block.body for item in list_items(line)]
            _define(description.lists, "list", NamedList(name, block.head.where, items))
        case ">":
            description.entries += parse_word_list_block(block, inventory)
        case _:
            description.entries.append(parse_entry_block(block, inventory))


def _define(table: dict[str, _Named], kind: str, new: _Named) -> None:
    if new.name in table:
        first = table[new.name].where
        raise new.where.error(f"duplicate {kind} {new.name!r}; it is first defined at {first}")
    table[new.name] = new


def _check_paradigms(description: Description) -> None:
    checked: set[str] = set()

    def visit(name: str, where: Location, users: tuple[str, ...]) -> None:
        paradigm = look_up(description.paradigms, "paradigm", name, where)
        if name in users:
            raise where.error(f"paradigms use each other in a circle: {' > '.join((*users, name))}")
        if name in checked:
            return
        if paradigm.prefix_set:
            look_up(description.prefix_sets, "prefix set", paradigm.prefix_set, paradigm.where)
        for line in paradigm.lines:
            for member in [f"+{line.paradigm}"] if isinstance(line, Derives) else line.members:
                if member.startswith("+"):
                    visit(member[1:], line.where, (*users, name))
                else:
                    look_up(description.ending_sets, "ending set", member, line.where)
        checked.add(name)

    for paradigm in description.paradigms.values():
        visit(paradigm.name, paradigm.where, ())
