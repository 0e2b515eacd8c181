"""Finds the base in a form that an entry gives, and the inflection that goes with that base."""

from __future__ import annotations

from functools import cache

from tvar._grammar.changes import Rhymes, with_rhymes
from tvar._grammar.inflection import Family, Flattener
from tvar._grammar.model import Description, Inflects, Part
from tvar._grammar.tags import Bracket, Tag, unify_all
from tvar._io.errors import unknown

# How much of a base a `%shape` sees, so that its answers can be kept.
SHAPE_LETTERS = 8


class Misfit(Exception):
    """The paradigm does not give the form as it is written."""


class Bases:
    def __init__(self, description: Description, flattener: Flattener) -> None:
        self._description = description
        self._flattener = flattener
        self._changes = cache(flattener.changes)
        self._postfixes = tuple(postfix.text for postfix in description.postfixes)
        self._shapes = cache(self._find_shapes)
        self.pos_of = cache(self._find_pos)

    def inflected(self, part: Part, lemma: str, bracket: Bracket) -> tuple[str, Family]:
        """The base, less what a change turns into an intersegment, and a family with a word."""
        description, name = self._description, part.paradigm
        if name not in description.paradigms:
            raise Misfit(unknown("paradigm", name, description.paradigms, list_all=False))
        options: tuple[str, ...] = ()
        if lemma.endswith(self._postfixes):
            options = self.postfix_options(lemma, bracket[0].pos or self.pos_of(name))
        base, rest = self._split(part, options)
        if description.shapes:
            options += self.shapes(base)
        if options:
            bracket = unify_all(bracket, (Tag(options=options),))
        rhymes: Rhymes = ()
        if description.changes and (changes := self._changes(name, bracket)):
            base, rhymes = with_rhymes(base, map(description.changes.__getitem__, changes))
            for change in sorted(changes - dict(rhymes).keys()):
                raise _misfit(part, f": ~{change} finds nothing to change in it")
            rest = rhymes[0][1] + rest
        family = self._flattener.family(name, bracket, lemma[0].isupper(), "", rhymes)
        if family.own is None:
            raise _misfit(part, ": the entry's features leave it no form")
        if ("", rest) not in family.own.spellings:
            raise _misfit(part, f", which has no form in -{rest or '_'}")
        return base, family

    def shapes(self, base: str) -> tuple[str, ...]:
        return self._shapes(base[-SHAPE_LETTERS:])

    def _find_shapes(self, tail: str) -> tuple[str, ...]:
        return tuple(name for name, x in self._description.shapes.items() if x.fullmatch(tail))

    def postfix_options(self, lemma: str, pos: str) -> tuple[str, ...]:
        fitting = (
            postfix.option
            for postfix in self._description.postfixes
            if lemma.endswith(postfix.text) and any(x.pos in ("", pos) for x in postfix.hosts)
        )
        return tuple(dict.fromkeys(fitting))

    def _split(self, part: Part, options: tuple[str, ...]) -> tuple[str, str]:
        form, *others = part.segments
        if others:
            return form, "".join(others)
        citation = self._description.paradigms[part.paradigm].citation
        ends = [citation + x.text for x in self._description.postfixes if x.option in options]
        for end in ends or [citation]:
            if form.endswith(end):
                return form.removesuffix(end), end
        raise _misfit(part, f", whose words end in -{citation}")

    def _find_pos(self, name: str) -> str:
        """That of its head, or of the first paradigm in it that has one."""
        paradigm = self._description.paradigms[name]
        lines = (line for line in paradigm.lines if isinstance(line, Inflects))
        parts = (member[1:] for line in lines for member in line.members if member[0] == "+")
        return paradigm.bracket[0].pos or next(filter(None, map(self.pos_of, parts)), "")


def _misfit(part: Part, reason: str) -> Misfit:
    return Misfit(f"{''.join(part.segments)!r} does not fit the paradigm {part.paradigm}{reason}")
