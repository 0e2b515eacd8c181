"""Puts the patterns of the rules that a line names into its own, as one regular expression."""

from __future__ import annotations

import re

from tvar._grammar.speech_model import Saying, SpeechRules
from tvar._io.errors import Location, unknown
from tvar._io.limits import DEEPEST_NESTING, LONGEST_PATTERN

_PART = re.compile(r"\\.|\[(?:\\.|[^\]\\])*\]|\((?!\?)|\(\?=|\{([a-z][a-z_]*)\}|[_ ]")
# A rule reads only the text that it matched, so by then there is nothing left to look ahead at.
_REPLACED = {" ": " {1,4}", "_": " {0,4}", "(?=": r"(?=\Z|"}


def groups_of(pattern: str) -> list[str]:
    """For each group, the rule that it names, if any."""
    return [part[1] or "" for part in _PART.finditer(pattern) if part[1] or part[0] == "("]


class Expander:
    def __init__(self, rules: SpeechRules) -> None:
        self._rules = rules
        self._open: list[str] = []

    def union(self, name: str, where: Location) -> str:
        """Also checks that the rule does not lead back to itself, by a pattern or by an item."""
        rules = self._rules
        if name not in rules.unions:
            if name not in rules.rules:
                raise where.error(unknown("rule", name, rules.rules, list_all=False))
            if name in self._open:
                raise where.error(f"the rule {name} uses itself; repeat an item with *")
            if len(self._open) == DEEPEST_NESTING:
                raise where.error(f"rules use each other more than {DEEPEST_NESTING} deep")
            self._open.append(name)
            for line in rules.rules[name]:
                line.expanded = self._expanded(line, "(")
                for item in line.items:
                    if item.reader in rules.rules:
                        self.union(item.reader, line.where)
            patterns = (self._expanded(line, "(?:") for line in rules.rules[name])
            rules.unions[name] = "|".join(dict.fromkeys(patterns))
            self._open.pop()
        return rules.unions[name]

    def _expanded(self, line: Saying, opener: str) -> str:
        def replaced(part: re.Match[str]) -> str:
            if part[1]:
                return f"{opener}{self.union(part[1], line.where)})"
            return opener if part[0] == "(" else _REPLACED.get(part[0], part[0])

        text = _PART.sub(replaced, line.pattern)
        if len(text) > LONGEST_PATTERN:
            raise line.where.error(f"the pattern grows to over {LONGEST_PATTERN:,} characters")
        return text
