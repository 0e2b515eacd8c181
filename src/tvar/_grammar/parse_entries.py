"""Parses stem entries."""

from __future__ import annotations

import re
from collections.abc import Iterator

from tvar._grammar.blocks import Block, Line
from tvar._grammar.model import Entry, Part, PrefixList
from tvar._grammar.syntax import BRACKET, NAME, NUMBER, WORD, list_items, literal, segments
from tvar._grammar.tags import Inventory

_CLASS = rf">(?P<paradigms>{NAME}(?: ?, ?{NAME})*){BRACKET}(?: ?~(?P<cost>{NUMBER}))?"
_ENTRY = re.compile(rf"(?:(?P<lemma>{WORD}) ?: ?)?(?P<forms>{WORD}(?: ?, ?{WORD})*) ?{_CLASS}")
_WORD_LIST_HEAD = re.compile(_CLASS)
_PREFIX_LIST = re.compile(rf"#(?P<items>[^\[\]]+){BRACKET}")
_MOST_SEGMENTS = 3


def parse_entry(line: Line, inventory: Inventory) -> Entry:
    found = line.match(_ENTRY, "a stem entry such as 'hn-á-t, že-n-u >hnát,ženu'")
    forms = found["forms"].replace(" ", "").split(",")
    paradigms = found["paradigms"].replace(" ", "").split(",")
    if len(forms) != len(paradigms):
        raise line.where.error(
            f"{len(forms)} form(s) but {len(paradigms)} paradigm(s); each base needs its own"
        )
    parts = tuple(map(Part, map(segments, forms), paradigms))
    for form, part in zip(forms, parts, strict=True):
        if len(part.segments) > _MOST_SEGMENTS or not any(part.segments):
            raise line.where.error(f"{form!r} is not base-intersegment-ending")
    lemma = literal(found["lemma"] or "") or "".join(parts[0].segments)
    bracket = inventory.parse(found["bracket"], line.where)
    return Entry(line.where, lemma, parts, bracket, float(found["cost"] or 0))


def parse_prefix_list(line: Line, inventory: Inventory) -> PrefixList:
    found = line.match(_PREFIX_LIST, "a prefix list such as '# _, do, na'")
    prefixes = list_items(Line(line.where, found["items"]))
    if not prefixes:
        raise line.where.error("the prefix list is empty; '_' stands for no prefix")
    return PrefixList(line.where, prefixes, inventory.parse(found["bracket"], line.where))


def parse_entry_block(block: Block, inventory: Inventory) -> Entry:
    """An entry and its `#` lines of prefixes."""
    entry = parse_entry(block.head, inventory)
    return entry._replace(prefix_lists=tuple(parse_prefix_list(x, inventory) for x in block.body))


def parse_word_list_block(block: Block, inventory: Inventory) -> Iterator[Entry]:
    """`>paradigm` with its words below it: an entry a word. `lemma:form` is one word."""
    head = block.head.match(_WORD_LIST_HEAD, "'>paradigm [features]'")
    inventory.parse(head["bracket"], block.head.where)
    if not block.body:
        raise block.head.where.error(f"{block.head.text!r} has no indented words below it")
    for line in block.body:
        for word in line.text.split():
            yield parse_entry(Line(line.where, f"{word} {block.head.text}"), inventory)
