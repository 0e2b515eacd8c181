"""Reads a Hunspell `.aff` file, and expands the flags of an entry by its rules."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from tvar._compiler.importer.wordlist import Labels
from tvar._io.errors import Location, quoted, unknown

# The label of a form that no affix made. One that the flag F made has `+F`.
BARE = "+"

_FLAG_TYPES = ("long", "num", "UTF-8")
_SPECIAL_FLAGS = {
    "FORBIDDENWORD": "forbidden", "NEEDAFFIX": "needs_affix", "PSEUDOROOT": "needs_affix",
    "ONLYINCOMPOUND": "in_compounds", "CIRCUMFIX": "circumfix",
}  # fmt: skip
# These only steer suggestions, letter case or the cutting of text, and make no word.
_HARMLESS = re.compile(
    "SET|TRY|KEY|REP|MAP|PHONE|LANG|NAME|VERSION|HOME|LANGCODE|WORDCHARS|BREAK|ICONV|KEEPCASE|WARN"
    "|FORBIDWARN|NOSUGGEST|NONGRAMSUGGEST|NOSPLITSUGS|SUGSWITHDOTS|MAX(CPDSUGS|NGRAMSUGS|DIFF)"
    "|ONLYMAXDIFF|SUBSTANDARD|LEMMA_PRESENT|CHECKSHARPS|FORCEUCASE|SYLLABLENUM"
    "|SIMPLIFIEDTRIPLE|CHECKNUM|OCONV"
)
_CONDITION_ITEM = re.compile(r"\[(\^?)([^\]]+)\]|([^\[\]])")

Flags = tuple[str, ...]
# A prefix, the rest of the form, and its labels.
Affixed = tuple[str, str, Labels]


class AffixRule(NamedTuple):
    condition: re.Pattern[str]
    strip: str
    add: str
    # The flags that its result takes in turn.
    flags: Flags
    labels: Labels
    # Whether it may go with an affix on the other side.
    combines: bool


class Affixes:
    def __init__(self, lines: Iterable[tuple[Location, str]] = ()) -> None:
        lines = list(lines)
        self.text = "\n".join(line for _, line in lines)
        self.suffixes: dict[str, list[AffixRule]] = {}
        self.prefixes: dict[str, list[AffixRule]] = {}
        self.special: dict[str, str] = {}
        # Characters that the entries and affixes have, but the words do not.
        self.ignored: dict[int, None] = {}
        # The first line that lets entries be joined, which no list of them can show.
        self.compounding: Location | None = None
        self._flag_type = ""
        # How many letters of a word an affix rule must leave.
        self._least_kept = 1
        self._aliases: dict[str, list[str]] = {}
        # For the class that is being read: whether it combines, and how many rules are to come.
        self._open: dict[tuple[str, str], tuple[bool, int]] = {}
        self._ending_in = cache(self._rules_ending_in)
        split = [(where, x) for where, line in lines if (x := line.split()) and x[0][0] != "#"]
        # Flags cannot be read before their type and their aliases, wherever those stand.
        for where, fields in sorted(split, key=lambda x: x[1][0] not in ("FLAG", "AF", "AM")):
            self._add(where, *fields)
        flags = "".join([*self.suffixes, *self.prefixes, *self.special.values()])
        self.has_brace_flags = "{" in flags or "}" in flags

    def _add(self, where: Location, keyword: str, *fields: str) -> None:
        if _HARMLESS.fullmatch(keyword):
            return
        if keyword == "FULLSTRIP":
            self._least_kept = 0
        elif keyword.startswith(("COMPOUND", "CHECKCOMPOUND")):
            self.compounding = self.compounding or where
        elif keyword not in ("FLAG", "AF", "AM", "IGNORE", "SFX", "PFX", *_SPECIAL_FLAGS):
            raise where.error(f"tvar cannot honour the directive {quoted(keyword)}")
        elif not fields:
            raise where.error(f"{keyword} has no value")
        elif keyword == "FLAG":
            if fields[0] not in _FLAG_TYPES:
                raise where.error(unknown("type of flags", fields[0], _FLAG_TYPES))
            self._flag_type = fields[0]
        elif keyword in ("AF", "AM"):
            # The first line counts the others, and so has the number 0.
            self._aliases.setdefault(keyword, []).append(" ".join(fields).partition(" #")[0])
        elif keyword == "IGNORE":
            self.ignored = dict.fromkeys(map(ord, fields[0]))
        elif keyword in _SPECIAL_FLAGS:
            self.special[_SPECIAL_FLAGS[keyword]] = self._one_flag(fields[0], where)
        else:
            self._add_affix(where, keyword, fields)

    def _add_affix(self, where: Location, kind: str, fields: Sequence[str]) -> None:
        flag = self._one_flag(fields[0], where)
        combines, left = self._open.get((kind, flag), (True, 0))
        if len(fields) < 3:
            raise where.error(f"expected '{kind} FLAG STRIP AFFIX CONDITION'")
        if fields[1] in ("Y", "N") and fields[2].isdecimal() and left <= 0:
            self._open[kind, flag] = fields[1] == "Y", int(fields[2][:9])
            return
        self._open[kind, flag] = combines, left - 1
        add, _, flags = fields[2].partition("/")
        strip, add = ("" if x == "0" else x.translate(self.ignored) for x in (fields[1], add))
        condition = _condition(fields[3] if fields[3:] else ".", kind, where)
        labels = (BARE + flag, *self.labels(" ".join(fields[4:]).partition("#")[0], where))
        rule = AffixRule(condition, strip, add, self.flags(flags, where), labels, combines)
        (self.suffixes if kind == "SFX" else self.prefixes).setdefault(flag, []).append(rule)

    def _one_flag(self, text: str, where: Location) -> str:
        flag, *others = self._split(text, where)
        if others:
            raise where.error(
                f"{quoted(text)} is not one flag; a line such as 'FLAG long' may lack"
            )
        return flag

    def _split(self, text: str, where: Location) -> Flags:
        if self._flag_type == "long":
            if len(text) % 2:
                raise where.error(f"{quoted(text)} is not made of flags of two characters")
            return tuple(text[i : i + 2] for i in range(0, len(text), 2))
        if self._flag_type == "num":
            if not re.fullmatch("[0-9]{1,5}(,[0-9]{1,5})*", text):
                raise where.error(f"{quoted(text)} is not a list of flags that are numbers")
            return tuple(str(int(number)) for number in text.split(","))
        return tuple(text)

    def _alias(self, kind: str, text: str, where: Location) -> str:
        aliases = self._aliases[kind]
        if not (text.isdecimal() and 0 < int(text[:9]) < len(aliases)):
            raise where.error(f"{quoted(text)} is not the number of an {kind} line")
        return aliases[int(text)]

    def flags(self, text: str, where: Location) -> Flags:
        if text and "AF" in self._aliases:
            text = self._alias("AF", text, where).split()[0]
        return self._split(text, where) if text else ()

    def labels(self, text: str, where: Location) -> Labels:
        if "AM" in self._aliases and text.strip().isdecimal():
            text = self._alias("AM", text.strip(), where)
        return tuple(field for field in text.split() if field[2:3] == ":")

    def has(self, role: str, flags: Flags) -> bool:
        return self.special.get(role) in flags

    def _rules_ending_in(self, flag: str, letter: str) -> list[AffixRule]:
        rules = self.suffixes.get(flag, ())
        return [rule for rule in rules if rule.strip[-1:] in ("", letter)]

    def _suffixed(self, word: str, flags: Flags) -> Iterator[tuple[str, AffixRule]]:
        for flag in flags:
            for rule in self._ending_in(flag, word[-1:]):
                fits = word.endswith(rule.strip) and rule.condition.search(word)
                if fits and self._leaves_enough(word, rule):
                    yield word.removesuffix(rule.strip) + rule.add, rule

    def _with_suffixes(self, word: str, flags: Flags) -> Iterator[tuple[str, list[AffixRule]]]:
        for form, rule in self._suffixed(word, flags):
            yield form, [rule]
            yield from ((more, [rule, second]) for more, second in self._suffixed(form, rule.flags))

    def affixed(self, word: str, flags: Flags) -> list[Affixed]:
        """Every form that Hunspell accepts on its own for an entry."""
        suffixed: list[tuple[str, list[AffixRule]]] = [(word, [])]
        suffixed += self._with_suffixes(word, flags)
        found = [("", form, rules) for form, rules in suffixed]
        for form, rules in suffixed if self.prefixes else ():
            later = (flag for rule in rules for flag in rule.flags)
            for rule in self._prefixing(form, (*flags, *later)):
                if not rules or (rule.combines and rules[0].combines):
                    found.append((rule.add, form.removeprefix(rule.strip), [*rules, rule]))
        for rule in self._prefixing(word, flags):
            for form, rules in self._with_suffixes(word, rule.flags):
                found.append((rule.add, form.removeprefix(rule.strip), [*rules, rule]))
        return [
            (prefix, rest, sum((rule.labels for rule in rules), ()) or (BARE,))
            for prefix, rest, rules in found
            if not self.special or self._is_whole(flags, rules)
        ]

    def _prefixing(self, form: str, flags: Flags) -> list[AffixRule]:
        rules = (rule for flag in dict.fromkeys(flags) for rule in self.prefixes.get(flag, ()))
        fitting = (x for x in rules if form.startswith(x.strip) and x.condition.match(form))
        return [rule for rule in fitting if self._leaves_enough(form, rule)]

    def _leaves_enough(self, word: str, rule: AffixRule) -> bool:
        return len(word) - len(rule.strip) >= self._least_kept

    def _is_whole(self, flags: Flags, rules: list[AffixRule]) -> bool:
        def count(role: str) -> int:
            return sum(self.has(role, rule.flags) for rule in rules)

        if not rules:
            return not self.has("needs_affix", flags)
        is_complete = count("needs_affix") < len(rules) and count("circumfix") != 1
        return is_complete and not count("in_compounds") and not count("forbidden")

    def forms(self, word: str, flags: Flags) -> list[str]:
        return list(dict.fromkeys(prefix + rest for prefix, rest, _ in self.affixed(word, flags)))

    def is_edition_of(self, other: Affixes) -> bool:
        """Whether most of its flags strip and add what the other's do, and so mean the same."""

        def is_alike(flag: str) -> bool:
            both = (each.suffixes.get(flag, ()) for each in (self, other))
            own, theirs = ({(rule.strip, rule.add) for rule in rules} for rules in both)
            return 2 * len(own & theirs) > len(own)

        return 2 * sum(map(is_alike, self.suffixes)) >= len(self.suffixes)


def _condition(text: str, kind: str, where: Location) -> re.Pattern[str]:
    """Only the dot and the brackets are special in it, and a hyphen makes no range."""
    if _CONDITION_ITEM.sub("", text):
        raise where.error(f"bad condition {quoted(text)}: its brackets do not match")
    pattern = "".join(
        f"[{negated}{re.escape(letters)}]" if letters else "." if one == "." else re.escape(one)
        for negated, letters, one in _CONDITION_ITEM.findall(text)
    )
    return re.compile(f"{pattern}$" if kind == "SFX" else pattern)
