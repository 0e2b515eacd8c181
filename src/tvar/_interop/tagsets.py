"""Our tags in the Prague and the Brno tagset, and patterns of those for `generate`."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from fnmatch import fnmatchcase
from functools import cache, lru_cache
from itertools import takewhile
from pathlib import Path

from tvar._automaton.walk import Analysis
from tvar._core.locating import locate
from tvar._core.morphology import Morphology
from tvar._format.archive import Bundle
from tvar._grammar.tagset_rules import LEMMA, POS, Field, load_tagset_rules
from tvar._io.errors import TvarError

PRAGUE, BRNO = "prague", "brno"
_ANY_ONE = ".?"


@cache
def _fields() -> dict[str, list[Field]]:
    """Both tagsets are Czech ones, whatever the language of a reading."""
    return load_tagset_rules(Bundle(Path(locate("cs"))).require())


@cache
def _lemmas_named() -> set[str]:
    rules = (rule for fields in _fields().values() for field in fields for rule in field)
    return {
        value
        for rule in rules
        for test in rule.tests
        if test.name == LEMMA
        for value in test.values
    }


def convert(tagset: str, reading: Analysis) -> str:
    lemma = reading.lemma if reading.lemma in _lemmas_named() else ""
    return _converted(tagset, lemma, reading.pos, tuple(reading.feats.items()))


@lru_cache(20_000)
def _converted(tagset: str, lemma: str, pos: str, feats: tuple[tuple[str, str], ...]) -> str:
    facts: Mapping[str, str] = {**dict(feats), LEMMA: lemma, POS: pos}
    return "".join(
        next((text for tests, text in field if all(test.holds(facts) for test in tests)), "")
        for field in _fields()[tagset]
    )


def matching(
    morphology: Morphology, lemma: str, pattern: str, pos: str | None, guess: bool
) -> tuple[Analysis, ...]:
    """The forms with a tag, of which a pattern may leave out any part.

    Other forms than standard ones come only if the pattern fits nothing else.
    """
    fits = _brno_pattern(pattern) if re.match("[a-z]", pattern) else _prague_pattern(pattern)
    forms = list(filter(fits, morphology.paradigm(lemma, pos, guess)))
    standard = [form for form in forms if "Style" not in form.feats and "Clitic" not in form.feats]
    return tuple(standard or forms)


def _prague_pattern(pattern: str) -> Callable[[Analysis], bool]:
    positions = [
        {rule.text[i] for rule in field}
        for field in _fields()[PRAGUE]
        for i in range(len(field[-1].text))
    ]
    items = re.findall(r"\[[^\]]+\]|.", pattern.replace(".*", "*"))
    if len(items) - items.count("*") > len(positions):
        raise _not_a_tag(pattern, f"a Prague tag has {len(positions)} positions")
    start = takewhile("*".__ne__, items)
    for number, (item, valid) in enumerate(zip(start, positions, strict=False), 1):
        if len(item) == 1 and item not in _ANY_ONE and item not in valid:
            letters = "".join(sorted(valid))
            raise _not_a_tag(pattern, f"position {number} of a Prague tag is one of {letters}")
    wildcard = "".join(items).replace(".", "?") + "*" * ("*" not in items)
    return lambda reading: fnmatchcase(convert(PRAGUE, reading), wildcard)


def _brno_pattern(pattern: str) -> Callable[[Analysis], bool]:
    valid = {rule.text for field in _fields()[BRNO] for rule in field} - {""}
    wanted = re.findall("..?", pattern.replace(".*", "").replace("*", ""))
    for pair in wanted:
        if not any(fnmatchcase(each, pair.replace(".", "?")) for each in valid):
            known = sorted(each for each in valid if each[0] == pair[0]) or sorted(
                {v[0] for v in valid}
            )
            raise _not_a_tag(pattern, f"{pair!r} is not in a Brno tag; valid: {' '.join(known)}")
    required = {pair for pair in wanted if pair[1] not in _ANY_ONE}
    return lambda reading: required <= set(re.findall("..", convert(BRNO, reading)))


def _not_a_tag(pattern: str, reason: str) -> TvarError:
    return TvarError(
        f"{pattern!r} is not a feature or a tag; write Name=Value, as in Case=Gen ({reason})"
    )
