"""Finds the forms of a lemma by a pattern of a tag in one of the language's other tagsets."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from fnmatch import fnmatchcase
from itertools import takewhile

from tvar._automaton.analysis import Analysis
from tvar._core.features import is_standard
from tvar._core.morphology import Morphology
from tvar._interop.tagsets import ForeignTagset, tagsets_of
from tvar._io.errors import TvarError, quoted
from tvar._io.limits import LONGEST_WORD

_ANY_ONE = ".?"

# A position or an attribute, and what the pattern has there.
_Miss = tuple[str, str]
# Whether a tag fits, and where it does not, unless a `*` leaves the positions open.
_Pattern = tuple[Callable[[str], bool], Callable[[str], Iterable[_Miss]] | None]


def matching(
    morphology: Morphology, lemma: str, pattern: str, pos: str | None, guess: bool
) -> tuple[Analysis, ...]:
    """The forms with a tag, of which a pattern may leave out any part.

    Other forms than standard ones come only if the pattern fits nothing else. A tag that fits
    none of ours is read as other corpora write it.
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
    fits, misses = read(pattern, tagset)
    tagged = [(form, tagset.tag(form)) for form in morphology.paradigm(lemma, pos, guess)]
    forms = [form for form, tag in tagged if fits(tag)]
    if not forms and misses:
        distances = {form: _distance(form, misses(tag), tagset) for form, tag in tagged}
        least = min(distances.values(), default=math.inf)
        forms = [form for form, distance in distances.items() if distance == least < math.inf]
        # A letter for several genders means the spelling that they share.
        counts = Counter(form.form for form in forms)
        forms.sort(key=lambda form: -counts[form.form])
    return tuple([form for form in forms if is_standard(form.feats)] or forms)


def _distance(form: Analysis, misses: Iterable[_Miss], tagset: ForeignTagset) -> float:
    """How far down the `%also` lines the letters are that our own tag does not have."""
    distance = 0
    for place, wanted in misses:
        lines = enumerate(tagset.others(place, form), 1)
        number = next((n for n, text in lines if any(fnmatchcase(x, wanted) for x in text)), None)
        if number is None:
            return math.inf
        distance += number
    return distance


def _by_position(pattern: str, tagset: ForeignTagset) -> _Pattern:
    positions = [
        {rule.text[i] for rule in field}
        for field in tagset.fields
        for i in range(len(field[-1].text))
    ]
    items, a_tag = re.findall(r"\[[^\]]+\]|.", pattern.replace(".*", "*")), _a_tag(tagset)
    if len(items) - items.count("*") > len(positions):
        raise _not_a_tag(pattern, f"{a_tag} has {len(positions)} positions")
    start = list(takewhile("*".__ne__, items))
    for number, (item, valid) in enumerate(zip(start, positions, strict=False), 1):
        valid.update(*(rule.text for rule in tagset.also.get(str(number), ())))
        if len(item) == 1 and item not in _ANY_ONE and item not in valid:
            letters = "".join(sorted(valid))
            raise _not_a_tag(pattern, f"position {number} of {a_tag} is one of {letters}")
    wildcard = "".join(items).replace(".", "?") + "*" * ("*" not in items)

    def misses(tag: str) -> Iterator[_Miss]:
        for number, (item, letter) in enumerate(zip(start, tag, strict=False), 1):
            if item != "." and not fnmatchcase(letter, item):
                yield str(number), item

    is_placed = len(items) - len(start) <= 1
    return lambda tag: fnmatchcase(tag, wildcard), misses if is_placed else None


def _by_pairs(pattern: str, tagset: ForeignTagset) -> _Pattern:
    valid = {rule.text for field in tagset.fields for rule in field} - {""}
    valid |= {name + x for name, rules in tagset.also.items() for rule in rules for x in rule.text}
    wanted = re.findall("..?", pattern.replace(".*", "").replace("*", ""))
    for pair in wanted:
        if len(pair) < 2 or not any(fnmatchcase(each, pair.replace(".", "?")) for each in valid):
            known = {each for each in valid if each[0] == pair[0]} or {each[0] for each in valid}
            problem = f"{pair!r} is not in {_a_tag(tagset)}; valid: {' '.join(sorted(known))}"
            raise _not_a_tag(pattern, problem)
    required = {(pair[0], pair[1]) for pair in wanted if pair[1] not in _ANY_ONE}

    def misses(tag: str) -> set[_Miss]:
        return required.difference(re.findall("(.)(.)", tag))

    return lambda tag: not misses(tag), misses


def _a_tag(tagset: ForeignTagset) -> str:
    return f"a {tagset.name.title()} tag"


def _not_a_tag(pattern: str, reason: str) -> TvarError:
    advice = "write Name=Value, as in Case=Gen"
    return TvarError(f"{quoted(pattern)} is not a feature or a tag; {advice} ({reason})")
