"""Reads a source's labels as our tags, by `%tags` lines, and sorts an entry's forms into words."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from tvar._compiler.importer.wordlist import Forms, Labels
from tvar._core.features import NAME_TYPE
from tvar._grammar.blocks import Block, read_blocks
from tvar._grammar.model import Description
from tvar._grammar.syntax import BRACKET
from tvar._grammar.tags import ANY, Bracket, Inventory, Tag, unify_all

_SKIP, _RARE, _APART, _CAPITAL, _CAPITALS = _WORDS = "skip", "rare", "apart", "capital", "capitals"
_RULE = re.compile(rf"(?P<tests>.+) =>{BRACKET}(?P<words>(?: (?:{'|'.join(_WORDS)}))*)")
# Between hyphens, a part of a name that is so short keeps its small letters.
_LONGEST_PARTICLE = 2

# What stands before the letters that an entry's forms share, and after them.
Spelling = tuple[str, str]


class LabelRule(NamedTuple):
    # Each is labels of which a form must have one, or none.
    tests: list[tuple[frozenset[str], bool]]
    bracket: Bracket
    words: frozenset[str]

    @property
    def names_flags(self) -> bool:
        return any(
            x[0] in "/+" and x != "+" for names, _ in self.tests for x in filter(None, names)
        )


@dataclass(eq=False)
class Attested:
    """One word of an entry. Its spellings are of the entry's shared letters, after `prefix`."""

    prefix: str
    lemma_end: str
    # Its part of speech, and the features and options of the whole word.
    tag: Tag
    letter_case: str
    cells: dict[Tag, set[Spelling]] = field(default_factory=dict)
    # Forms that a paradigm may have, but need not.
    rare: set[Spelling] = field(default_factory=set)

    @cached_property
    def count(self) -> int:
        """Of its forms, each once for every cell that it is in."""
        return sum(map(len, self.cells.values()))

    @cached_property
    def numbers(self) -> frozenset[str]:
        """Those of its cells, and the empty one of a form that has none."""
        return frozenset(["", *(dict(tag.features).get("Number", "") for tag in self.cells)])

    def lemma(self, shared: str) -> str:
        text = self.prefix + shared + self.lemma_end
        if self.letter_case != _CAPITAL:
            return text.upper() if self.letter_case else text
        first, *others = text.split("-")
        others = [x if len(x) <= _LONGEST_PARTICLE else x.capitalize() for x in others]
        return "-".join([first.capitalize(), *others])


def parse_label_rules(block: Block, inventory: Inventory, lenient: bool = False) -> list[LabelRule]:
    """A lenient reading leaves out the lines that name what the language lacks."""
    block.head.match(re.compile("%tags"), "'%tags', with its rules on the lines below")
    known, rules = set(inventory.symbols()), []
    for line in block.body:
        found = line.match(_RULE, f"'LABEL … => [features]', or one of: {', '.join(_WORDS)}")
        if not lenient or found["bracket"] in known:
            items = found["tests"].split()
            tests = [(frozenset(x.removeprefix("!").split("|")), x[0] != "!") for x in items]
            bracket = inventory.parse(found["bracket"], line.where)
            rules.append(LabelRule(tests, bracket, frozenset(found["words"].split())))
    return rules


class _Meaning(NamedTuple):
    bracket: Bracket
    words: frozenset[str]
    # The rules that set its word apart from the entry's.
    apart: tuple[int, ...]
    # How many rules call it rare.
    rarity: int


class LabelReader:
    """`foreign` gives the symbols of a whole tag of another tagset, if it knows the tag."""

    def __init__(
        self,
        description: Description,
        rules: list[LabelRule],
        foreign: Callable[[str], Iterable[str]] = lambda tag: (),
    ) -> None:
        self._inventory = inventory = description.inventory
        self._conventions = description.conventions
        self._symbols, self._foreign = set(inventory.symbols()), foreign
        [unimorph] = read_blocks(Path(__file__).with_name("unimorph.import"))
        self._rules = rules + parse_label_rules(unimorph, inventory, lenient=True)
        self._where = unimorph.head.where
        self._prefixes = description.inflectional_prefixes()
        self._meaning = cache(self._find_meaning)
        self.words = cache(self._find_words)

    def understands(self, labels: Labels) -> bool:
        return self._meaning(labels).bracket != ANY

    def _find_meaning(self, labels: Labels) -> _Meaning:
        """Where two rules contradict each other, the first holds."""
        bracket, words, apart, rarity = ANY, frozenset[str](), [], 0
        for number, (tests, own, said) in enumerate(self._rules):
            if all(names.isdisjoint(labels) != wanted for names, wanted in tests):
                bracket, words = unify_all(bracket, own) or bracket, words | said
                apart += [number] * (_APART in said)
                rarity += _RARE in said
        symbols = [label for label in labels if label in self._symbols]
        if not (symbols or bracket[0].pos) and labels:
            symbols += self._foreign(labels[0])
        for symbol in symbols:
            bracket = unify_all(bracket, self._inventory.parse(symbol, self._where)) or bracket
        return _Meaning(bracket, words, tuple(apart), rarity)

    def _find_words(self, forms: Forms, word_end: str, is_bound: bool) -> list[Attested]:
        """`word_end` is what the entry's word has after the shared letters."""
        words: dict[object, Attested] = {}
        meanings = ((row, self._meaning(row.labels)) for row in forms.rows)
        rows = [(row, meaning) for row, meaning in meanings if _SKIP not in meaning.words]
        # What is said of every form, as of slang, sets none below the others.
        usual = min((meaning.rarity for _, meaning in rows), default=0)
        # Then the entry's word is not the lemma of those that are left.
        is_taken = any(x.apart and row[:2] == ("", word_end) for row, x in rows[:1])
        for (prefix, end, _), (bracket, said, apart, rarity) in rows:
            # A prefix that does not inflect starts another word.
            lexical = prefix if apart or prefix not in self._prefixes else ""
            for tag in bracket:
                own, cell = self._divided(tag)
                key = own.pos, own.features, lexical, apart
                if (word := words.get(key)) is None:
                    is_unbound = is_bound and not _has(forms, word_end)
                    is_other = apart or lexical or is_taken or is_unbound
                    letter_case = max(said & {_CAPITAL, _CAPITALS}, default="")
                    word = Attested(lexical, end if is_other else word_end, own, letter_case)
                    words[key] = word
                word.tag = word.tag.unify(own) or word.tag
                spellings = word.rare if rarity > usual else word.cells.setdefault(cell, set())
                spellings.add((prefix.removeprefix(lexical), end))
        found = [word for word in words.values() if word.cells]
        for word in found:
            # Of several spellings of its first form, the entry's own is the lemma.
            if not word.prefix and ("", word_end) in next(iter(word.cells.values())):
                word.lemma_end = word_end
        return found

    def _divided(self, tag: Tag) -> tuple[Tag, Tag]:
        """What a tag says of its whole word, and what of its form."""
        conventions = self._conventions
        names = (*conventions.inherent(tag.pos), *conventions.unseen, NAME_TYPE, "Abbr")
        own = tuple(pair for pair in tag.features if pair[0] in names)
        others = tuple(pair for pair in tag.features if pair[0] not in names)
        return tag._replace(features=own), Tag(features=others)


def _has(forms: Forms, end: str) -> bool:
    return any(row.end == end and not row.prefix for row in forms.rows)
