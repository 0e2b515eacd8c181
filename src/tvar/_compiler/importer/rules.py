"""Parses and applies the rules that take a listed word to a stem entry (docs/importer.md)."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Iterator, Mapping
from typing import NamedTuple

from tvar._compiler.importer.name_lists import NameList, parse_name_list
from tvar._format.folders import Folder
from tvar._grammar.blocks import Block, Line, blocks_in
from tvar._grammar.conditions import Condition, parse_condition
from tvar._grammar.model import Description, Entry, Part, PrefixList
from tvar._grammar.parse_entries import parse_entry, parse_prefix_list
from tvar._grammar.references import look_up
from tvar._grammar.syntax import BRACKET, NAME, NUMBER
from tvar._grammar.tags import ANY, Bracket, unify_all
from tvar._grammar.word_patterns import WordPatterns
from tvar._io.errors import Location, unknown

_GROUP_HEAD = re.compile(rf"@(?P<kind>[?-]?){NAME}(?P<conditions>(?: \S+)*)")
_CLASSIFYING_HEAD = re.compile(rf"@!{NAME} \[(?P<condition>.*)\]")
_RULE = re.compile(r"(?P<pattern>\S+)(?P<conditions>(?: \S+)*) => (?P<result>.+)")
_FLAGS = re.compile(r"(?P<negated>!)?/(?P<flags>\w*)")
_TEST = re.compile(r"(?P<negated>!)?(?P<name>\w+)\((?P<arguments>[^()]+)\)")
_MARK = re.compile(BRACKET)
_COST = re.compile(f"~{NUMBER}")
_VARIABLE = re.compile(r"\*|\$[0-9]")
_ARGUMENT_COUNTS = {"listed": 1, "seen": 1, "commoner": 2, "near": 2, "known": 1, "common": 1}
# Rarer spellings in a web corpus are mostly slips.
_SEEN_FREQUENCY = 5e-8
_NEAR_SHARE = 0.1
_LAST_RESORT, _VETO = "?", "-"
_SKIP = "skip"
_ANOTHER_BASE = "also "

# Features or prefixes for the entry to come, or the template of an entry, a base or a cost.
_Result = Bracket | PrefixList | str


class Evidence(NamedTuple):
    """What rules may ask about other words."""

    flags: Mapping[str, str]
    frequencies: Mapping[str, float]
    names: Mapping[str, Container[str]]
    # Whether a spelling is a form of a word that is in the lexicon by now.
    is_known: Callable[[str], bool]


class _FlagCondition(NamedTuple):
    """`/AB` needs both flags, `!/AB` neither, and `/` a word without any."""

    flags: str
    negated: bool

    def holds(self, flags: str) -> bool:
        if not self.flags:
            return bool(flags) == self.negated
        return all((flag in flags) != self.negated for flag in self.flags)


class _Test(NamedTuple):
    name: str
    templates: list[str]
    negated: bool

    def holds(self, values: tuple[str, ...], evidence: Evidence) -> bool:
        first, *others = (template.format(*values) for template in self.templates)
        if self.name == "listed":
            word, _, flags = first.partition("/")
            result = word in evidence.flags and all(f in evidence.flags[word] for f in flags)
        elif self.name == "common":
            result = first.lower() in evidence.flags
        elif self.name == "known":
            result = evidence.is_known(first) or evidence.is_known(first.lower())
        elif self.name not in _ARGUMENT_COUNTS:
            result = first in evidence.names.get(self.name, ())
        else:
            floor = evidence.frequencies.get(others[0].lower(), 0) if others else _SEEN_FREQUENCY
            floor *= _NEAR_SHARE if self.name == "near" else 1
            result = evidence.frequencies.get(first.lower(), 0) > floor
        return result != self.negated


class _Rule(NamedTuple):
    where: Location
    pattern: re.Pattern[str]
    flag_conditions: list[_FlagCondition]
    tests: list[_Test]
    result: _Result

    def match(self, word: str, evidence: Evidence) -> tuple[str, ...] | None:
        """The word and the pattern's groups, if the pattern and the tests hold."""
        if (found := self.pattern.fullmatch(word)) is None:
            return None
        values = word, *found.groups("")
        return values if all(test.holds(values, evidence) for test in self.tests) else None


class ClassifyingGroup(NamedTuple):
    condition: Condition
    rules: list[_Rule]

    def classify(self, lemma: str, evidence: Evidence) -> tuple[Bracket, float]:
        """The features for the word, perhaps others for the forms that cannot have them, a cost."""
        cost = 0.0
        for result in (rule.result for rule in self.rules if rule.match(lemma, evidence)):
            if not isinstance(result, str) or result == _SKIP:
                return () if isinstance(result, str | PrefixList) else result, cost
            cost += float(result[1:])
        return (), cost


class _Group(NamedTuple):
    kind: str
    rules: list[_Rule]


class Rules:
    def __init__(self, folder: Folder, description: Description) -> None:
        self._description = description
        self._patterns = WordPatterns()
        self.name_lists: list[NameList] = []
        self._selected: dict[tuple[str, str], list[list[_Rule]]] = {}
        blocks = list(blocks_in(folder, ".import"))
        for block in blocks:
            if block.head.text.startswith("%names"):
                self.name_lists.append(parse_name_list(block))
            elif block.head.text.startswith("%"):
                self._patterns.declare(block.head)
        self._tests = {each.name: 1 for each in self.name_lists} | _ARGUMENT_COUNTS
        self._groups = [self._group(b) for b in blocks if not b.head.text.startswith(("%", "@!"))]
        self.classifying = [self._classes(b) for b in blocks if b.head.text.startswith("@!")]

    def entries(
        self, word: str, flags: str, evidence: Evidence, *, last_resort: bool
    ) -> Iterator[Entry]:
        """One entry from each group that has a rule for the word."""
        if any(r.match(word, evidence) for rules in self._select(flags, _VETO) for r in rules):
            return
        for rules in self._select(flags, _LAST_RESORT * last_resort):
            if entry := self._first_entry(rules, word, evidence):
                yield entry

    def _first_entry(self, rules: list[_Rule], word: str, evidence: Evidence) -> Entry | None:
        """The entry of the first rule that gives one, with what earlier rules added to it."""
        bracket = ANY
        prefix_lists: tuple[PrefixList, ...] = ()
        more_parts: tuple[Part, ...] = ()
        for rule in rules:
            if (values := rule.match(word, evidence)) is None:
                continue
            if isinstance(rule.result, PrefixList):
                prefix_lists += (rule.result,)
            elif not isinstance(rule.result, str):
                bracket = unify_all(bracket, rule.result) or bracket
            elif rule.result == _SKIP:
                break
            else:
                text = rule.result.format(*(value.replace("-", "\\-") for value in values))
                entry = self._parse_entry(text, rule.where)
                if not text.startswith(_ANOTHER_BASE):
                    return entry._replace(
                        parts=entry.parts + more_parts,
                        bracket=unify_all(entry.bracket, bracket) or entry.bracket,
                        prefix_lists=prefix_lists,
                    )
                more_parts += entry.parts
        return None

    def _parse_entry(self, text: str, where: Location) -> Entry:
        line = Line(where, text.removeprefix(_ANOTHER_BASE))
        return parse_entry(line, self._description.inventory)

    def _select(self, flags: str, kind: str) -> list[list[_Rule]]:
        if (flags, kind) not in self._selected:
            groups = (
                [r for r in group.rules if all(c.holds(flags) for c in r.flag_conditions)]
                for group in self._groups
                if group.kind == kind
            )
            self._selected[flags, kind] = [rules for rules in groups if rules]
        return self._selected[flags, kind]

    def _group(self, block: Block) -> _Group:
        head = block.head.match(_GROUP_HEAD, "a group such as '@feminine /Z'")
        shared = [
            _flag_condition(Line(block.head.where, text).match(_FLAGS, "flags such as /Z or !/Q"))
            for text in head["conditions"].split()
        ]
        rules = [self._rule(line, shared, self._result) for line in block.body]
        for rule in (r for r in rules if head["kind"] == _VETO and r.result != _SKIP):
            raise rule.where.error("a rule of a @- group can only skip")
        return _Group(head["kind"], rules)

    def _classes(self, block: Block) -> ClassifyingGroup:
        head = block.head.match(_CLASSIFYING_HEAD, "a group such as '@!places [PROPN Gender=Neut]'")
        rules = [self._rule(line, [], self._class_result) for line in block.body]
        for rule in (rule for rule in rules if rule.flag_conditions):
            raise rule.where.error("a rule of a @! group is for a lemma, which has no flags")
        condition = parse_condition(head["condition"], self._description, block.head.where)
        return ClassifyingGroup(condition, rules)

    def _rule(
        self, line: Line, shared: list[_FlagCondition], parse_result: Callable[[Line], _Result]
    ) -> _Rule:
        found = line.match(_RULE, "'PATTERN conditions => entry'")
        pattern = self._patterns.cut(found["pattern"], line.where)

        def template(text: str) -> str:
            return _format_string(text, pattern.groups, line.where)

        flag_conditions, tests = list(shared), []
        for text in found["conditions"].split():
            if flags := _FLAGS.fullmatch(text):
                flag_conditions.append(_flag_condition(flags))
                continue
            test = Line(line.where, text).match(_TEST, "flags or a test such as listed(*ý/Y)")
            name, arguments = test["name"], test["arguments"].split(",")
            if name not in self._tests:
                raise line.where.error(unknown("test", name, self._tests))
            if len(arguments) != self._tests[name]:
                raise line.where.error(f"{name} takes {self._tests[name]} word(s)")
            tests.append(_Test(name, list(map(template, arguments)), bool(test["negated"])))
        result = parse_result(Line(line.where, found["result"]))
        result = template(result) if isinstance(result, str) else result
        return _Rule(line.where, pattern, flag_conditions, tests, result)

    def _class_result(self, line: Line) -> _Result:
        if line.text == _SKIP or _COST.fullmatch(line.text):
            return line.text
        found: Bracket = ()
        for text in line.text.split(" else ", 1):
            mark = Line(line.where, text).match(_MARK, "features, a cost such as ~2, or 'skip'")
            if len(tags := self._description.inventory.parse(mark["bracket"], line.where)) != 1:
                raise line.where.error(f"{text} must give one value for each feature")
            found += tags
        return found

    def _result(self, line: Line) -> _Result:
        inventory = self._description.inventory
        if bracket := _MARK.fullmatch(line.text):
            return inventory.parse(bracket["bracket"], line.where)
        if line.text.startswith("#"):
            return parse_prefix_list(line, inventory)
        if line.text != _SKIP:
            for part in self._parse_entry(_VARIABLE.sub("x", line.text), line.where).parts:
                look_up(self._description.paradigms, "paradigm", part.paradigm, line.where)
        return line.text


def _flag_condition(found: re.Match[str]) -> _FlagCondition:
    return _FlagCondition(found["flags"], bool(found["negated"]))


def _format_string(template: str, groups: int, where: Location) -> str:
    """`$0` is the word, `*` its kept part, and `$1`, `$2` the pattern's own groups."""

    def field(found: re.Match[str]) -> str:
        number = {"*": 1, "$0": 0}.get(found[0])
        if number is None:
            number = int(found[0][1]) + 1
        if number > groups:
            raise where.error(f"the pattern has no group {found[0]}")
        return f"{{{number}}}"

    return _VARIABLE.sub(field, template.replace("{", "{{").replace("}", "}}"))
