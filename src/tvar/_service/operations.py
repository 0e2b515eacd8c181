"""What each endpoint does with one item. Its name, types and docstring make the OpenAPI entry."""

from collections.abc import Callable
from decimal import Decimal
from functools import cache
from typing import Any, TypeVar, cast

import tvar
from tvar._core.compiled import CompiledLanguage
from tvar._core.morphology import Morphology
from tvar._interop import paradigm_layout
from tvar._interop.layouts import tag_of
from tvar._io.letters import composed
from tvar._service import requests, results

Operation = Callable[[Any, Any], object]
OPERATIONS: dict[str, Operation] = {}

_Function = TypeVar("_Function", bound=Operation)
language = cache(tvar.load)


def _operation(function: _Function) -> _Function:
    OPERATIONS[function.__name__] = function
    return function


@cache
def _morphology(code: str) -> Morphology:
    """For segments, which `tvar.Language` does not show."""
    return Morphology(CompiledLanguage(code))


def _reading(found: tvar.Analysis, tagset: str | None) -> results.Reading:
    reading = results.Reading(
        form=found.form,
        lemma=found.lemma,
        pos=found.pos,
        feats=dict(found.feats.items()),
        guessed=found.guessed,
    )
    if tagset is not None:
        reading["tag"] = tag_of(found, tagset)
    return reading


@_operation
def analyze(asked: requests.AnalyzeRequest, word: str) -> list[results.Reading]:
    """The readings of each word, likeliest first; none if it is unknown."""
    found = language(asked.lang).analyze(
        word, guess=asked.guess, ignore_diacritics=asked.ignore_diacritics
    )
    readings = [_reading(each, asked.tagset) for each in found]
    if asked.segments:
        for each, reading in zip(found, readings, strict=True):
            match _morphology(asked.lang).segments(_with_composed_form(each)):
                case base, middle, ending:
                    reading["segments"] = {"base": base, "intersegment": middle, "ending": ending}
    return readings


def _with_composed_form(found: tvar.Analysis) -> tvar.Analysis:
    return tvar.Analysis(composed(found.form), found.lemma, found.pos, found.feats, found.guessed)


@_operation
def lemmatize(asked: requests.LemmatizeRequest, word: str) -> str:
    """The likeliest lemma of each word, or the word itself if it is unknown."""
    return language(asked.lang).lemmatize(
        word, guess=asked.guess, ignore_diacritics=asked.ignore_diacritics
    )


@_operation
def generate(asked: requests.GenerateRequest, lemma: str) -> list[results.Reading]:
    """The forms of each lemma that have the features, the usual one first."""
    forms = language(asked.lang).generate(lemma, asked.feats, pos=asked.pos, guess=asked.guess)
    return [_reading(form, asked.tagset) for form in forms]


def _forms(asked: requests.TablesRequest, lemma: str) -> tuple[tvar.Analysis, ...]:
    return language(asked.lang).paradigm(
        lemma, pos=asked.pos, guess=asked.guess, compound=asked.compound
    )


@_operation
def paradigm(asked: requests.ParadigmRequest, lemma: str) -> list[results.Reading]:
    """Every form of each lemma, in the order of a grammar."""
    return [_reading(form, asked.tagset) for form in _forms(asked, lemma)]


@_operation
def tables(asked: requests.TablesRequest, lemma: str) -> list[results.WordTables]:
    """The paradigm of each lemma as tables, word by word."""
    return [
        results.WordTables(
            lemma=word.lemma,
            pos=word.pos,
            feats=word.feats,
            guessed=word.guessed,
            tables=list(map(_table, word.tables)),
        )
        for word in paradigm_layout.laid_out(_forms(asked, lemma))
    ]


def _table(table: paradigm_layout.Table) -> results.Table:
    def entries(cell: list[paradigm_layout.Entry]) -> list[results.Entry]:
        return [{"form": form, "marked": marked} for form, marked in cell]

    rows = [results.Row(label=x, cells=list(map(entries, row))) for x, row in table.rows.items()]
    return {"feats": table.feats, "headings": table.headings, "rows": rows}


@_operation
def inflect(asked: requests.InflectRequest, text: str) -> results.Inflection:
    """Each word, name or phrase in another case or number."""
    found = language(asked.lang).inflection(text, asked.feats, kind=asked.kind)
    return {"text": found.text, "sure": found.sure, "feats": dict(found.feats)}


@_operation
def conjugate(asked: requests.ConjugateRequest, verb: str) -> str:
    """Each verb, with any clitics, in a simple or a compound form."""
    return language(asked.lang).conjugate(verb, asked.feats, guess=asked.guess)


@_operation
def join(asked: requests.ListBatch, parts: list[str]) -> str:
    """Each list of words and phrases as one string, with prepositions fitted to what follows."""
    return language(asked.lang).join(*parts)


@_operation
def tag(asked: requests.TagRequest, tokens: list[str]) -> list[results.Reading]:
    """One reading for each token of each sentence, chosen in context."""
    return [_reading(found, asked.tagset) for found in language(asked.lang).tag(tokens)]


@_operation
def annotate(asked: requests.AnnotateRequest, text: str) -> list[list[results.Token]]:
    """The sentences of each text, as tagged tokens."""

    def described(token: tvar.Token) -> results.Token:
        words = [_reading(word, asked.tagset) for word in token.words]
        return {"form": token.form, "start": token.start, "end": token.end, "words": words}

    return [list(map(described, sentence)) for sentence in language(asked.lang).annotate(text)]


@_operation
def check(asked: requests.SpellingRequest, word: str) -> bool:
    """Whether each word is spelt right."""
    return language(asked.lang).check(
        word, allow_spoken=asked.allow_spoken, personal=asked.personal
    )


@_operation
def suggest(asked: requests.SpellingRequest, word: str) -> tuple[str, ...]:
    """What each misspelt word may stand for, likeliest first; nothing if it is right."""
    return language(asked.lang).suggest(
        word, allow_spoken=asked.allow_spoken, personal=asked.personal
    )


@_operation
def proofread(asked: requests.ProofreadRequest, text: str) -> list[results.Finding]:
    """The misspelt words of each text, with suggestions."""
    findings = language(asked.lang).proofread(
        text, allow_spoken=asked.allow_spoken, personal=asked.personal
    )
    return [
        {"start": x.start, "end": x.end, "text": x.text, "suggestions": list(x.suggestions)}
        for x in findings
    ]


@_operation
def add_diacritics(asked: requests.TextBatch, text: str) -> str:
    """Each text with its missing diacritics."""
    return language(asked.lang).add_diacritics(text)


@_operation
def spell_number(asked: requests.SpellNumberRequest, number: float | str) -> str:
    """Each number in words."""
    return tvar.spell_number(number, asked.lang, asked.kind, asked.feats, joined=asked.joined)


@_operation
def parse_number(asked: requests.WordBatch, text: str) -> results.Quantity:
    """The value of each number in words, or in digits as typed."""
    value = tvar.parse_number(text, asked.lang)
    exact = format(value, "f") if isinstance(value, Decimal) else str(value)
    return {"value": value if isinstance(value, int) else float(value), "exact": exact}


@_operation
def count_noun(asked: requests.CountNounRequest, number: float | str) -> str:
    """Each number with the noun, in the form that it calls for."""
    how = {"words": asked.words, "joined": asked.joined, "in_full": asked.in_full}
    return tvar.count_noun(number, asked.noun, asked.lang, asked.feats, **how)


@_operation
def verbalize(asked: requests.VerbalizeRequest, text: str) -> str:
    """Each text with its numbers, units and abbreviations in words, or the other way round."""
    return language(asked.lang).verbalize(text, style=asked.style, inverse=asked.inverse)


@_operation
def terms(asked: requests.TextBatch, text: str) -> tuple[tuple[str, ...], ...]:
    """The search terms of each word of each text."""
    return language(asked.lang).terms(text)


@_operation
def nest(asked: requests.WordBatch, lemma: str) -> list[results.Derivation]:
    """Every link of each lemma's family, depth first from its root."""
    return [cast(results.Derivation, link._asdict()) for link in language(asked.lang).nest(lemma)]
