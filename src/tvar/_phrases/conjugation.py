"""Conjugates a verb together with its auxiliaries and clitics."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from tvar._automaton.analysis import Analysis
from tvar._core.features import is_standard, values_of
from tvar._core.morphology import Morphology
from tvar._core.selection import implied_by_citation
from tvar._grammar.feature_tests import all_hold
from tvar._grammar.phrase_model import COMPLEMENT, CONJUGATION, UNKNOWN_VERB, PhraseRules, VerbItem
from tvar._io.errors import TvarError, quoted
from tvar._io.letters import composed, in_case_of
from tvar._phrases.inflector import PhraseInflector

_VERBS = ("VERB", "AUX")
_REMEMBERED_VERBS = 500

_Pairs = frozenset[tuple[str, str]]


class _Verb(NamedTuple):
    """What the caller typed, taken apart."""

    lemma: str
    # Those that it is cited by; all of them if it is guessed.
    forms: list[Analysis]
    # What tells it from another verb with its lemma.
    choice: Mapping[str, str]
    # What its forms share, and what the way it is cited implies.
    features: dict[str, str]
    clitics: list[str]
    complement: str
    # What the rules' classes say of it. No tag shows these.
    traits: dict[str, str]


class Conjugator:
    def __init__(
        self, morphology: Morphology, rules: PhraseRules, inflector: PhraseInflector
    ) -> None:
        self._morphology = morphology
        self._rules = rules
        self._inflector = inflector
        self._takeable = {taken.clitic for taken in rules.taken.values()}
        self._forms = lru_cache(_REMEMBERED_VERBS)(self._cited_forms)
        self._form = lru_cache(_REMEMBERED_VERBS)(self._known_form)
        cited = morphology.conventions.citation("VERB").items()
        self._citation = morphology.request_among({n: v[0] for n, v in cited if len(v) == 1})

    def conjugate(self, text: str, feats: str | Mapping[str, str] | None, guess: bool) -> str:
        asked = self._morphology.tagset.parse(feats, self._rules.features)
        text = composed(text).strip()
        found = self._conjugated(self._verb(text, guess, asked), asked)
        if found is None:
            wanted = "|".join(map("=".join, asked.items()))
            raise TvarError(f"{quoted(text)} has no form" + f" with {wanted}" * bool(wanted))
        return in_case_of(text, found)

    def tables(self, text: str, guess: bool) -> Iterator[Analysis]:
        """The forms of several words, in the cells that the rules list; none for another word."""
        try:
            verb = self._verb(composed(text).strip(), guess, {})
        except TvarError:
            return
        first = verb.forms[0]
        for cell in self._rules.tables:
            form = self._conjugated(verb, cell)
            if form and " " in form:
                symbols = sorted(map("=".join, (verb.features | cell).items()), key=str.lower)
                feats = self._morphology.tagset.features(tuple(symbols))
                yield Analysis(form, verb.lemma, first.pos, feats, first.guessed)

    def _verb(self, text: str, guess: bool, asked: Mapping[str, str]) -> _Verb:
        if CONJUGATION not in self._rules.verb_rules:
            raise TvarError(f"{self._morphology.compiled.code!r} has no rules for conjugation")
        words = text.split()
        clitics = [clitic for clitic in self._rules.clitics if clitic in map(str.lower, words[:3])]
        others = [word for i, word in enumerate(words) if i > 2 or word.lower() not in clitics]
        word, complement = "".join(others[:1]).lower(), " ".join(others[1:])
        conventions = self._morphology.conventions
        readings = [x for x in self._morphology.analyze(word) if x.pos in _VERBS]
        cited = ((x.lemma, implied_by_citation(x, conventions)) for x in readings)
        lemma, implied = next((each for each in cited if each[1] is not None), (word, {}))
        if readings and not self._forms(lemma, False):
            raise TvarError(f"{quoted(word)} is a form of {readings[0].lemma!r}; give that")
        if not (forms := self._forms(lemma, guess)):
            hint = "" if guess else "; guessing would inflect it by analogy"
            raise TvarError(f"unknown verb {quoted(word)}{hint}")
        # Of two verbs with one lemma, the clitic or a feature that no form shows may choose one.
        taken = self._rules.taken.get(lemma)
        wanted = dict(taken.features) if taken and taken.clitic in clitics else {}
        known = self._traits(lemma, clitics) | dict(asked)
        wanted |= {name: known[name] for name in conventions.unseen if name in known}
        # The likelier of two words with one lemma gives all the forms.
        usual = next((x for x in map(values_of, forms) if wanted.items() <= x.items()), {})
        wanted |= {name: usual[name] for name in conventions.inherent("VERB") if name in usual}
        if not (chosen := [x for x in forms if wanted.items() <= values_of(x).items()]):
            wanted = {}
        forms = chosen or forms
        first = values_of(forms[0])
        lacks_clitic = taken and taken.always and self._takeable.isdisjoint(clitics)
        if taken and lacks_clitic and taken.features.items() <= first.items():
            clitics = [each for each in self._rules.clitics if each in (taken.clitic, *clitics)]
        if forms[0].guessed and (model := self._model(lemma)):
            first = values_of(model)
        shared = {name: first[name] for name in conventions.unseen if name in first}
        # A class may choose a verb by a feature of its tags, but does not give it one.
        traits = self._traits(lemma, clitics).items()
        own = {name: value for name, value in traits if name not in conventions.unseen}
        return _Verb(lemma, forms, wanted, shared | (implied or {}), clitics, complement, own)

    def _traits(self, lemma: str, clitics: list[str]) -> dict[str, str]:
        """Of two classes that give one feature, the earlier holds."""
        found: dict[str, str] = {}
        for features, lemmas, clitic in self._rules.verb_classes:
            if (not lemmas or lemmas.fullmatch(lemma)) and (not clitic or clitic in clitics):
                found = features | found
        return found

    def _model(self, lemma: str) -> Analysis | None:
        guesses = self._rules.guesses.get(UNKNOWN_VERB, ())
        models = (guess.model for guess in guesses if guess.pattern.fullmatch(lemma))
        return next((form for model in models for form in self._forms(model, False)), None)

    def _cited_forms(self, lemma: str, guess: bool) -> list[Analysis]:
        forms = _verbs(self._morphology.forms_in(lemma, self._citation))
        forms = forms or _verbs(self._morphology.forms_of(lemma))
        if guess and not forms:
            forms = list(self._morphology.paradigm(lemma, "VERB", True))
        return [form for form in forms if is_standard(form.feats)] or forms

    def _conjugated(self, verb: _Verb, asked: Mapping[str, str]) -> str | None:
        feats = {**self._rules.defaults, **verb.traits, **verb.features, **asked}
        words = self._rule(CONJUGATION, verb, feats)
        if words is None:
            return None
        for old, new in self._rules.fusions:
            for start in (i for i in range(len(words)) if words[i : i + len(old)] == old):
                words[start : start + len(old)] = new
        complement = verb.complement
        if complement and COMPLEMENT in self._rules.rules:
            agreeing = {
                n: v for n, v in feats.items() if n in self._morphology.conventions.agreeing
            }
            complement = self._inflector.outcome(complement, agreeing, COMPLEMENT).text
        return " ".join(filter(None, [*words, complement]))

    def _rule(self, name: str, verb: _Verb, feats: dict[str, str]) -> list[str] | None:
        """By its first line that applies and whose forms all exist."""
        for line in self._rules.verb_rules[name]:
            if all_hold(line.guards, feats):
                parts = [self._item(item, verb, feats) for item in line.items]
                if None not in parts:
                    return [word for part in parts for word in part or ()]
        return None

    def _item(self, item: VerbItem, verb: _Verb, feats: dict[str, str]) -> list[str] | None:
        kept = {n: v for n, v in feats.items() if item.kept is None or n in item.kept}
        if item.kind == "rule":
            return self._rule(item.name, verb, kept | item.added)
        if item.kind == "text":
            return [item.name]
        if item.kind == "clitics":
            return verb.clitics
        if item.kind == "particle":
            return list(filter(None, [self._particle(verb)]))
        added = frozenset(item.added.items())
        others = frozenset(pair for pair in kept.items() if pair[0] not in item.added)
        if item.kind == "word":
            form = self._form(item.name, added, others)
        else:
            form = self._own_form(verb, added, others)
        if item.kind == "simple" and (particle := self._particle(verb)):
            # A form that is never written with the particle is that of the verb without it.
            simple = verb.lemma.removeprefix(particle)
            form = form.removeprefix(particle) if form else self._form(simple, added, others)
        return None if form is None else [form]

    def _own_form(self, verb: _Verb, needed: _Pairs, others: _Pairs) -> str | None:
        if verb.forms[0].guessed:
            return _best(verb.forms, needed, others)
        return self._form(verb.lemma, needed.union(verb.choice.items()), others)

    def _particle(self, verb: _Verb) -> str:
        """What stands before the place in the lemma at which one form has a prefix."""
        if self._rules.separator is None:
            return ""
        (prefix, features), lemma = self._rules.separator, verb.lemma
        form = self._own_form(verb, frozenset(features.items()), frozenset())
        starts = (lemma[:at] for at in range(len(lemma), 0, -1))
        return next((x for x in starts if form == x + prefix + lemma[len(x) :]), "")

    def _known_form(self, lemma: str, needed: _Pairs, others: _Pairs) -> str | None:
        request = self._morphology.request_among(dict(others | needed))
        forms = _verbs(self._morphology.forms_in(lemma, request))
        if any(is_standard(form.feats) for form in self._forms(lemma, False)):
            forms = [form for form in forms if is_standard(form.feats)]
        return _best(forms, needed, others)


def _verbs(forms: list[Analysis]) -> list[Analysis]:
    return [form for form in forms if form.pos in _VERBS]


def _best(forms: list[Analysis], needed: _Pairs, others: _Pairs) -> str | None:
    """The first that has what is needed, contradicts none of the others, and shows most of them."""
    fitting = [
        form
        for form in forms
        if needed <= values_of(form).items() and all(form.feats.get(n, v) == v for n, v in others)
    ]
    return min(fitting, key=lambda x: len(others - values_of(x).items())).form if fitting else None
