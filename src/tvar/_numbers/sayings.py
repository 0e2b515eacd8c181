"""Applies the rules for reading aloud to a piece of text, in given features."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from tvar._core.morphology import Morphology
from tvar._grammar import speech_model as model
from tvar._grammar.speech_model import NOTHING, Context, Item, Saying, all_met
from tvar._grammar.speech_rules import load_speech_rules
from tvar._io.errors import TvarError
from tvar._io.limits import LONGEST_NUMBER
from tvar._numbers.transducer import NumberTransducer
from tvar._numbers.typed import interpret
from tvar._numbers.writing import NumberWriter

_REMEMBERED = 20_000


class Said(NamedTuple):
    words: str
    # The inherent features of its first noun, and those that it gives to a noun after it.
    head: Context = NOTHING
    governs: Context = NOTHING


def context_of(feats: Mapping[str, str]) -> Context:
    return frozenset(map("=".join, feats.items()))


def features_of(context: Context) -> dict[str, str]:
    return dict(item.partition("=")[::2] for item in context if "=" in item)


class Sayings:
    """Where a `noun` is passed, it is the form of the noun that follows in the text."""

    def __init__(
        self, morphology: Morphology, transducer: NumberTransducer, writer: NumberWriter
    ) -> None:
        self._morphology = morphology
        self._transducer = transducer
        self._writer = writer
        archive = morphology.compiled.optional_archive("units and dates are not understood")
        self.rules = load_speech_rules(archive, {form.kind for form in transducer.forms})
        self._inherent = morphology.conventions.inherent("NOUN")
        self._read = lru_cache(_REMEMBERED)(self._read_anew)
        self._matches = lru_cache(_REMEMBERED)(self._matching_lines)
        self._word = lru_cache(_REMEMBERED)(self._form_of)
        self._scanner = cache(lambda name: re.compile(rf"\s*({self.rules.unions[name]})"))

    def read(
        self, name: str, text: str, context: Context = NOTHING, noun: Context = NOTHING
    ) -> Said | None:
        """By a rule or a kind of number; None if it does not fit, or if there is no such."""
        return self._read(name, text, context, noun) if len(text) <= LONGEST_NUMBER else None

    def _read_anew(self, name: str, text: str, context: Context, noun: Context) -> Said | None:
        if name not in self.rules.rules:
            return self._number(name, text, context, noun)
        for line, found in self._matches(name, text):
            applies = not line.conditions or all_met(line.conditions, _with_names(context))
            if applies and (said := self.say(line, found, context, noun)):
                return said
        return None

    def _matching_lines(self, name: str, text: str) -> list[tuple[Saying, re.Match[str]]]:
        return [(x, found) for x in self.rules.rules[name] if (found := x.regex.fullmatch(text))]

    def say(
        self, line: Saying, found: re.Match[str], context: Context, noun: Context = NOTHING
    ) -> Said | None:
        if len(line.items) == 1:
            return self._item(line.items[0], found, context, noun)
        words, head, governs = "", NOTHING, NOTHING
        for item, following in zip(line.items, [*line.items[1:], None], strict=True):
            own, wanted = context, noun
            if item.joint == model.COUNTING:
                own = _options(context) | governs
            if following and following.joint == model.COUNTING:
                counted = self._item(following, found, _options(context), NOTHING)
                if counted is None:
                    return None
                own, wanted = self._beside(own, counted.head), NOTHING
            said = self._item(item, found, own, wanted)
            if said is None:
                return None
            is_spaced = words and said.words and item.joint != model.GLUED
            words += " " * bool(is_spaced) + said.words
            head, governs = head or said.head, said.governs or governs
        return Said(words, head, governs)

    def _beside(self, context: Context, head: Context) -> Context:
        """The features of a number that counts a noun with this head."""
        replaced = (*self._inherent, "Number")
        return head.union(x for x in context if x.partition("=")[0] not in replaced)

    def _item(self, item: Item, found: re.Match[str], outer: Context, noun: Context) -> Said | None:
        context = item.context(outer)
        if item.lemma:
            return self._word(item.lemma, context, item.kept or NOTHING, item.added)
        if item.text is None and item.group is None:
            return Said("", NOTHING, context - _options(context))
        text = item.text if item.group is None else found[item.group]
        if not (text and item.reader):
            return Said(text or "")
        if item.repeats:
            return self._each(item.reader, text, context)
        return self.read(item.reader, text, context, noun)

    def _each(self, name: str, text: str, context: Context) -> Said | None:
        parts: list[Said] = []
        at, end = 0, len(text.rstrip())
        while at < end:
            found = self._scanner(name).match(text, at)
            said = self.read(name, found[1], context) if found and found[1] else None
            if not (found and said):
                return None
            parts.append(said)
            at = found.end()
        return Said(" ".join(x.words for x in parts), next((x.head for x in parts), NOTHING))

    def _form_of(self, lemma: str, context: Context, named: Context, added: Context) -> Said | None:
        """A noun keeps its own gender, unless its bracket chooses among homonyms."""
        morphology, conventions = self._morphology, self._morphology.conventions
        forms = morphology.forms_of(lemma)
        for first in [*(form for form in forms if form.pos in named), *forms][:1]:
            inherent = conventions.inherent(first.pos)
            wanted = {n: v[0] for n, v in conventions.citation(first.pos).items() if v}
            wanted = {name: value for name, value in wanted.items() if name in first.feats}
            features = features_of(context)
            wanted |= {n: v for n, v in features.items() if n not in inherent}
            wanted |= features_of(added)
            wanted = {n: v for n, v in wanted.items() if not conventions.rules_out(n, wanted)}
            counted = {**wanted, **conventions.counting} if "Number" in features else wanted
            found = morphology.generate(lemma, counted, first.pos, False)
            for form in (found or morphology.generate(lemma, wanted, first.pos, False))[:1]:
                head = {name: value for name, value in form.feats.items() if name in inherent}
                return Said(form.form, context_of(head))
        return None

    def _number(self, kind: str, text: str, context: Context, noun: Context) -> Said | None:
        wanted, styles, joined = features_of(context), _options(context), model.JOINED in context
        try:
            typed = interpret(text, self._transducer, prefers_whole=True)
            if kind == model.TYPED:
                return Said(next(self._writer.spellings(typed, None, wanted))[0])
            words, governs = self._writer.said(kind, typed.quantity, wanted, styles, noun, joined)
        except TvarError:
            return None
        words = words.capitalize() if model.CAPITAL in context else words
        return Said(words, NOTHING, context_of(governs))


@lru_cache(_REMEMBERED)
def _options(context: Context) -> Context:
    return frozenset(item for item in context if "=" not in item)


def _with_names(context: Context) -> Context:
    """A condition may name a feature without a value."""
    return context.union(item.partition("=")[0] for item in context)
