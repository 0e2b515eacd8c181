"""Tokens, plain and tagged, and the words inside a multiword token."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from itertools import takewhile
from typing import NamedTuple

from tvar._automaton.analysis import Analysis
from tvar._core.morphology import Morphology
from tvar._core.reading_tests import passes
from tvar._grammar.feature_tests import Test
from tvar._grammar.text_rules import TextRules
from tvar._io.letters import APOSTROPHES, INVISIBLE, in_case_of, plain
from tvar._text.candidates import candidates

_APOSTROPHE = re.compile(rf"(?<=\w)[{APOSTROPHES}](?=\w$)")
# So many tokens after a contraction may hold its verb.
_REACH = 8


class Piece(NamedTuple):
    """A token, where it starts, and the white space before it."""

    text: str
    start: int
    gap: str

    @property
    def is_spaced(self) -> bool:
        """An invisible mark is no space."""
        return bool(self.gap.strip(INVISIBLE))


class Token(NamedTuple):
    """A tagged token of running text: `form` is `text[start:end]`.

    `words` has one reading, or one for each word of a multiword token such as *abych*. `lemma`,
    `pos` and `feats` are those of the first.
    """

    form: str
    start: int
    end: int
    words: tuple[Analysis, ...]

    @property
    def lemma(self) -> str:
        return self.words[0].lemma

    @property
    def pos(self) -> str:
        return self.words[0].pos

    @property
    def feats(self) -> Mapping[str, str]:
        return self.words[0].feats


Token.__module__ = "tvar"


def words_in(tokens: Sequence[str], morphology: Morphology, rules: TextRules) -> list[list[str]]:
    """The words of each token of a sentence."""
    spellings = list(map(plain, tokens))
    groups = []
    for index, (token, spelling) in enumerate(zip(tokens, spellings, strict=True)):
        if words := _parts(spellings, index, morphology, rules):
            first, *others = words
            others = list(map(str.upper, others)) if spelling.isupper() else others
            groups.append([in_case_of(spelling, first), *others])
        else:
            groups.append([token])
    return groups


def _parts(tokens: list[str], index: int, morphology: Morphology, rules: TextRules) -> list[str]:
    # Older writers set an enclitic off: že's.
    token = _APOSTROPHE.sub("", tokens[index])
    lowered = token.lower()
    if words := rules.multiwords.get(lowered):
        tests = rules.whole_after.get(lowered)
        return (
            []
            if tests and _follows(tokens[max(index - 1, 0) : index], tests, morphology)
            else words
        )
    if contraction := rules.contractions.get(lowered):
        if token.isupper() and not "".join(tokens).isupper():
            return []  # an acronym
        is_alone = sum(each.isalnum() for each in tokens) <= 1
        later = tokens[index + 1 : index + 1 + _REACH]
        if not contraction.tests or is_alone or _has_verb(later, contraction.tests, morphology):
            return contraction.words
        return []
    for ending, word, feature in rules.enclitics:
        if lowered.endswith(ending):
            found = morphology.analyze(token)
            if found and feature in found[0].feats.items():
                return [token[: -len(ending)], word]
    return []


def _follows(before: list[str], tests: tuple[Test, ...], morphology: Morphology) -> bool:
    """Whether there is no token before, or its likeliest reading passes the tests."""
    return all(passes(candidates(token, morphology)[0][1], tests) for token in before)


def _has_verb(later: list[str], tests: tuple[Test, ...], morphology: Morphology) -> bool:
    """Whether a word passes the tests before the clause ends or has its own auxiliary."""
    for word in takewhile(str.isalnum, later):
        readings = morphology.analyze(word)
        if any(passes(reading, tests) for reading in readings):
            return True
        if readings and readings[0].feats.get("VerbForm") == "Fin" and readings[0].pos == "AUX":
            return False
    return False
