"""Finds the forms of a lemma by a pattern of a tag in one of the language's other tagsets."""

from __future__ import annotations

import re
from collections.abc import Callable
from fnmatch import fnmatchcase
from itertools import takewhile

from tvar._automaton.walk import Analysis
from tvar._core.features import is_standard
from tvar._core.morphology import Morphology
from tvar._interop.tagsets import ForeignTagset, tagsets_of
from tvar._io.errors import TvarError, quoted
from tvar._io.limits import LONGEST_WORD

_ANY_ONE = ".?"


def matching(
    morphology: Morphology, lemma: str, pattern: str, pos: str | None, guess: bool
) -> tuple[Analysis, ...]:
    """The forms with a tag, of which a pattern may leave out any part.

    Other forms than standard ones come only if the pattern fits nothing else.
    """
    if len(pattern) > LONGEST_WORD:
        raise _not_a_tag(pattern, "it is too long")
    tagsets = tagsets_of(morphology.compiled).values()
    readers = [(_by_position, each) for each in tagsets if each.is_positional][:1]
    readers += [(_by_pairs, each) for each in tagsets if each.is_of_pairs][:1]
    if not readers:
        raise _not_a_tag(pattern, f"{morphology.compiled.code!r} has no tagset with patterns")
    # A pair starts with a small letter.
    read, tagset = readers[-1 if re.match("[a-z]", pattern) else 0]
    fits = read(pattern, tagset)
    forms = [form for form in morphology.paradigm(lemma, pos, guess) if fits(tagset.tag(form))]
    return tuple([form for form in forms if is_standard(form.feats)] or forms)


def _by_position(pattern: str, tagset: ForeignTagset) -> Callable[[str], bool]:
    positions = [
        {rule.text[i] for rule in field}
        for field in tagset.fields
        for i in range(len(field[-1].text))
    ]
    items, a_tag = re.findall(r"\[[^\]]+\]|.", pattern.replace(".*", "*")), _a_tag(tagset)
    if len(items) - items.count("*") > len(positions):
        raise _not_a_tag(pattern, f"{a_tag} has {len(positions)} positions")
    start = takewhile("*".__ne__, items)
    for number, (item, valid) in enumerate(zip(start, positions, strict=False), 1):
        if len(item) == 1 and item not in _ANY_ONE and item not in valid:
            letters = "".join(sorted(valid))
            raise _not_a_tag(pattern, f"position {number} of {a_tag} is one of {letters}")
    wildcard = "".join(items).replace(".", "?") + "*" * ("*" not in items)
    return lambda tag: fnmatchcase(tag, wildcard)


def _by_pairs(pattern: str, tagset: ForeignTagset) -> Callable[[str], bool]:
    valid = {rule.text for field in tagset.fields for rule in field} - {""}
    wanted = re.findall("..?", pattern.replace(".*", "").replace("*", ""))
    for pair in wanted:
        if len(pair) < 2 or not any(fnmatchcase(each, pair.replace(".", "?")) for each in valid):
            known = {each for each in valid if each[0] == pair[0]} or {each[0] for each in valid}
            problem = f"{pair!r} is not in {_a_tag(tagset)}; valid: {' '.join(sorted(known))}"
            raise _not_a_tag(pattern, problem)
    required = {pair for pair in wanted if pair[1] not in _ANY_ONE}
    return lambda tag: required <= set(re.findall("..", tag))


def _a_tag(tagset: ForeignTagset) -> str:
    return f"a {tagset.name.title()} tag"


def _not_a_tag(pattern: str, reason: str) -> TvarError:
    advice = "write Name=Value, as in Case=Gen"
    return TvarError(f"{quoted(pattern)} is not a feature or a tag; {advice} ({reason})")
