"""Reads a description folder and checks that every name in it refers to something."""

from __future__ import annotations

import re
from pathlib import Path

from tvar._format.conventions import Conventions, with_notation_1
from tvar._format.folders import Folder, files_in
from tvar._grammar.blocks import Block, read_blocks
from tvar._grammar.changes import parse_change
from tvar._grammar.model import Description, Entry, NamedList
from tvar._grammar.parse_directives import DECLARATIONS, parse_directive
from tvar._grammar.parse_entries import parse_entry_block, parse_word_list_block
from tvar._grammar.parse_paradigms import parse_affix_set, parse_paradigm
from tvar._grammar.references import Named, check_paradigms, expand_lists
from tvar._grammar.syntax import NAME, list_items
from tvar._io.errors import TvarError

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
    check_paradigms(description)
    for named in description.lists.values():
        expand_lists(named.items, description, named.where)
    return description


def extend_description(description: Description, blocks: list[Block]) -> list[Entry]:
    """Add a user's sets, paradigms and lists, and return the entries without adding them.

    A user's name replaces the description's, which a later version may have taken.
    """
    own = Description(inventory=description.inventory)
    for block in blocks:
        if block.head.text.startswith("%"):
            raise block.head.where.error("a directive needs 'tvar compile'; it cannot be added")
        _add(block, own)
    description.ending_sets |= own.ending_sets
    description.prefix_sets |= own.prefix_sets
    description.paradigms |= own.paradigms
    description.changes |= own.changes
    description.lists |= own.lists
    check_paradigms(description)
    return own.entries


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
        case "~":
            _define(description.changes, "change", parse_change(block))
        case "&":
            name = block.head.match(_LIST_HEAD, "a list name")[1]
            items = [item for line in block.body for item in list_items(line)]
            _define(description.lists, "list", NamedList(name, block.head.where, items))
        case ">":
            description.entries += parse_word_list_block(block, inventory)
        case _:
            description.entries.append(parse_entry_block(block, inventory))


def _define(table: dict[str, Named], kind: str, new: Named) -> None:
    if new.name in table:
        first = table[new.name].where
        raise new.where.error(f"duplicate {kind} {new.name!r}; it is first defined at {first}")
    table[new.name] = new
