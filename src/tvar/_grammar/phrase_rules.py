"""Parses a description's `.phrases` files, and checks that their names refer to something."""

from __future__ import annotations

import itertools
import re
from collections.abc import Collection, Iterable, Mapping
from typing import TypeVar

from tvar._format.folders import Folder
from tvar._grammar.blocks import Block, Line, blocks_in
from tvar._grammar.feature_tests import parse_tests
from tvar._grammar.phrase_items import RULE_NAME, parse_features, parse_phrase_line, parse_verb_line
from tvar._grammar.phrase_model import (
    PHRASE,
    SHAPES,
    Guess,
    Joining,
    PhraseLine,
    PhraseRules,
    Taken,
    VerbClass,
    VerbLine,
)
from tvar._grammar.syntax import IN_BRACKET, NUMBER
from tvar._grammar.tags import Inventory
from tvar._grammar.word_patterns import LazyPattern, WordPatterns
from tvar._io.errors import Location, unknown
from tvar._io.limits import DEEPEST_NESTING, MOST_TAGS

_Value = TypeVar("_Value")
_HEAD = re.compile(
    rf"(?P<mark>[?>]?)(?P<name>{RULE_NAME})(?: \[(?P<tests>{IN_BRACKET})\])?|&(?P<list>\w+)"
)
_GUESS = re.compile(rf"(\S+) >(\S+)(?: \[({IN_BRACKET})\])?(?: ~({NUMBER}))?")
_TAKER = re.compile(rf"(\w+)(?:\[({IN_BRACKET})\])?")
_WORDS = r"((?: [^\s=]+)+)"
_DIRECTIVES = {
    "%letters": (r" \w+ \S+", "NAME letters"),
    "%feature": (r" ([A-Z]\w*)((?: \w+)+)", "Name A B …"),
    "%kinds": (rf"((?: {RULE_NAME})+)", "rule …"),
    "%sex": (rf" ({RULE_NAME}){_WORDS}", "kind WORD …"),
    "%shape": (r" ([A-Z]\w*) (\S+)", "Name PATTERN"),
    "%cost": (rf" ({NUMBER}) \[({IN_BRACKET})\]", "NUMBER [tests]"),
    "%plain": (rf" \[({IN_BRACKET})\] \[({IN_BRACKET})\]", "[modifier] [head]"),
    "%substitute": (r" (\w+=\w+) for (\w+=\w+)", "Name=A for Name=B"),
    "%after": (rf" \[({IN_BRACKET})\]((?: \w+=\w+)+)", "[tests] Name=A …"),
    "%avoid": (r" (\S+) before (\S+)", "PATTERN before PATTERN"),
    "%contract": (
        rf" (\w+) (\w+) = (\w+)(?: unless before \[({IN_BRACKET})\])?",
        "WORD WORD = WORD [unless before [tests]]",
    ),
    "%join": (r" (\w+) = (\w+'?) before ((?:\S+ ?)+)", "WORD = WORD before PATTERN …"),
    "%default": (r"((?: \w+=\w+)+)", "Name=A …"),
    "%clitics": (_WORDS, "WORD …"),
    "%takes": (r" (\S+) (always|mostly)", "CLITIC always|mostly"),
    "%verbs": (rf" \[({IN_BRACKET})\](?: with (\S+))?", "[Name=A …]"),
    "%separable": (rf" (\w+) \[({IN_BRACKET})\]", "PREFIX [Name=A …]"),
    "%fuse": (f"{_WORDS} ={_WORDS}", "WORD WORD = WORD"),
    "%table": (rf" \[({IN_BRACKET})\]", "[Name=A/B …]"),
}
_DECLARATIONS = ("%letters", "%feature")


def load_phrase_rules(folder: Folder, inventory: Inventory | None = None) -> PhraseRules:
    """With an inventory, the features in the rules are checked against it, and so are patterns."""
    blocks = list(blocks_in(folder, ".phrases"))
    parser = _Parser(inventory)
    for block in sorted(blocks, key=lambda block: not block.head.text.startswith(_DECLARATIONS)):
        parser.add(block)
    if blocks:
        parser.check(blocks[0].head.where)
    return parser.found


class _Parser:
    def __init__(self, inventory: Inventory | None) -> None:
        self._inventory = inventory and Inventory(
            inventory.parts_of_speech, dict(inventory.features)
        )
        self._patterns = WordPatterns()
        self._kinds: list[tuple[str, Location]] = []
        self.found = PhraseRules()

    def add(self, block: Block) -> None:
        if block.head.text.split()[0] == "%takes":
            self._takers(block)
            return
        if block.head.text.split()[0] == "%verbs":
            self._verb_class(block)
            return
        if block.head.text.startswith("%"):
            self._directive(block.joined())
            return
        head = block.head.match(
            _HEAD, "the name of a rule, of ?guesses, of a >verb rule or a &LIST"
        )
        found, inventory, name = self.found, self._inventory, head["name"] or head["list"]
        if head["tests"] and head["mark"] != "?":
            raise block.head.where.error("only a class of ?guesses takes a bracket here")
        if head["list"]:
            words = frozenset(word.lower() for line in block.body for word in line.text.split())
            _define(found.lists, name, words, block)
        elif head["mark"] == "?":
            _define(
                found.guesses,
                name,
                [self._guess(x, head["tests"] or "") for x in block.body],
                block,
            )
        elif head["mark"] == ">":
            _define(
                found.verb_rules, name, [parse_verb_line(x, inventory) for x in block.body], block
            )
        else:
            _define(found.rules, name, [parse_phrase_line(x, inventory) for x in block.body], block)

    def _pattern(self, text: str, where: Location) -> LazyPattern:
        if self._inventory:
            self._patterns.whole(text, where)
        return self._patterns.lazy(text, where)

    def _guess(self, line: Line, shared: str) -> Guess:
        pattern, model, tests, cost = line.match(_GUESS, "'PATTERN >model [tests]'").groups("")
        compiled = self._pattern(pattern, line.where)
        bracket = parse_tests(Line(line.where, f"{shared} {tests}"), self._inventory)
        return Guess(line.where, compiled, model, bracket, float(cost or 0))

    def _takers(self, block: Block) -> None:
        clitic, degree = _arguments(block.head)
        if not block.body:
            raise block.head.where.error(f"{block.head.text} has no indented lines")
        taken = self.found.taken
        for where, text in block.body:
            for item in text.split():
                lemma, bracket = Line(where, item).match(_TAKER, "VERB or VERB[Name=A]").groups()
                if lemma in taken:
                    raise where.error(f"{lemma!r} already takes a clitic at {taken[lemma].where}")
                features = parse_features(Line(where, bracket), self._inventory) if bracket else {}
                taken[lemma] = Taken(where, clitic, degree == "always", features)

    def _verb_class(self, block: Block) -> None:
        (bracket, clitic), where = _arguments(block.head), block.head.where
        patterns = [x.replace("*", ".*", x[0] == "*") for y in block.body for x in y.text.split()]
        if not (patterns or clitic):
            raise where.error(f"{block.head.text} needs indented lines, or 'with CLITIC'")
        features = parse_features(Line(where, bracket), self._inventory)
        lemmas = self._pattern("|".join(patterns), where) if patterns else None
        self.found.verb_classes.append(VerbClass(features, lemmas, clitic or ""))

    def _directive(self, line: Line) -> None:
        keyword, where, found = line.text.split()[0], line.where, self.found
        parts = _arguments(line)

        def features(text: str) -> dict[str, str]:
            return parse_features(Line(where, text), self._inventory)

        match keyword:
            case "%letters":
                self._patterns.declare(line)
            case "%feature":
                found.features[parts[0]] = parts[1].split()
                if self._inventory:
                    self._inventory.features |= found.features
            case "%kinds":
                found.kinds += parts[0].split()
                self._kinds += [(kind, where) for kind in parts[0].split()]
            case "%sex":
                found.sexes |= dict.fromkeys(parts[1].lower().split(), parts[0])
                self._kinds.append((parts[0], where))
            case "%shape":
                found.shapes[parts[0]] = self._pattern(parts[1], where)
            case "%cost":
                found.costs.append(
                    (parse_tests(Line(where, parts[1]), self._inventory), float(parts[0]))
                )
            case "%plain":
                found.plain = tuple(parse_tests(Line(where, x), self._inventory) for x in parts)
            case "%substitute":
                found.substitutes.append(
                    (features(parts[1]).popitem(), features(parts[0]).popitem())
                )
            case "%avoid":
                form, later = (self._pattern(part, where) for part in parts)
                found.avoided.append((form, later))
            case "%join":
                before = self._pattern("|".join(parts[2].split()), where)
                found.joinings.append(Joining(parts[0], parts[1], before))
            case "%contract":
                found.contractions[parts[0].lower(), parts[1].lower()] = parts[2]
                if parts[3]:
                    tests = parse_tests(Line(where, parts[3]), self._inventory)
                    found.apart_before[parts[2]] = tests
            case "%after":
                tests = parse_tests(Line(where, parts[0]), self._inventory)
                found.governors.append((tests, features(parts[1])))
            case "%default":
                found.defaults |= features(parts[0])
            case "%clitics":
                found.clitics += parts[0].split()
            case "%separable":
                found.separator = parts[0], features(parts[1])
            case "%fuse":
                found.fusions.append((parts[0].split(), parts[1].split()))
            case "%table":
                choices = [_choices(item) for item in parts[0].split()]
                rows = itertools.islice(itertools.product(*choices), MOST_TAGS)
                found.tables += (features(" ".join(row)) for row in rows)

    def check(self, start: Location) -> None:
        found = self.found
        for name, where in [*self._kinds, *([(PHRASE, start)] if found.rules else [])]:
            _check_name("rule", name, found.rules, where)
        for item in (item for lines in found.rules.values() for x in lines for item in x.items):
            for name, _ in item.shapes:
                _check_name("shape", name, [*SHAPES, *found.shapes], item.where)
            if item.kind == "list" or (item.kind == "guess" and item.name):
                names = found.lists if item.kind == "list" else found.guesses
                _check_name(item.kind, item.name, names, item.where)
        for taken in found.taken.values():
            if taken.clitic not in found.clitics:
                raise taken.where.error(f"{taken.clitic!r} is not among the %clitics")
        _check_nesting(found.rules)
        _check_nesting(found.verb_rules)


def _arguments(directive: Line) -> tuple[str, ...]:
    keyword = directive.text.split()[0]
    if keyword not in _DIRECTIVES:
        raise directive.where.error(unknown("directive", keyword, ["%format", *_DIRECTIVES]))
    pattern, usage = _DIRECTIVES[keyword]
    return directive.match(re.compile(keyword + pattern), f"'{keyword} {usage}'").groups()


def _choices(item: str) -> list[str]:
    name, _, values = item.partition("=")
    return [f"{name}={value}" for value in values.split("/")]


def _define(table: dict[str, _Value], name: str, value: _Value, block: Block) -> None:
    if name in table or not block.body:
        problem = "is defined twice" if block.body else "has no indented lines"
        raise block.head.where.error(f"{block.head.text} {problem}")
    table[name] = value


def _check_name(kind: str, name: str, names: Collection[str], where: Location) -> None:
    if name not in names:
        raise where.error(unknown(kind, name, names, list_all=False))


def _check_nesting(rules: Mapping[str, Iterable[PhraseLine | VerbLine]]) -> None:
    depths: dict[str, int] = {}

    def depth(name: str, users: tuple[str, ...]) -> int:
        if name not in depths:
            deepest = 0
            for item in (
                item for line in rules[name] for item in line.items if item.kind == "rule"
            ):
                _check_name("rule", item.name, rules, item.where)
                if item.name in (*users, name):
                    raise item.where.error(f"the rule {item.name} uses itself; repeat with *")
                if len(users) + depths.get(item.name, 1) >= DEEPEST_NESTING:
                    raise item.where.error(f"rules use each other more than {DEEPEST_NESTING} deep")
                deepest = max(deepest, depth(item.name, (*users, name)))
            depths[name] = deepest + 1
        return depths[name]

    for name in rules:
        depth(name, ())
