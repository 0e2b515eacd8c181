"""Finds the tuples of words that fit a hypothesis (Pala, Sedláček and Veber, section 7.1)."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tvar._core.tables import word_classes
from tvar._format.archive import Archive
from tvar._grammar.blocks import Line
from tvar._grammar.conditions import Condition, WordClass, parse_condition
from tvar._grammar.model import Description
from tvar._io.errors import Location
from tvar._io.limits import MOST_TUPLES, MOST_VARIABLES

_TEMPLATE = re.compile(r"(?P<inferred>\?)? ?(?P<text>[^\s\[\]?]+)(?: ?\[(?P<condition>.*)\])?")
_VARIABLE = re.compile(r"(\$[0-9])")

Values = dict[str, str]


class Template(NamedTuple):
    where: Location
    # Letters and variables by turns, starting and ending with letters, which may be none.
    parts: list[str]
    condition: Condition
    is_inferred: bool

    @property
    def variables(self) -> set[str]:
        return set(self.parts[1::2])

    def spelled(self, values: Values) -> str:
        return "".join(values[part] if i % 2 else part for i, part in enumerate(self.parts))


def parse_template(line: Line, description: Description) -> Template:
    found = line.match(_TEMPLATE, "a template such as '$1sta [NOUN Animacy=Anim]' or '?$1stka'")
    parts = _VARIABLE.split(found["text"])
    if "$" in "".join(parts[::2]):
        column = re.search(r"\$(?![0-9])", line.text)
        assert column
        raise line.where.error(f"the $ at column {column.end()} of {line.text!r} needs a digit")
    if len(parts[1::2]) > MOST_VARIABLES:
        raise line.where.error(f"{line.text!r} has more than {MOST_VARIABLES} variables")
    condition = parse_condition(found["condition"] or "", description, line.where)
    return Template(line.where, parts, condition, bool(found["inferred"]))


def mine(templates: list[Template], archive: Archive) -> list[tuple[str, ...]]:
    located = [template for template in templates if not template.is_inferred]
    bound = {variable for template in located for variable in template.variables}
    for template in templates:
        if free := sorted(template.variables - bound):
            raise template.where.error(f"{free[0]} is in no template that must be in the lexicon")
    classes, steps = list(word_classes(archive)), []
    known: set[str] = set()
    unfiltered = 1
    while located:
        # The template that is pinned down most comes next, which keeps the partial tuples few.
        template = max(
            located, key=lambda t: (len(t.variables & known), len("".join(t.parts[::2])))
        )
        located.remove(template)
        lemmas = _fitting(template, classes)
        # Counted before any tuple is made, so that a hopeless question is refused at once.
        ways = 0 if template.variables <= known else _ways_to_cut(template, lemmas)
        unfiltered *= 0 if template.variables & known else ways
        _check_count(max(ways, unfiltered), template)
        steps.append((template, known, lemmas))
        known = known | template.variables
    found: Iterable[Values] = [{}]
    for template, known, lemmas in steps:
        found = _joined(found, known, template, lemmas)
    return sorted({tuple(template.spelled(values) for template in templates) for values in found})


def _joined(
    found: Iterable[Values], known: set[str], template: Template, lemmas: set[str]
) -> Iterator[Values]:
    if template.variables <= known:
        yield from (values for values in found if template.spelled(values) in lemmas)
        return
    shared = sorted(template.variables & known)
    by_shared: dict[tuple[str, ...], list[Values]] = {}
    for values in found:
        by_shared.setdefault(tuple(values[name] for name in shared), []).append(values)
    count = 0
    for lemma in lemmas if by_shared else ():
        for new in _bindings(template.parts, lemma, {}):
            olds = by_shared.get(tuple(new[name] for name in shared), ())
            count += len(olds)
            _check_count(count, template)
            yield from (old | new for old in olds)


def _fitting(template: Template, classes: list[tuple[WordClass, list[str]]]) -> set[str]:
    numbers = (part[1:] for part in template.parts[1::2])
    pattern, seen = re.escape(template.parts[0]), set()
    for number, letters in zip(numbers, template.parts[2::2], strict=True):
        pattern += f"(?P=v{number})" if number in seen else f"(?P<v{number}>.+)"
        pattern += re.escape(letters)
        seen.add(number)
    is_open = not any(template.parts[::2]) and len(seen) == len(template.parts[1::2])
    fits = None if is_open else re.compile(pattern).fullmatch
    kinds = (lemmas for kind, lemmas in classes if template.condition.holds(kind))
    return {lemma for lemmas in kinds for lemma in filter(fits, lemmas)}


def _ways_to_cut(template: Template, lemmas: set[str]) -> int:
    """About so many: variables with no letters between them can be cut apart anywhere."""
    variables, cuts = template.parts[1::2], template.parts[2:-1:2].count("")
    if len(set(variables)) < len(variables) or not cuts:
        return len(lemmas)
    fixed = len("".join(template.parts[::2])) + len(variables) - cuts
    lengths = Counter(map(len, lemmas)).items()
    return sum(count * math.comb(max(length - fixed, 0), cuts) for length, count in lengths)


def _check_count(count: int, template: Template) -> None:
    if count > MOST_TUPLES:
        raise template.where.error(f"over {MOST_TUPLES:,} tuples fit; add letters or conditions")


def _bindings(parts: list[str], text: str, values: Values) -> Iterator[Values]:
    """Every way to give each variable some letters so that the parts spell the text."""
    if not text.startswith(parts[0]):
        return
    text = text[len(parts[0]) :]
    if len(parts) == 1:
        yield from () if text else [values]
        return
    ends = range(1, len(text) + 1) if len(parts) > 3 else [len(text) - len(parts[2])]
    for end in ends:
        if end > 0 and values.get(parts[1], text[:end]) == text[:end]:
            yield from _bindings(parts[2:], text[end:], values | {parts[1]: text[:end]})
