"""Parses and applies the rules that take a listed word to a stem entry (docs/importer.md)."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from tvar._compiler.importer.affixes import Flags
from tvar._compiler.importer.evidence import ARGUMENT_COUNTS, Evidence, Question, flags_in, question
from tvar._compiler.importer.labels import LabelRule, parse_label_rules
from tvar._compiler.importer.name_lists import NameList, parse_name_list
from tvar._compiler.importer.wordlist import WordList
from tvar._format.folders import Folder
from tvar._grammar.blocks import Block, Line, blocks_in
from tvar._grammar.conditions import Condition, parse_condition
from tvar._grammar.model import Description, Entry, Part, PrefixList
from tvar._grammar.parse_entries import parse_entry, parse_prefix_list
from tvar._grammar.references import look_up
from tvar._grammar.syntax import BRACKET, NAME, NUMBER
from tvar._grammar.tags import ANY, Bracket, unify_all
from tvar._grammar.word_patterns import ENDING_LETTERS, WordPatterns
from tvar._io.errors import Location, unknown

_GROUP_HEAD = re.compile(rf"@(?P<kind>[?-]?){NAME}(?P<conditions>(?: \S+)*)")
_CLASSIFYING_HEAD = re.compile(rf"@!{NAME} \[(?P<condition>.*)\]")
_RULE = re.compile(r"(?P<pattern>\S+)(?P<conditions>(?: \S+)*) => (?P<result>.+)")
_FLAGS = re.compile(r'(?P<negated>!)?/(?P<flags>(?:\w|"[^"\s]+")*)')
_TEST = re.compile(r"(?P<negated>!)?(?P<name>\w+)\((?P<arguments>[^()]+)\)")
_MARK = re.compile(BRACKET)
_COST = re.compile(f"~{NUMBER}")
_VARIABLE = re.compile(r"\*|\$[0-9]")
_LAST_RESORT, _VETO = "?", "-"
_SKIP = "skip"
_ANOTHER_BASE = "also "
_THE_WORD = "{0}"

# Features or prefixes for the entry to come, or the template of an entry, a base or a cost.
_Result = Bracket | PrefixList | str


class _FlagCondition(NamedTuple):
    """`/AB` needs both flags, `!/AB` neither, and `/` a word without any. A label counts as one."""

    flags: Flags
    negated: bool

    def holds(self, flags: Flags) -> bool:
        if not self.flags:
            return bool(flags) == self.negated
        return all((flag in flags) != self.negated for flag in self.flags)


@dataclass(slots=True)
class _Rule:
    where: Location
    pattern: re.Pattern[str]
    flag_conditions: list[_FlagCondition]
    # Each with the answer that it must give.
    tests: list[tuple[Question, bool]]
    result: _Result
    # Quick ways to rule a word out: its last letters, and a list that it must be in.
    ending: re.Pattern[str]
    name_list: str | None
    # For a result such as `$0 >paradigm`, the entry of some word, which saves parsing each one's.
    sample: Entry | None

    def match(self, word: str, evidence: Evidence) -> tuple[str, ...] | None:
        """The word and the pattern's groups, if the pattern and the tests hold."""
        if self.name_list and word not in evidence.names.get(self.name_list, ()):
            return None
        if (found := self.pattern.fullmatch(word)) is None:
            return None
        values = word, *found.groups("")
        for test, answer in self.tests:
            if test(values, evidence) != answer:
                return None
        return values


class ClassifyingGroup(NamedTuple):
    condition: Condition
    rules: list[_Rule]

    def classify(self, lemma: str, evidence: Evidence) -> tuple[Bracket, float]:
        """The features for the word, perhaps others for the forms that cannot have them, a cost."""
        cost = 0.0
        for rule in self.rules:
            if not rule.match(lemma, evidence):
                continue
            result = rule.result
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
        # What a source's labels mean, if its words are to be fitted.
        self.labels: list[LabelRule] = []
        # The paradigms that a fitted word's further bases may have.
        self.further: list[str] = []
        self._for_flags = cache(self._select_by_flags)
        self._for_word = cache(self._select_by_ending)
        blocks = list(blocks_in(folder, ".import"))
        for block in blocks:
            if block.head.text.startswith("%names"):
                self.name_lists.append(parse_name_list(block))
            elif block.head.text.startswith("%tags"):
                self.labels += parse_label_rules(block, description.inventory)
            elif block.head.text.startswith("%bases"):
                for name in block.joined().text.split()[1:]:
                    look_up(description.paradigms, "paradigm", name, block.head.where)
                    self.further.append(name)
            elif block.head.text.startswith("%"):
                self._patterns.declare(block.head)
        self._tests = {each.name: 1 for each in self.name_lists} | ARGUMENT_COUNTS
        self._groups = [self._group(b) for b in blocks if not b.head.text.startswith(("%", "@!"))]
        self.classifying = [self._classes(b) for b in blocks if b.head.text.startswith("@!")]

    def leave_to_fitting(self, word_list: WordList) -> bool:
        return bool(self.labels) or word_list.is_tagged or not word_list.is_for_rules

    def labels_for(self, word_list: WordList) -> list[LabelRule]:
        """Another source may have the same labels, but its flags mean something else."""
        return [x for x in self.labels if word_list.is_for_rules or not x.names_flags]

    def entries(
        self, word: str, flags: Flags, evidence: Evidence, *, last_resort: bool
    ) -> Iterator[Entry | Bracket | None]:
        """From each group that has a rule for the word, an entry or just features. None vetoes."""
        vetoes, groups = self._for_word(flags, word[-ENDING_LETTERS:], last_resort)
        for rule in vetoes:
            if rule.match(word, evidence):
                yield None
                return
        for rules in groups:
            if entry := self._first_entry(rules, word, evidence):
                yield entry

    def _first_entry(self, rules: list[_Rule], word: str, evidence: Evidence) -> Entry | Bracket:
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
                return ()
            elif rule.result.startswith(_ANOTHER_BASE):
                more_parts += self._entry(rule, rule.result, values).parts
            else:
                entry = self._entry(rule, rule.result, values)
                if more_parts or prefix_lists or bracket is not ANY:
                    bracket = unify_all(entry.bracket, bracket) or entry.bracket
                    parts = entry.parts + more_parts
                    return Entry(rule.where, entry.lemma, parts, bracket, entry.cost, prefix_lists)
                return entry
        return () if bracket is ANY else bracket

    def _entry(self, rule: _Rule, template: str, values: tuple[str, ...]) -> Entry:
        word, sample = values[0], rule.sample
        if sample and "-" not in word:
            part = Part((word,), sample.parts[0].paradigm)
            return Entry(rule.where, word, (part,), sample.bracket, sample.cost)
        text = template.format(*(value.replace("-", "\\-") for value in values))
        return self._parse_entry(text, rule.where)

    def _parse_entry(self, text: str, where: Location) -> Entry:
        line = Line(where, text.removeprefix(_ANOTHER_BASE))
        return parse_entry(line, self._description.inventory)

    def _select_by_flags(self, flags: Flags, kind: str) -> list[list[_Rule]]:
        groups = (
            [r for r in group.rules if all(c.holds(flags) for c in r.flag_conditions)]
            for group in self._groups
            if group.kind == kind
        )
        return [rules for rules in groups if rules]

    def _select_by_ending(
        self, flags: Flags, ending: str, last_resort: bool
    ) -> tuple[list[_Rule], list[list[_Rule]]]:
        """The vetoes and the groups, with only the rules that may fit such a word."""
        vetoes, groups = (
            [
                [r for r in rules if r.ending.search(ending)]
                for rules in self._for_flags(flags, kind)
            ]
            for kind in (_VETO, _LAST_RESORT * last_resort)
        )
        return [rule for rules in vetoes for rule in rules], [rules for rules in groups if rules]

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

        flag_conditions, tests, name_list = list(shared), [], None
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
            if name not in ARGUMENT_COUNTS and arguments == ["$0"] and not test["negated"]:
                name_list = name
            tests.append((question(name, list(map(template, arguments))), not test["negated"]))
        result, sample = parse_result(Line(line.where, found["result"])), None
        if isinstance(result, str):
            result = template(result)
            if result.startswith(f"{_THE_WORD} >") and result.count("{") == 1:
                sample = self._parse_entry(result.format("x"), line.where)
        ending = self._patterns.ending(found["pattern"], line.where)
        return _Rule(line.where, pattern, flag_conditions, tests, result, ending, name_list, sample)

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
    return _FlagCondition(flags_in(found["flags"]), bool(found["negated"]))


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
