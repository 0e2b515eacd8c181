"""Applies the patterns of word formation to the lexicon, and gives each word at most one base.

A pattern is a transducer from a derived word to its base. Words are spelled backwards in it, so
that composing it with the lexicon visits only those that end in its formant.
"""

from __future__ import annotations

import math
import operator
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

import pynini

from tvar._compiler.arrays import acceptor
from tvar._compiler.openfst import Labels
from tvar._compiler.words import Lexeme
from tvar._derivation.links import Derivation
from tvar._grammar.conditions import WordClass
from tvar._grammar.derivation import (
    ANY_PREFIX,
    NO_SUFFIX,
    Change,
    Endings,
    Head,
    NamedBase,
    Pattern,
    Patterns,
    Side,
    cycle_error,
)
from tvar._io.errors import warn

_ALTERNATION_COST = 1.0
_SHORTEST_STEM = 2
# A base should be about as common as what is made from it, and share much of it.
_RARER_BASE_WEIGHT = 0.35
_RARITY_WEIGHT = 0.05
_SHARED_LETTER_WEIGHT = 0.3
_ADJECTIVE_OF_NAME_COST = 1.0
_OTHER_CASE_COST = 3.5
_OTHER_FAMILY_COST = 2.5
_CERTAIN = -99
# After the paradigms' links, so that a cycle through both is closed by one that has a line.
_NAMED = -98
_DEAREST_LINK = 4.5
_UNKNOWN_MEANING = "related"


@dataclass(slots=True)
class _Link:
    cost: float
    derived: Lexeme
    base: Lexeme
    formant: str
    meaning: str

    def costing(self, cost: float) -> _Link:
        return _Link(cost, self.derived, self.base, self.formant, self.meaning)


def derivations(words: list[Lexeme], patterns: Patterns) -> list[Derivation]:
    matcher = _Matcher(words, patterns)
    offers: dict[Lexeme, list[_Link]] = {}
    for pattern in patterns.patterns:
        for link in matcher.links(pattern):
            offers.setdefault(link.derived, []).append(link)
    by_key = {word.key: word for word in words}
    links = list(_named_links(words, patterns.named, offers))
    for word in words:
        if word.lemma in patterns.underived or _is_named(word, patterns.named):
            continue
        if word.origin and word.origin != word.key and (origin := by_key.get(word.origin)):
            links.append(_by_paradigm(word, origin, offers.get(word, [])))
        elif word in offers:
            links += [link for link in offers[word] if link.cost <= _DEAREST_LINK]
    return [
        Derivation(
            x.base.lemma, x.derived.lemma, x.base.key[1], x.derived.key[1], x.formant, x.meaning
        )
        for x in _forest(links, patterns.named)
    ]


def _is_named(word: Lexeme, named: dict[str, NamedBase]) -> bool:
    link = named.get(word.lemma)
    return link is not None and (link.head is None or link.head.derived.holds(word.kind))


def _named_links(
    words: list[Lexeme], named: dict[str, NamedBase], offers: dict[Lexeme, list[_Link]]
) -> Iterator[_Link]:
    """Those of `%base`. A lexicon may have lost a word, so that is only worth a warning."""
    by_lemma: dict[str, list[Lexeme]] = {x: [] for y in named.values() for x in (y.base, y.derived)}
    for word in words:
        if word.lemma in by_lemma:
            by_lemma[word.lemma].append(word)
    lacking = []
    for link in named.values():
        bases = [x for x in by_lemma[link.base] if not link.head or link.head.base.holds(x.kind)]
        made = [x for x in by_lemma[link.derived] if _is_named(x, named)]
        if bases and made:
            yield from (_named_link(word, bases, link.head, offers.get(word, [])) for word in made)
        else:
            lacking.append((link.where, link.base if made else link.derived))
    if lacking:
        where, lemma = lacking[0]
        more = f" (and {len(lacking) - 1} more)" if len(lacking) > 1 else ""
        warn(f"{where}: the lexicon has no such word as {lemma!r}, so its link is left out{more}")


def _named_link(word: Lexeme, bases: list[Lexeme], head: Head | None, offers: list[_Link]) -> _Link:
    base = min(bases, key=lambda base: base.cost)
    if head:
        return _Link(_NAMED, word, base, head.formant, head.meaning)
    if fitting := [link for link in offers if link.base in bases]:
        return min(fitting, key=lambda link: link.cost).costing(_NAMED)
    return _Link(_NAMED, word, base, _own_ending(word, base), word.relation or _UNKNOWN_MEANING)


def _own_ending(word: Lexeme, base: Lexeme) -> str:
    shared = len(os.path.commonprefix([word.lemma, base.lemma]))
    return f"-{word.lemma[shared:]}"


def _by_paradigm(word: Lexeme, origin: Lexeme, offers: list[_Link]) -> _Link:
    """A word that a paradigm derives comes from its entry's word, or from another of its family.

    Two entries may derive one word, which knows only the first. So a much better base still wins.
    """
    family = [link for link in offers if origin.key in (link.base.key, link.base.origin)]
    if not family:
        return _Link(_CERTAIN, word, origin, _own_ending(word, origin), word.relation)
    if len(offers) == 1:
        return offers[0].costing(_CERTAIN)
    rivals = [
        link.costing(link.cost + _OTHER_FAMILY_COST)
        for link in offers
        if link.meaning == word.relation
    ]
    best = min(family + rivals, key=lambda link: (link.meaning != word.relation, link.cost))
    return best.costing(_CERTAIN)


def _forest(links: list[_Link], named: dict[str, NamedBase]) -> Iterator[_Link]:
    """The cheapest links that give no word two bases, and none itself for an ancestor."""
    bases: dict[tuple[str, str], tuple[str, str]] = {}
    for link in sorted(links, key=lambda link: link.cost):
        if link.derived.key not in bases:
            chain = [link.derived.key, link.base.key]
            while chain[-1] in bases:
                chain.append(bases[chain[-1]])
            if chain[-1] != link.derived.key:
                bases[link.derived.key] = link.base.key
                yield link
            elif link.cost == _NAMED:
                raise cycle_error([lemma for lemma, _ in chain], named[link.derived.lemma].where)


class _Matcher:
    def __init__(self, words: list[Lexeme], patterns: Patterns) -> None:
        self._by_spelling: dict[str, list[tuple[Lexeme, int]]] = {}
        # Classes go by number, since comparing them is slow.
        self._kinds: Labels[WordClass] = Labels(0)
        self._by_pos: dict[str, list[str]] = {}
        number = cache(lambda kind: None if "Abbr" in dict(kind.features) else self._kinds[kind])
        for word in words:
            if word.lemma.isalpha() and (kind := number(word.kind)) is not None:
                backwards = word.lemma.lower()[::-1]
                self._by_spelling.setdefault(backwards, []).append((word, kind))
                self._by_pos.setdefault(word.kind.pos, []).append(backwards)
        letters = set("".join(self._by_spelling))
        roots = [a.changes for a in patterns.alternations.values() if a.is_in_root]
        vowels = {letter for changes in roots for change in changes for letter in "".join(change)}
        self._letter = _strings((letter, letter) for letter in sorted(letters))
        self._consonant = _strings((letter, letter) for letter in sorted(letters - vowels))
        self._acceptors = cache(self._acceptor)
        self._classes = cache(lambda side: {n: k for k, n in self._kinds.items() if side.holds(k)})

    def links(self, pattern: Pattern) -> Iterator[_Link]:
        rule = pynini.union(*map(self._transducer, pattern.endings))
        # After a prefix, the ending may be the whole root.
        rule += pynini.closure(self._letter, 0 if pattern.kept or pattern.prefixes else 1)
        if pattern.kept:
            rule += _strings(pattern.kept)
        if pattern.prefixes:
            rule += _strings(("", prefix) for prefix in pattern.prefixes)
        rule = rule.rmepsilon().arcsort("ilabel")
        head = pattern.head
        pairs = (self._lexicon(head.derived) @ rule) @ self._lexicon(head.base)
        paths = pairs.paths(input_token_type="utf8", output_token_type="utf8")
        derived_classes, base_classes = self._classes(head.derived), self._classes(head.base)
        while not paths.done():
            for derived, derived_class in self._by_spelling[paths.istring()]:
                if derived_class in derived_classes:
                    for base, base_class in self._by_spelling[paths.ostring()]:
                        if base_class in base_classes:
                            yield _link(pattern, derived, base, float(paths.weight()))
            paths.next()

    def _lexicon(self, side: Side) -> pynini.Fst:
        """All the words of its parts of speech: sides are many, and `links` drops the others."""
        return self._acceptors(frozenset(kind.pos for kind in self._classes(side).values()))

    def _acceptor(self, parts_of_speech: frozenset[str]) -> pynini.Fst:
        texts = (text for pos in parts_of_speech for text in self._by_pos[pos])
        return acceptor(texts).arcsort("ilabel")

    def _transducer(self, endings: Endings) -> pynini.Fst:
        """The ending, then perhaps a change at the end of the stem and one in its last vowel."""
        costly = pynini.accep("", weight=_ALTERNATION_COST)
        rule = _strings(endings.changes)
        for in_root in (False, True):
            changes = [
                c for a in endings.alternations if a.is_in_root == in_root for c in a.changes
            ]
            if changes:
                reach = pynini.closure(self._consonant) if in_root else pynini.accep("")
                rule += pynini.closure(reach + _strings(changes) + costly, 0, 1)
        return rule


def _strings(changes: Iterable[Change]) -> pynini.Fst:
    """From the derived side to the base's, backwards."""
    pairs = [(derived[::-1], base[::-1]) for base, derived in dict.fromkeys(changes)]
    return pynini.string_map(pairs, input_token_type="utf8", output_token_type="utf8")


def _link(pattern: Pattern, derived: Lexeme, base: Lexeme, alternations: float) -> _Link:
    made, source = derived.lemma.lower(), base.lemma.lower()
    if prefixes := pattern.prefixes and list(filter(made.startswith, pattern.prefixes)):
        shared, prefix = max((_alike(made[len(prefix) :], source), prefix) for prefix in prefixes)
    else:
        shared, prefix = _alike(made, source), ""
    if alternations:  # zub and zoubek differ from the second letter on
        shared = max(shared, min(len(source) - 1, _SHORTEST_STEM))
    cost = pattern.head.cost + alternations - _SHARED_LETTER_WEIGHT * min(shared, 8)
    cost += _RARER_BASE_WEIGHT * max(0, base.cost - derived.cost) + _RARITY_WEIGHT * base.cost
    if derived.lemma[0].isupper() != base.lemma[0].isupper():
        # With an alternation as well, a name and a common word are mostly alike by chance.
        is_adjective = derived.kind.pos == "ADJ"
        cost += _ADJECTIVE_OF_NAME_COST if is_adjective else _OTHER_CASE_COST + 2 * alternations
    if shared < _SHORTEST_STEM or made == source:
        cost += _DEAREST_LINK
    if shared < pattern.fewest_shared:
        cost = math.inf
    return _Link(cost, derived, base, _formant(pattern, prefix, made), pattern.head.meaning)


def _alike(first: str, second: str) -> int:
    """In how many places they have the same letter."""
    return sum(map(operator.eq, first, second))


def _formant(pattern: Pattern, prefix: str, word: str) -> str:
    """The pattern's own, or the ending that the word has in its place."""
    formant = pattern.head.formant
    if not formant.startswith("-"):
        return f"{prefix}-" if formant == ANY_PREFIX else formant
    suffix = formant[1:]
    if not word.endswith(suffix) and suffix != NO_SUFFIX:
        endings = (new for each in pattern.endings for _, new in each.changes)
        suffix = min(filter(word.endswith, filter(None, endings)), key=len, default=suffix)
    return f"{prefix}-…-{suffix}" if prefix else f"-{suffix}"
