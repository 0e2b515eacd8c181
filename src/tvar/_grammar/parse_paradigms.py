"""Parses affix sets and paradigms."""

from __future__ import annotations

import re

from tvar._grammar.blocks import Block, Line
from tvar._grammar.model import Affix, AffixSet, Derives, Guard, Inflects, Paradigm
from tvar._grammar.syntax import BRACKET, LETTERS, NAME, WORD, literal, segments
from tvar._grammar.tags import ANY, Inventory, narrowed

_SET_HEAD = re.compile(rf"[=^](?P<name>{NAME}){BRACKET}")
_AFFIX = re.compile(rf"\( ?(?P<text>{WORD}) ?(?:,(?P<features>[^()]*))?\)")
_SET_LINE = re.compile(rf"{BRACKET}(?P<affixes>(?: ?\([^()]*\))*)")
_PARADIGM_HEAD = re.compile(rf"\+(?P<model>{NAME}){BRACKET}(?: ?\^(?P<prefixes>{NAME}))?")
_PARADIGM_LINE = re.compile(
    rf"(?:~(?P<change>{NAME}) )?(?P<prefix>{LETTERS})?<(?P<intersegment>{WORD})?> ?"
    rf"(?:>(?P<derived>{NAME}) @(?P<relation>{NAME})"
    rf"|(?P<members>\+?{NAME}(?: ?, ?\+?{NAME})*)(?: -(?P<postfix>{LETTERS}))?)"
    rf"{BRACKET}(?P<guards>(?: (?:if|unless) \S+)*)"
)


def parse_affix_set(block: Block, inventory: Inventory) -> AffixSet:
    head = block.head.match(_SET_HEAD, "a set name")
    whole_set = inventory.parse(head["bracket"], block.head.where)
    shared = whole_set
    affixes = []
    for line in block.body:
        found = line.match(_SET_LINE, "'[shared features]' or '(ending, features)'")
        if found["bracket"] is not None:
            shared = narrowed(whole_set, inventory.parse(found["bracket"], line.where), line.where)
        for text in re.findall(r"\([^()]*\)", found["affixes"]):
            affix = Line(line.where, text).match(_AFFIX, "'(ending, features)'")
            tags = narrowed(shared, inventory.parse(affix["features"], line.where), line.where)
            if not tags:
                raise line.where.error(f"{text} contradicts the shared features")
            affixes += [Affix(literal(affix["text"]), tag) for tag in tags]
    if not affixes:
        raise block.head.where.error(f"the set {head['name']} is empty")
    return AffixSet(head["name"], block.head.where, affixes)


def parse_paradigm(block: Block, inventory: Inventory) -> Paradigm:
    head = block.head.match(_PARADIGM_HEAD, "a model word such as '+mat-k-a [NOUN]'")
    base, *rest = segments(head["model"])
    if not block.body:
        raise block.head.where.error(f"the paradigm {head['model']} has no lines")
    return Paradigm(
        name=base + "".join(rest),
        where=block.head.where,
        citation="".join(rest),
        bracket=inventory.parse(head["bracket"], block.head.where),
        prefix_set=head["prefixes"],
        lines=[_parse_line(line, inventory) for line in block.body],
    )


def _parse_line(line: Line, inventory: Inventory) -> Inflects | Derives:
    found = line.match(
        _PARADIGM_LINE, "'<intersegment> SET, +paradigm' or '<intersegment> >paradigm @relation'"
    )
    intersegment = literal(found["intersegment"] or "")
    bracket = inventory.parse(found["bracket"], line.where)
    change, guards = found["change"] or "", []
    for keyword, item in re.findall(r"(if|unless) (\S+)", found["guards"]):
        tested = inventory.parse(item, line.where)
        if tested == ANY or tested[0].items() != [item]:
            raise line.where.error(f"'{keyword}' takes one option or feature, not {item!r}")
        guards.append(Guard(item, keyword == "if"))
    if found["derived"]:
        prefix, derived, relation = found["prefix"] or "", found["derived"], found["relation"]
        return Derives(line.where, prefix, intersegment, derived, relation, bracket, guards, change)
    if found["prefix"]:
        raise line.where.error("only a derived word takes a prefix here; use a ^SET of prefixes")
    members = found["members"].replace(" ", "").split(",")
    postfix = literal(found["postfix"] or "")
    return Inflects(line.where, intersegment, members, postfix, bracket, guards, change)
