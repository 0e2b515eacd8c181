"""What the tagger sees: the traits of words, the atoms of readings, and which are combined.

All of it is in terms of Universal Dependencies, and the description says what agrees.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache, partial
from operator import itemgetter
from typing import NamedTuple

from tvar._automaton.chain import Candidates, Lattice, TagAtoms
from tvar._automaton.walk import Analysis
from tvar._core.features import NOUNS, Tagset
from tvar._text.agreement import Agreement, Values
from tvar._text.candidates import Weighted

# The words that a word looks at. `head` ends a run of modifiers, and `conjunct` is before "and".
_LINKS = (
    "self", "-2", "-1", "+1", "+2", "preposition", "verb", "auxiliary", "reflexive", "head",
    "noun_before", "noun_after", "conjunct", "before_phrase",
)  # fmt: skip
_TRAITS = ("any", "form", "lemma", "class", "top", "shape", "ending", "cases", "tag", "start")
_ATOMS = ("word", "pos", "role", "pos_role", "inflection", "tag", "kind")
# The cells of a word's readings: all, in any case, in any gender and number, and as a subject.
_MASKS = ("cells", "gender_number", "case", "subject")
# Two more masks collect its parts of speech and its cases.
_CLASSES, _CASES = len(_MASKS), len(_MASKS) + 1

# link.trait, or link.trait~mask, and the atoms that it is combined with.
_WORD_TEMPLATES = """
    self.any:word,pos,role,inflection,tag  self.form:pos_role,inflection  self.class:pos
    self.shape:pos,inflection  self.ending:pos,inflection  self.cases:role,inflection
    -1.form:pos_role,pos  -1.top:pos,word  -1.shape:pos  -2.top:pos_role  -2.form:role
    +1.form:pos_role,pos  +1.top:pos,word,pos_role  +1.shape:pos  +1.tag:role  +2.top:pos_role
    +1.start:pos  +1.cases:pos_role  +1.top~cells:kind  +2.top~cells:kind  -2.top~cells:kind
    preposition.any~case:kind  preposition.lemma:role  before_phrase.top:role
    verb.lemma:role  verb.tag~subject:role  verb.top~subject:pos_role
    auxiliary.lemma~subject:role  auxiliary.tag:role  reflexive.form:role  head.any~cells:kind
    noun_before.cases:role  noun_after.cases:role  noun_before.any~gender_number:kind
    noun_before.any~cells:role  noun_after.any~cells:role  conjunct.top~case:kind
"""
# The atoms of two neighbours; with ~ also how they agree.
_PAIR_TEMPLATES = "pos+pos pos_role+pos_role role+role kind~kind word+role word+pos"

# The traits of the word that is not there.
NOTHING = "<none>"
_MODIFIERS = ("ADJ", "DET", "NUM")
_HEADS = (*NOUNS, "PRON")
_VERBS = ("VERB", "AUX")
_OPEN_CLASSES = (*NOUNS, "ADJ", "VERB")
# Readings that are dearer than the best by more do not count as what a word could be.
_PLAUSIBLE = 6.0


def _templates() -> dict[str, tuple[int, int, int, int]]:
    found = {}
    for item in _WORD_TEMPLATES.split():
        source, atoms = item.split(":")
        link, trait = source.partition("~")[0].split(".")
        mask = _MASKS.index(source.partition("~")[2]) if "~" in source else -1
        for atom in atoms.split(","):
            numbers = _LINKS.index(link), _TRAITS.index(trait), _ATOMS.index(atom), mask
            found[f"{source}:{atom}"] = numbers
    for item in _PAIR_TEMPLATES.split():
        first, second = map(_ATOMS.index, item.replace("~", "+").split("+"))
        found[item] = -1, first, second, 0 if "~" in item else -1
    return found


TEMPLATES = _templates()


class Described(NamedTuple):
    word: Candidates
    readings: tuple[Analysis, ...]
    # The part of speech of its likeliest reading, or "break" where a clause may end.
    top: str
    is_reflexive: bool = False


class Describer:
    """`symbol` numbers a string; 0 is one that the model does not know."""

    def __init__(self, tagset: Tagset, symbol: Callable[[str], int]) -> None:
        self._tagset = tagset
        self._agreement = Agreement(tagset)
        self._classes = {pos: i % 64 for i, pos in enumerate(tagset.parts_of_speech)}
        self._cells = cache(self._find_cells)
        self._symbol = symbol
        self._tags: dict[tuple[str, int], TagAtoms] = {}
        # By the same keys. They also keep alive the features whose identities the keys are.
        self._inflections: dict[tuple[str, int], tuple[str, Mapping[str, str]]] = {}
        self._class_names = cache(partial(_names, list(self._classes)))
        self._case_names = cache(partial(_names, self._agreement.cases))
        self.nothing = Candidates([], self._tags, self._new_tag, symbol, 0)
        self.nothing.set_traits([symbol(NOTHING)] * len(_TRAITS))

    def describe(self, text: str, weighted: Weighted) -> Described:
        word = Candidates(weighted, self._tags, self._new_tag, self._symbol, _PLAUSIBLE)
        best = weighted[0][1]
        pos, lowered = best.pos, text.lower()
        traits = [
            "any",
            lowered,
            best.lemma,
            self._class_names(word.mask(_CLASSES)),
            best.lemma if pos == "PUNCT" else pos,
            "guessed " * best.guessed + ("capital" if text[:1].isupper() else "small"),
            lowered[-2:] if pos in _OPEN_CLASSES else "",
            self._case_names(word.mask(_CASES)),
            self._inflections[pos, id(best.feats)][0],
            lowered[:1],
        ]
        word.set_traits(list(map(self._symbol, traits)))
        top = "break" if pos == "SCONJ" or text in ",;:.!?–—" else pos
        readings = tuple(map(itemgetter(1), weighted))
        return Described(word, readings, top, pos == "PRON" and "Reflex" in best.feats)

    def _new_tag(self, reading: Analysis) -> TagAtoms:
        pos, feats, present = reading.pos, reading.feats, dict(reading.feats.items())

        def values(*names: str) -> str:
            return ".".join(filter(None, map(present.get, names)))

        role = values("Case") or values("VerbForm", "Mood", "Voice") or pos
        inflection = f"{pos} {values('Case', 'Number', 'Gender', 'Animacy', 'Person', 'VerbForm')}"
        kind = "NOUN" if pos in NOUNS else f"{pos} {values('PronType', 'Variant', 'NumType')}"
        if pos in _VERBS:
            kind = f"VERB {values('VerbForm')}"
        tag = self._tagset.without_name_type(feats)
        atoms = pos, role, f"{pos} {role}", inflection, f"{pos} {tag}", kind

        own = self._agreement.values(present)
        cells, masks = self._cells(own, pos in _VERBS, present.get("Person", "3") == "3")
        masks += 1 << self._classes.get(pos, 63), own.cases
        key = pos, id(feats)
        self._inflections[key] = inflection, feats
        self._tags[key] = TagAtoms(list(map(self._symbol, atoms)), cells, own, masks)
        return self._tags[key]

    def _find_cells(
        self, own: Values, is_verb: bool, is_third: bool
    ) -> tuple[int, tuple[int, ...]]:
        """The cells of a reading, and what it adds to the `_MASKS` of its word."""
        agreement = self._agreement
        is_predicate = is_verb and own.numbers
        # Where there are no cases, whatever else agrees shows a word of a noun phrase.
        is_nominal = own.cases if agreement.cases else any(own) and not is_verb
        cells = agreement.cells(own._replace(cases=own.cases or 1))
        in_any_case = agreement.cells(own._replace(cases=0))
        return cells if is_nominal or is_predicate else 0, (
            cells if is_nominal else 0,
            in_any_case if is_nominal else 0,
            agreement.cells(Values(own.cases, 0, 0)) if own.cases else 0,
            in_any_case if is_predicate and is_third else 0,
        )


def _names(names: list[str], bits: int) -> str:
    return " ".join(name for i, name in enumerate(names) if bits >> i & 1) or "_"


def lattice(sentence: list[Described]) -> Lattice:
    tops = [described.top for described in sentence]
    links: list[tuple[int, ...]] = []
    start = 0
    for end in [*(i + 1 for i, top in enumerate(tops) if top == "break"), len(tops)]:
        _link_clause(sentence, tops, range(start, end), links)
        start = end
    return Lattice([described.word for described in sentence], links)


def _link_clause(
    sentence: list[Described], tops: list[str], clause: range, links: list[tuple[int, ...]]
) -> None:
    """Add the links of each word of a clause, going by the likeliest parts of speech."""
    verbs = [i for i in clause if tops[i] == "VERB"]
    auxiliary = next((i for i in clause if tops[i] == "AUX"), -1)
    reflexive = next((i for i in clause if sentence[i].is_reflexive), -1)
    verb = verbs[0] if verbs else -1
    heads, nouns_after = {}, {}
    head = noun_after = -1
    for i in reversed(clause):
        heads[i], nouns_after[i] = head, noun_after
        if tops[i] in _HEADS:
            head = noun_after = i
        elif tops[i] not in _MODIFIERS and tops[i] != "ADV":
            head = -1
    preposition = conjunct = -1
    before_phrase = clause.start - 1
    # Before a clause there is the noun that a relative pronoun stands for.
    noun_before = clause.start - 2
    for i in clause:
        top = tops[i]
        if top == "VERB":
            verb = i
        links.append((
            i, i - 2, i - 1, i + 1, i + 2, preposition, verb, auxiliary, reflexive, heads[i],
            noun_before, nouns_after[i], conjunct, before_phrase,
        ))  # fmt: skip
        if top not in _MODIFIERS and top != "ADV":
            preposition = i if top == "ADP" else -1
            conjunct = i - 1 if top == "CCONJ" else -1
            before_phrase = i
        if top in _HEADS:
            noun_before = i
