"""Finds the tuples of words that fit a hypothesis (Pala, Sedláček and Veber, section 7.1)."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from tvar._core.tables import word_classes
from tvar._format.archive import Archive
from tvar._grammar.blocks import Line
from tvar._grammar.conditions import Condition, parse_condition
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
    classes = list(word_classes(archive))
    found: list[Values] = [{}]
    known: set[str] = set()
    while located:
        # The template that is pinned down most comes next, which keeps the partial tuples few.
        template = max(
            located, key=lambda t: (len(t.variables & known), len("".join(t.parts[::2])))
        )
        located.remove(template)
        lemmas = {
            lemma for kind, each in classes if template.condition.holds(kind) for lemma in each
        }
        found = _joined(found, known, template, lemmas)
        known |= template.variables
    return sorted({tuple(template.spelled(values) for template in templates) for values in found})


def _joined(
    found: list[Values], known: set[str], template: Template, lemmas: set[str]
) -> list[Values]:
    if template.variables <= known:
        return [values for values in found if template.spelled(values) in lemmas]
    shared = sorted(template.variables & known)
    by_shared: dict[tuple[str, ...], list[Values]] = {}
    for values in found:
        by_shared.setdefault(tuple(values[name] for name in shared), []).append(values)
    joined: list[Values] = []
    for lemma in lemmas:
        if lemma.endswith(template.parts[-1]):
            for new in _bindings(template.parts, lemma, {}):
                joined += (
                    old | new for old in by_shared.get(tuple(new[name] for name in shared), ())
                )
            if len(joined) > MOST_TUPLES:
                raise template.where.error(
                    f"over {MOST_TUPLES:,} tuples fit; add letters or conditions"
                )
    return joined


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
