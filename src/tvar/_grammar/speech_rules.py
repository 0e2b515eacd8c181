"""Parses the blocks of the `.numbers` files that say how running text is read aloud."""

from __future__ import annotations

import re
from collections.abc import Collection

from tvar._format.folders import Folder
from tvar._grammar import speech_model as model
from tvar._grammar.blocks import Block, Line, blocks_in
from tvar._grammar.feature_tests import parse_tests
from tvar._grammar.speech_model import Condition, Item, Neighbour, Preference, Saying, SpeechRules
from tvar._grammar.speech_patterns import Expander, groups_of
from tvar._grammar.syntax import LETTERS, NAME
from tvar._grammar.tags import Inventory
from tvar._grammar.word_patterns import compiled
from tvar._io.errors import Location, unknown

DIRECTIVES = ("%style", "%prefer", "%skip", "%links", "%symbols")
_RULE_NAME = r"[a-z][a-z_]*"
_TOKEN = re.compile(r'(?:"[^"]*"|\[[^\[\]]*\]|\S)+')
_ITEM = re.compile(
    rf'(?:"(?P<text>[^"]*)"|<\*>|<(?P<lemma>{LETTERS})>|\$(?P<group>[0-9]{{1,2}}))'
    rf"(?::(?P<reader>{_RULE_NAME})(?P<repeats>\*)?)?(?:\[(?P<bracket>[^\[\]]*)\])?"
)
_WORD = re.compile(rf'&(?P<list>{NAME})|"(?P<names>[^"]+)"|\[(?P<tests>[^\[\]]+)\]')
_KEYWORDS = ("if", "unless", *model.PLACES)


def is_for_speech(block: Block) -> bool:
    return block.head.text[0] in ">&" or block.head.text.split()[0] in DIRECTIVES


def load_speech_rules(
    folder: Folder, kinds: Collection[str], inventory: Inventory | None = None
) -> SpeechRules:
    """`kinds` are those of the number rules. The compiler's inventory has everything checked."""
    return _Parser(kinds, inventory).parse(list(blocks_in(folder, ".numbers")))


class _Parser:
    def __init__(self, kinds: Collection[str], inventory: Inventory | None) -> None:
        self._kinds = {*kinds, model.TYPED}
        self._inventory = inventory
        self._found = SpeechRules()
        self._lists: dict[str, frozenset[str]] = {}
        self._options = {*model.FLAGS, *model.ROLES}
        self._defined: dict[str, Location] = {}

    def parse(self, blocks: list[Block]) -> SpeechRules:
        for block in blocks:
            self._declare(block)
        for block in filter(is_for_speech, blocks):
            if block.head.text[0] == ">":
                name = block.head.text[1:]
                self._found.rules[name] = [self._saying(line, name) for line in block.body]
            elif block.head.text[0] == "%":
                self._directive(block.joined())
        expander = Expander(self._found)
        for name in self._found.rules:
            expander.union(name, self._defined[f">{name}"])
            for line in self._found.rules[name] if self._inventory else ():
                compiled(line.expanded, line.pattern, line.where)
        return self._found

    def _declare(self, block: Block) -> None:
        head, (keyword, *words) = block.head, block.joined().text.split()
        if keyword in ("%option", "%style"):
            self._options.update(words)
        elif keyword[0] in ">&":
            head.match(re.compile(f">{_RULE_NAME}|&{NAME}"), "'>rule' or '&LIST' alone on its line")
            if keyword in self._defined:
                first = self._defined[keyword]
                raise head.where.error(f"duplicate {keyword}; it is first defined at {first}")
            if not block.body:
                raise head.where.error(f"{keyword} has no indented lines")
            if keyword[1:] in self._kinds:
                raise head.where.error(f"{keyword[1:]} is already a kind of number")
            self._defined[keyword] = head.where
            if keyword[0] == "&":
                self._lists[keyword[1:]] = frozenset(map(str.lower, words))
            else:
                self._options.add(keyword[1:])

    def _directive(self, line: Line) -> None:
        keyword, *words = _TOKEN.findall(line.text)
        if not words:
            raise line.where.error(f"{keyword} needs something after it")
        match keyword:
            case "%style":
                self._found.styles += words
            case "%skip":
                self._found.skipped.update(words)
            case "%links":
                self._found.links.update(words)
            case "%symbols":
                self._found.symbols += words
            case _:
                choices = self._choices(words[0], line.where)
                tests = self._tests(words[1:], line.where)
                self._found.preferences.append(Preference(line.where, choices, *tests))

    def _saying(self, line: Line, rule: str) -> Saying:
        where, (pattern, _, said) = line.where, line.text.partition(" = ")
        groups = groups_of(pattern)
        # The pattern becomes a part of others, where these would mean something else.
        if re.search(r"\\[1-9]|\(\?[P(aiLmsux]", pattern):
            raise where.error("expected a pattern without flags, names or references")
        if self._inventory:
            compiled(pattern, pattern, where)
        is_one_rule = bool(groups) and pattern == f"{{{groups[0]}}}"
        tokens = _TOKEN.findall(said or ("$1" if is_one_rule else "$0"))
        roles = [token for token in tokens if token in model.ROLES]
        tokens = [token for token in tokens if token not in roles]
        count = next((i for i, token in enumerate(tokens) if token in _KEYWORDS), len(tokens))
        conditions, neighbours = self._tests(tokens[count:], where)
        if len(roles) > 1:
            raise where.error(f"a line cannot have both {roles[0]} and {roles[1]}")
        if (neighbours and rule not in model.ENTRANCES) or (
            roles and rule not in model.ENTRANCES[:2]
        ):
            raise where.error(f"a line of >{rule} cannot look at the words around it")
        items, references = self._items(tokens[:count], groups, where), frozenset(groups) - {""}
        return Saying(where, pattern, items, conditions, neighbours, "".join(roles), references)

    def _items(self, tokens: list[str], groups: list[str], where: Location) -> list[Item]:
        items: list[Item] = []
        joint = model.SPACED
        for token in tokens:
            if token in (model.GLUED, model.COUNTING) and items and joint == model.SPACED:
                joint = token
            else:
                items.append(self._item(Line(where, token), joint, groups))
                joint = model.SPACED
        if not items or joint != model.SPACED:
            raise where.error("expected what is said after '=', '+' and '>'")
        return items

    def _item(self, token: Line, joint: str, groups: list[str]) -> Item:
        found = token.match(_ITEM, '"text", <lemma>, <*> or $GROUP')
        group, reader = found["group"] and int(found["group"]), found["reader"] or ""
        if group and group > len(groups):
            raise token.where.error(f"the pattern has no group {group}")
        if reader and found["text"] is None and group is None:
            raise token.where.error(f"only text or a group can be read by a rule: {token.text}")
        readers = [*self._kinds, *(name[1:] for name in self._defined if name[0] == ">")]
        if reader and (reader not in readers or (found["repeats"] and reader in self._kinds)):
            raise token.where.error(unknown("rule", reader, readers, list_all=False))
        reader = reader or (groups[group - 1] if group else "")
        words = (found["bracket"] or "").split()
        kept = frozenset(word for word in words if "=" not in word and not word.islower())
        added = [self._choices(word, token.where) for word in words]
        if any(len(each) > 1 for each in added):
            raise token.where.error(f"{token.text} cannot have alternatives; write a line for each")
        source = found["text"], found["lemma"], None if group is None else int(group)
        narrowing = None if found["bracket"] is None else kept, frozenset(words) - kept
        return Item(joint, *source, reader, bool(found["repeats"]), *narrowing)

    def _tests(self, tokens: list[str], where: Location) -> tuple[list[Condition], list[Neighbour]]:
        conditions, neighbours = [], []
        while tokens:
            wanted = tokens[0] != "unless"
            if not wanted and tokens[1:2] and tokens[1] in model.PLACES:
                tokens = tokens[1:]
            if tokens[0] not in _KEYWORDS or len(tokens) < 2:
                problem = f"expected one of {', '.join(_KEYWORDS)} and what it tests"
                raise where.error(f"{problem}, found {tokens[0]!r}")
            keyword, tested, *tokens = tokens
            if keyword in model.PLACES:
                neighbours.append(self._neighbour(keyword, Line(where, tested), wanted))
            else:
                conditions.append(Condition(self._choices(tested, where), wanted))
        return conditions, neighbours

    def _choices(self, text: str, where: Location) -> model.Context:
        """`Case=Nom/Acc`, `Gender`, or options."""
        name, is_feature, values = text.partition("=")
        if text.islower() and not is_feature:
            for option in set(text.split("/")) - self._options:
                raise where.error(unknown("option", option, self._options, list_all=False))
            return frozenset(text.split("/"))
        if self._inventory and text not in self._inventory.features:
            self._inventory.parse(text if is_feature or text.isupper() else f"{text}=", where)
        return frozenset(f"{name}{is_feature}{value}" for value in values.split("/"))

    def _neighbour(self, place: str, token: Line, wanted: bool) -> Neighbour:
        found = token.match(_WORD, f'&LIST, "word" or [tests] after {place}')
        if found["list"] and found["list"] not in self._lists:
            raise token.where.error(unknown("list", found["list"], self._lists, list_all=False))
        names = self._lists.get(found["list"]) or (found["names"] or "").lower().split()
        tests = parse_tests(Line(token.where, found["tests"] or ""), self._inventory)
        return Neighbour(place, frozenset(names), tests, wanted)
