"""What the code must know of a language beyond its words (docs/conventions.md).

The compiler checks these directives and copies them into the `.fst`, so that they hold wherever
it goes. Every load reads them, hence the plain splitting.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from functools import cache
from itertools import repeat

from tvar._format.fst import FstFile
from tvar._io.errors import TvarError

# Features with their values, of which none stands for any.
Choices = dict[str, tuple[str, ...]]

_NO_VALUES = repeat("")
_NOTATION_1 = os.path.join(os.path.dirname(__file__), "notation-1.tvar")


class MemberRule:
    """The features of the first members of a compound, and the parts of speech of its head."""

    def __init__(self, items: list[str], condition: list[str]) -> None:
        self.features = {(name, values[0]) for name, values in _choices(items).items()}
        self.heads = _parts_of_speech(condition)


class Conventions:
    def __init__(self, lines: Iterable[str] = ()) -> None:
        self.lines = list(lines)
        self._given: dict[str, list[tuple[list[str], list[str]]]] = {}
        for line in self.lines:
            text, _, condition = line.partition(" if ")
            keyword, _, items = text.partition(" ")
            self._given.setdefault(keyword, []).append((items.split(), condition.split()))

        self.code_pages = self._items("%codepages")
        self.opening_quotes = "".join(self._items("%opening"))
        self.closing_quotes = "".join(self._items("%closing"))
        self.quotes = self.opening_quotes + self.closing_quotes
        self.has_ordinal_dot = "%ordinal_dot" in self._given
        # In both, the usual mark is first.
        self.decimal_marks = "".join(self._items("%decimal")) or "."
        self.thousands_marks = "".join(self._items("%thousands")).replace("space", " ")
        # For `str.translate`: the letter that may be written for each, as е is for ё.
        self.equal = {ord(pair[0]): pair[-1] for pair in self._items("%equal")}
        self.ignored = "".join(chr(int(code[2:], 16)) for code in self._items("%ignored"))
        # For each capital, or pair of them, the small letters that it may stand for.
        self.capitals: dict[str, list[str]] = {}
        for small, _, capital in (item.partition("/") for item in self._items("%capitals")):
            self.capitals.setdefault(capital, []).append(small)
        self.capitalized = self._items("%capitalized")
        # The feature of a word with a proclitic, and the letters that it may start with.
        self.elision = self._items("%elision")[:2]
        self.members = [MemberRule(*line) for line in self._lines("%members")]
        self.hosts = self._items("%hosts")
        self.phrases_of = self._items("%phrases_of")
        self.numerals = self._items("%numerals")
        self.counting = {name: x[0] for name, x in _choices(self._items("%counting")).items()}

        self.agreeing = self._items("%agree")
        self.marked = _choices(self._items("%marked"))
        self.variants = self._items("%variants")
        self.incidental = self._items("%incidental")
        self.unseen = self._items("%unseen")
        self.kin = {a: b for pair, _ in self._lines("%kin") for a in pair for b in pair if a != b}
        self._only = {n: _choices(test) for names, test in self._lines("%only") for n in names}
        # The features that decide where another applies.
        self.conditioning = {name for test in self._only.values() for name in test}
        self._alike = {
            (name, value): values[0]
            for item in self._items("%alike")
            for name, values in _choices([item]).items()
            for value in values
        }
        self._citations: dict[str, Choices] = {}
        self._inherent: dict[str, tuple[str, ...]] = {}
        for names, test in self._lines("%inherent"):
            for pos in _parts_of_speech(test):
                self._inherent[pos] = (*self.inherent(pos), *names)

    def _lines(self, keyword: str) -> list[tuple[list[str], list[str]]]:
        return self._given.get(keyword, [])

    def _items(self, keyword: str) -> tuple[str, ...]:
        return tuple(item for items, _ in self._lines(keyword) for item in items)

    def without_ignored(self, text: str) -> str:
        """Composed text without the marks that only help a reader, such as those of stress."""
        for mark in self.ignored:
            text = text.replace(mark, "")
        return text

    def inherent(self, pos: str) -> tuple[str, ...]:
        """The features that belong to a word rather than to its forms, as a noun's gender does."""
        return self._inherent.get(pos, ())

    def word_identity(self, pos: str, feats: Mapping[str, str]) -> tuple[str, ...]:
        """What tells apart two words with one lemma."""
        names = self._inherent.get(pos)
        return (pos, *map(feats.get, names, _NO_VALUES)) if names else (pos,)

    def applies(self, name: str, feats: Mapping[str, str]) -> bool:
        """Whether a feature makes any difference to agreement, given these others."""
        return all(feats.get(n) in values for n, values in self._only.get(name, {}).items())

    def rules_out(self, name: str, feats: Mapping[str, str]) -> bool:
        """The opposite of `applies`, but for features that are only some of a form's."""
        tests = self._only.get(name, {}).items()
        return any(other in feats and feats[other] not in values for other, values in tests)

    def agreeing_value(self, name: str, value: str) -> str:
        return self._alike.get((name, value), value)

    def citation(self, pos: str) -> Choices:
        """The features of the form by which a word is cited. One without a value is kept."""
        if pos not in self._citations:
            lines = self._lines("%cite")
            fitting = (items for items, test in lines if not test or pos in _parts_of_speech(test))
            self._citations[pos] = _choices(item for items in fitting for item in items)
        return self._citations[pos]


def _choices(items: Iterable[str]) -> Choices:
    pairs = (item.partition("=") for item in items)
    return {name: tuple(values.split("/")) if values else () for name, _, values in pairs}


def _parts_of_speech(condition: list[str]) -> list[str]:
    return "/".join(condition).split("/")


def with_notation_1(lines: list[str]) -> Conventions:
    """These directives, and the meaning that notation 1 gives to each that is not among them."""
    given = {line.split()[0] for line in lines}
    return Conventions([*lines, *(x for x in _implied() if x.split()[0] not in given)])


@cache
def _implied() -> list[str]:
    with open(_NOTATION_1, encoding="utf-8") as stream:
        return [line.strip() for line in stream if line.startswith("%")]


def conventions_of(file: FstFile) -> Conventions:
    if not all(line.startswith("%") and line.isprintable() for line in file.conventions):
        raise TvarError(f"{file.path}: the file is corrupt: its conventions are no directives")
    return Conventions(file.conventions) if file.version > 1 else with_notation_1([])
