"""Parses a description's `.numbers` files: the rules that put numerals together."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from tvar._format.folders import Folder
from tvar._grammar.blocks import Block, Line, blocks_in
from tvar._grammar.speech_rules import DIRECTIVES, is_for_speech
from tvar._grammar.syntax import LETTERS, NAME, NUMBER
from tvar._grammar.tags import Inventory, Tag
from tvar._io.errors import Location, unknown

_RULE_NAME = r"[a-z][a-z_]*"
_ITEM = re.compile(
    r"(?:(?P<digits>[0-9]+)|\^(?P<power>[0-9]{1,2})|(?P<gap>_)|(?P<noun><\*>)"
    rf'|"(?P<text>{LETTERS})"|<(?P<word>{LETTERS})>|(?P<rule>{_RULE_NAME}))'
    rf"(?:@(?P<relation>{NAME}|))?(?:\[(?P<bracket>[^\[\]]*)\])?(?P<repeats>\*)?"
)
_ITEM_KINDS = ("digits", "power", "gap", "noun", "text", "word", "rule")
_TOKEN = re.compile(r"(?:if|unless) \S+|(?:\[[^\[\]]*\]|\S)+")
_COST = re.compile(rf"~({NUMBER})")
_KIND = re.compile(rf"%kind ({_RULE_NAME})(?: \[([^\[\]]*)\])?")
_MARK = re.compile(rf"%mark ([^\s=+]+) ({_RULE_NAME})")
_DECLARATIONS = ("%option", "%style")
_OPTION = re.compile(rf"%\w+((?: {_RULE_NAME})+)")
_JOINED = "joined"
_HIGHEST_POWER = 99


class Narrowing(NamedTuple):
    """An item's bracket: of the features in force it keeps some, and then it adds its own."""

    kept: frozenset[str]
    added: Tag


class Item(NamedTuple):
    kind: str
    text: str
    # None leaves the relation as it is; empty goes back to the word itself.
    relation: str | None
    narrowing: Narrowing | None
    repeats: bool


class FeatureTest(NamedTuple):
    name: str
    # Empty for any value.
    values: tuple[str, ...]
    wanted: bool


class Alternative(NamedTuple):
    where: Location
    items: list[Item]
    conditions: list[FeatureTest]
    joined: bool
    cost: float


class Kind(NamedTuple):
    """A rule that users can ask for, with one tag of its own."""

    where: Location
    name: str
    tag: Tag


@dataclass
class NumberRules:
    rules: dict[str, list[Alternative]] = field(default_factory=dict)
    kinds: list[Kind] = field(default_factory=list)
    marks: dict[str, str] = field(default_factory=dict)


def load_number_rules(folder: Folder, inventory: Inventory) -> NumberRules | None:
    blocks = list(blocks_in(folder, ".numbers"))
    return _Parser(inventory).parse(blocks) if blocks else None


class _Parser:
    def __init__(self, inventory: Inventory) -> None:
        self._inventory = Inventory(inventory.parts_of_speech, inventory.features, [])
        self._found = NumberRules()
        self._defined: dict[str, Location] = {}
        self._used: list[tuple[str, Location]] = []
        self._styles: set[str] = set()

    def parse(self, blocks: list[Block]) -> NumberRules:
        for block in sorted(blocks, key=lambda each: not each.head.text.startswith(_DECLARATIONS)):
            if is_for_speech(block) and not block.head.text.startswith(_DECLARATIONS):
                continue
            if block.head.text.startswith("%"):
                self._directive(block.joined())
            else:
                self._rule(block)
        for name, where in self._used:
            if name not in self._defined:
                raise where.error(unknown("rule", name, self._defined, list_all=False))
        if not self._found.kinds:
            raise blocks[0].head.where.error("no %kind line says which rule spells a number")
        return self._found

    def _directive(self, line: Line) -> None:
        keyword = line.text.split()[0]
        if keyword in _DECLARATIONS:
            names = line.match(_OPTION, f"'{keyword} name …'")[1].split()
            self._inventory.options += names
            self._styles.update(names if keyword == "%style" else ())
        elif keyword == "%mark":
            mark, name = line.match(_MARK, "'%mark TEXT kind'").groups()
            self._found.marks[mark] = name
            self._used.append((name, line.where))
        elif keyword == "%kind":
            name, bracket = line.match(_KIND, "'%kind name [features]'").groups()
            self._used.append((name, line.where))
            for tag in self._inventory.parse(self._spelled_out(bracket or ""), line.where):
                has_option = not self._styles.issuperset(tag.options)
                if has_option or any(k[1:] == (name, tag) for k in self._found.kinds):
                    problem = "has an option" if has_option else "is given twice"
                    raise line.where.error(f"{name} [{' '.join(tag.items())}] {problem}")
                self._found.kinds.append(Kind(line.where, name, tag))
        else:
            valid = ["%format", "%kind", "%mark", "%option", *DIRECTIVES]
            raise line.where.error(unknown("directive", keyword, valid))

    def _spelled_out(self, bracket: str) -> str:
        """A bracket with every value in the place of `Case=*`."""
        for name, values in self._inventory.features.items():
            bracket = bracket.replace(f"{name}=*", f"{name}={'/'.join(values)}")
        return bracket

    def _rule(self, block: Block) -> None:
        name, where = block.head.match(re.compile(_RULE_NAME), "a rule's name")[0], block.head.where
        if name in self._defined:
            first = self._defined[name]
            raise where.error(f"duplicate rule {name!r}; it is first defined at {first}")
        if not block.body:
            raise where.error(f"the rule {name} has no indented lines")
        self._defined[name] = where
        self._found.rules[name] = [self._alternative(line) for line in block.body]

    def _alternative(self, line: Line) -> Alternative:
        items, conditions, joined, cost = [], [], False, 0.0
        for text in _TOKEN.findall(line.text):
            token = Line(line.where, text)
            if text.startswith(("if ", "unless ")):
                conditions.append(self._condition(token))
            elif text.startswith("~"):
                cost += float(token.match(_COST, "a cost such as ~1")[1])
            elif text == _JOINED:
                joined = True
            else:
                items.append(self._item(token))
        if not items:
            raise line.where.error(f"{line.text!r} has no digits, words or rules")
        return Alternative(line.where, items, conditions, joined, cost)

    def _condition(self, token: Line) -> FeatureTest:
        keyword, tested = token.text.split()
        name, _, values = tested.partition("=")
        if tested not in self._inventory.features:
            self._inventory.parse(tested, token.where)
        return FeatureTest(name, tuple(filter(None, values.split("/"))), keyword == "if")

    def _item(self, token: Line) -> Item:
        found = token.match(_ITEM, 'digits, ^POWER, _, <word>, "text" or a rule\'s name')
        kind = next(kind for kind in _ITEM_KINDS if found[kind])
        if kind == "rule":
            self._used.append((found[kind], token.where))
        if kind == "power" and int(found[kind]) not in range(3, _HIGHEST_POWER + 1, 3):
            raise token.where.error(f"{token.text} is not one of ^3, ^6, … ^{_HIGHEST_POWER}")
        narrowing = None
        if found["bracket"] is not None:
            narrowing = self._narrowing(found["bracket"].split(), token.where)
        return Item(kind, found[kind], found["relation"], narrowing, bool(found["repeats"]))

    def _narrowing(self, items: list[str], where: Location) -> Narrowing:
        kept = frozenset(items).intersection(self._inventory.features)
        added = " ".join(item for item in items if item not in kept)
        tag, *others = self._inventory.parse(added, where)
        if others:
            raise where.error(f"[{added}] cannot have alternatives here; write a line for each")
        return Narrowing(kept, tag)
