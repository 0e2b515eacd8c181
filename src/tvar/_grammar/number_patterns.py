"""Works out the number rules for each tag, with the lexicon's forms in place of its words."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

from tvar._grammar.inflection import Slot, SlotTable
from tvar._grammar.model import Description
from tvar._grammar.number_rules import Alternative, FeatureTest, Item, Kind, NumberRules
from tvar._grammar.stems import Stem, StemMaker
from tvar._grammar.tags import Tag
from tvar._io.errors import Location, unknown
from tvar._io.limits import DEEPEST_NESTING

# What is charged for a spelling that is read but not written.
_READ_ONLY_COST = 1.0

Operation = Literal["digits", "power", "word", "noun", "sequence", "choice", "repetition"]


@dataclass(frozen=True, eq=False)
class Pattern:
    """A regular expression over digits and words. Equal patterns are one object."""

    operation: Operation
    text: str
    parts: tuple[Pattern, ...]
    cost: float


class _Context(NamedTuple):
    """What an item inherits from the rules that lead to it."""

    tag: Tag
    relation: str = ""
    joined: bool = False

    def entering(self, item: Item) -> _Context:
        tag = self.tag
        if item.narrowing:
            kept = tuple(pair for pair in tag.features if pair[0] in item.narrowing.kept)
            added = item.narrowing.added
            features = tuple(sorted((dict(kept) | dict(added.features)).items()))
            tag = Tag(added.pos, features, tuple(sorted({*tag.options, *added.options})))
        return _Context(tag, self.relation if item.relation is None else item.relation, self.joined)

    def meets(self, condition: FeatureTest) -> bool:
        value = dict(self.tag.features).get(condition.name)
        if condition.values:
            return (value in condition.values) == condition.wanted
        present = value is not None or condition.name in (self.tag.pos, *self.tag.options)
        return present == condition.wanted


def number_patterns(rules: NumberRules, description: Description) -> dict[Kind, Pattern]:
    expander = _Expander(rules, description)
    patterns = {}
    for kind in rules.kinds:
        pattern = expander.rule(kind.name, _Context(kind.tag), kind.where)
        if pattern is None:
            raise kind.where.error(f"{kind.name} spells nothing for [{' '.join(kind.tag.items())}]")
        patterns[kind] = pattern
    return patterns


class _Expander:
    """None stands for a pattern that matches nothing."""

    def __init__(self, rules: NumberRules, description: Description) -> None:
        self._equal = description.conventions.equal
        self._rules = rules.rules
        self._families = _families(rules, description)
        self._patterns: dict[tuple[Operation, str, tuple[Pattern, ...], float], Pattern] = {}
        self._known: dict[tuple[str, _Context], Pattern | None] = {}
        self._fitting_slots = cache(_fitting_slots)
        self._open: set[tuple[str, _Context]] = set()

    def rule(self, name: str, context: _Context, where: Location) -> Pattern | None:
        key = name, context
        if key not in self._known:
            if key in self._open:
                raise where.error(f"the rule {name} uses itself; repeat an item with *")
            if len(self._open) == DEEPEST_NESTING:
                raise where.error(f"rules use each other more than {DEEPEST_NESTING} deep")
            self._open.add(key)
            self._known[key] = self._choice(self._line(x, context) for x in self._rules[name])
            self._open.remove(key)
        return self._known[key]

    def _line(self, line: Alternative, context: _Context) -> Pattern | None:
        if not all(map(context.meets, line.conditions)):
            return None
        context = context._replace(joined=context.joined or line.joined)
        parts = []
        for item in line.items:
            part = self._item(item, context.entering(item), line.where)
            if item.repeats:
                if part and not (_always(part, ("digits", "power")) and _always(part, ("word",))):
                    raise line.where.error("a repeated item must have both digits and words")
                parts += [self._make("repetition", parts=(part,))] if part else []
            elif part is None:
                return None
            else:
                parts.append(part)
        return self._make("sequence", parts=tuple(parts), cost=line.cost)

    def _item(self, item: Item, context: _Context, where: Location) -> Pattern | None:
        match item.kind:
            case "rule":
                return self.rule(item.text, context, where)
            case "digits":
                return self._make("digits", item.text)
            case "power":
                return self._make("power", item.text)
            case "noun":
                return self._make("noun", "|".join(map("=".join, context.tag.features)))
            case "gap":
                return self._first_of(["", " "] if context.joined else [" ", ""])
            case "text":
                return self._make("word", item.text)
        return self._first_of(self._forms(item.text.split("/"), context))

    def _forms(self, lemmas: list[str], context: _Context) -> list[str]:
        """The forms that do not contradict the context, the usual one first."""
        forms = [
            ("Style" in dict(slot.tag.features), stem.base + slot.intersegment + slot.ending)
            for lemma in lemmas
            for stem in self._families[lemma]
            if stem.relation == context.relation and context.tag.pos in ("", stem.inflection.pos)
            for slot in self._fitting_slots(stem.inflection, context.tag.features)
        ]
        usual = [form.lower() for _, form in sorted(forms, key=lambda each: each[0])]
        return usual + [form.translate(self._equal) for form in usual]

    def _first_of(self, spellings: list[str]) -> Pattern | None:
        """The first spelling is written, and all are read."""
        return self._choice(
            self._make("word", text, cost=_READ_ONLY_COST if index else 0)
            for index, text in enumerate(dict.fromkeys(spellings))
        )

    def _choice(self, patterns: Iterable[Pattern | None]) -> Pattern | None:
        parts = tuple(filter(None, patterns))
        return self._make("choice", parts=parts) if parts else None

    def _make(
        self, operation: Operation, text: str = "", parts: tuple[Pattern, ...] = (), cost: float = 0
    ) -> Pattern:
        if operation in ("sequence", "choice") and len(parts) == 1 and not cost:
            return parts[0]
        key = operation, text, parts, cost
        return self._patterns.setdefault(key, Pattern(*key))


def _always(pattern: Pattern, operations: tuple[Operation, ...]) -> bool:
    """Whether every match holds one of these. If not, repeating it could go on for ever."""

    @cache
    def holds(part: Pattern) -> bool:
        if part.operation in ("sequence", "choice"):
            return (any if part.operation == "sequence" else all)(map(holds, part.parts))
        return part.operation in operations and bool(part.text)

    return holds(pattern)


def _fitting_slots(inflection: SlotTable, features: tuple[tuple[str, str], ...]) -> list[Slot]:
    wanted = dict(features)
    return [
        slot
        for slot in inflection.slots
        if not slot.prefix and all(wanted.get(n, value) == value for n, value in slot.tag.features)
    ]


def _families(rules: NumberRules, description: Description) -> dict[str, list[Stem]]:
    """For each word that the rules name, its stems and those of the words derived from it."""
    items = [(x.where, item) for lines in rules.rules.values() for x in lines for item in x.items]
    named = {
        lemma: where
        for where, item in items
        if item.kind == "word"
        for lemma in item.text.split("/")
    }
    maker = StemMaker(description)
    families: dict[str, list[Stem]] = {}
    # An entry's prefixes may give the start of the lemma.
    ends = {lemma[start:] for lemma in named for start in range(len(lemma) + 1)}
    for entry in description.entries:
        if entry.lemma in ends:
            for stems in maker.expand(entry):
                families.setdefault(stems[0].lemma, stems)
    for lemma, where in named.items():
        if lemma not in families:
            raise where.error(f"<{lemma}> is not the lemma of any stem entry")
    relations = sorted({stem.relation for lemma in named for stem in families[lemma]} - {""})
    for where, item in items:
        if item.relation and item.relation not in relations:
            raise where.error(unknown("relation", item.relation, relations))
    return families
