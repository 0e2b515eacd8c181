"""Parses and applies the rules that take a listed word to a stem entry (docs/importer.md)."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from tvar._format.folders import Folder
from tvar._grammar.blocks import Block, Line, blocks_in
from tvar._grammar.model import Description, Entry, Part, PrefixList
from tvar._grammar.parse_entries import parse_entry, parse_prefix_list
from tvar._grammar.references import look_up
from tvar._grammar.syntax import BRACKET, NAME
from tvar._grammar.tags import ANY, Bracket, unify_all
from tvar._io.errors import Location, unknown

_LETTER_CLASS = re.compile(r"%letters (\w+) (\S+)")
_GROUP_HEAD = re.compile(rf"@(?P<last_resort>\?)?{NAME}(?P<conditions>(?: \S+)*)")
_RULE = re.compile(r"(?P<pattern>\S+)(?P<conditions>(?: \S+)*) => (?P<result>.+)")
_FLAGS = re.compile(r"(?P<negated>!)?/(?P<flags>\w*)")
_TEST = re.compile(r"(?P<negated>!)?(?P<name>\w+)\((?P<arguments>[^()]+)\)")
_MARK = re.compile(BRACKET)
_VARIABLE = re.compile(r"\*|\$[0-9]")
_ARGUMENT_COUNTS = {"listed": 1, "seen": 1, "commoner": 2}
# Rarer spellings in a web corpus are mostly slips.
_SEEN_FREQUENCY = 5e-8
_SKIP = "skip"
_ANOTHER_BASE = "also "


class Evidence(NamedTuple):
    """What rules may ask about other words."""

    flags: Mapping[str, str]
    frequencies: Mapping[str, float]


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
        else:
            floor = evidence.frequencies.get(others[0].lower(), 0) if others else _SEEN_FREQUENCY
            result = evidence.frequencies.get(first.lower(), 0) > floor
        return result != self.negated


class _Rule(NamedTuple):
    where: Location
    pattern: re.Pattern[str]
    flag_conditions: list[_FlagCondition]
    tests: list[_Test]
    # Features or prefixes for the entry to come, or the template of an entry or of a base.
    result: Bracket | PrefixList | str


class _Group(NamedTuple):
    last_resort: bool
    rules: list[_Rule]


class Rules:
    def __init__(self, folder: Folder, description: Description) -> None:
        self._description = description
        self._letters: dict[str, str] = {}
        self._selected: dict[tuple[str, bool], list[list[_Rule]]] = {}
        blocks = list(blocks_in(folder, ".import"))
        for block in blocks:
            if block.head.text.startswith("%"):
                found = block.head.match(_LETTER_CLASS, "'%letters NAME letters'")
                self._letters[found[1]] = found[2]
        self._groups = [self._group(b) for b in blocks if not b.head.text.startswith("%")]

    def entries(
        self, word: str, flags: str, evidence: Evidence, *, last_resort: bool
    ) -> Iterator[Entry]:
        """One entry from each group that has a rule for the word."""
        for rules in self._select(flags, last_resort):
            if entry := self._first_entry(rules, word, evidence):
                yield entry

    def _first_entry(self, rules: list[_Rule], word: str, evidence: Evidence) -> Entry | None:
        """The entry of the first rule that gives one, with what earlier rules added to it."""
        bracket = ANY
        prefix_lists: tuple[PrefixList, ...] = ()
        more_parts: tuple[Part, ...] = ()
        for rule in rules:
            found = rule.pattern.fullmatch(word)
            if found is None:
                continue
            values = word, *found.groups("")
            if not all(test.holds(values, evidence) for test in rule.tests):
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

    def _select(self, flags: str, last_resort: bool) -> list[list[_Rule]]:
        if (flags, last_resort) not in self._selected:
            groups = (
                [r for r in group.rules if all(c.holds(flags) for c in r.flag_conditions)]
                for group in self._groups
                if group.last_resort == last_resort
            )
            self._selected[flags, last_resort] = [rules for rules in groups if rules]
        return self._selected[flags, last_resort]

    def _group(self, block: Block) -> _Group:
        head = block.head.match(_GROUP_HEAD, "a group such as '@feminine /Z'")
        shared = [
            _flag_condition(Line(block.head.where, text).match(_FLAGS, "flags such as /Z or !/Q"))
            for text in head["conditions"].split()
        ]
        return _Group(bool(head["last_resort"]), [self._rule(line, shared) for line in block.body])

    def _rule(self, line: Line, shared: list[_FlagCondition]) -> _Rule:
        found = line.match(_RULE, "'PATTERN conditions => entry'")
        pattern = self._pattern(found["pattern"], line.where)

        def template(text: str) -> str:
            return _format_string(text, pattern.groups, line.where)

        flag_conditions, tests = list(shared), []
        for text in found["conditions"].split():
            if flags := _FLAGS.fullmatch(text):
                flag_conditions.append(_flag_condition(flags))
                continue
            test = Line(line.where, text).match(_TEST, "flags or a test such as listed(*ý/Y)")
            name, arguments = test["name"], test["arguments"].split(",")
            if name not in _ARGUMENT_COUNTS:
                raise line.where.error(unknown("test", name, _ARGUMENT_COUNTS))
            if len(arguments) != _ARGUMENT_COUNTS[name]:
                raise line.where.error(f"{name} takes {_ARGUMENT_COUNTS[name]} word(s)")
            tests.append(_Test(name, list(map(template, arguments)), bool(test["negated"])))
        result = self._result(Line(line.where, found["result"]))
        result = template(result) if isinstance(result, str) else result
        return _Rule(line.where, pattern, flag_conditions, tests, result)

    def _result(self, line: Line) -> Bracket | PrefixList | str:
        inventory = self._description.inventory
        if bracket := _MARK.fullmatch(line.text):
            return inventory.parse(bracket["bracket"], line.where)
        if line.text.startswith("#"):
            return parse_prefix_list(line, inventory)
        if line.text != _SKIP:
            for part in self._parse_entry(_VARIABLE.sub("x", line.text), line.where).parts:
                look_up(self._description.paradigms, "paradigm", part.paradigm, line.where)
        return line.text

    def _pattern(self, text: str, where: Location) -> re.Pattern[str]:
        """`kept-cut`: group 1 is the kept part, in which a leading `*` is any start."""

        def letters(found: re.Match[str]) -> str:
            if found[1] not in self._letters:
                raise where.error(unknown("class of letters", found[1], self._letters))
            return self._letters[found[1]]

        kept, _, cut = re.sub(r"\{([A-Za-z]\w*)\}", letters, text).partition("-")
        if kept.startswith("*"):
            kept = f".*{kept[1:]}"
        try:
            return re.compile(f"({kept})(?:{cut})")
        except re.error as error:
            raise where.error(f"bad pattern {text!r}: {error.msg}") from None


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
