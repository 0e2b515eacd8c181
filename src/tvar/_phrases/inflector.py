"""Puts a word, a name or a simple noun phrase into another case or number."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import islice

from tvar._automaton.walk import Analysis
from tvar._core.features import NOUNS
from tvar._core.morphology import Morphology
from tvar._io.errors import TvarError, quoted
from tvar._io.letters import APOSTROPHES, composed, in_case_of, plain
from tvar._io.limits import MOST_PHRASE_PARTS, MOST_PHRASE_WORDS
from tvar._io.patterns import word_pattern
from tvar._phrases.parser import Phrase, PhraseParser, declines

_WORD = re.compile(word_pattern(APOSTROPHES + "-") + r"\.?")


class PhraseInflector:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self._conventions = conventions = morphology.conventions
        self._agreeing = conventions.agreeing
        # A form may differ from its source in these and still be the same word in the same role.
        self._free = (*conventions.agreeing, *conventions.variants)

    def inflect(self, text: str, feats: str | Mapping[str, str]) -> str:
        return self.with_head(text, self._morphology.tagset.parse(feats))[0]

    def with_head(self, text: str, wanted: Mapping[str, str]) -> tuple[str, Analysis | None]:
        """The inflected text, and the new form of its head unless it could not be inflected."""
        source = composed(text)
        spans = list(islice(self._spans(source), MOST_PHRASE_PARTS + 1))
        if len(spans) > MOST_PHRASE_PARTS:
            raise TvarError(f"{quoted(text)} has over {MOST_PHRASE_PARTS} parts joined by hyphens")
        words = [plain(source[start:end]) for start, end in spans]
        forms = self._inflect_words(words, wanted) if words and wanted else {}
        if not forms:
            return text, None
        for index in sorted(forms, reverse=True):
            start, end = spans[index]
            form = in_case_of(words[index], forms[index].form, by_letter=True)
            if form != words[index]:
                source = source[:start] + form + source[end:]
        return source, next(iter(forms.values()))

    def _spans(self, text: str) -> Iterator[tuple[int, int]]:
        """Where the first words are. A double name such as *Frýdek-Místek* is two of them."""
        for _, found in zip(range(MOST_PHRASE_WORDS), _WORD.finditer(text), strict=False):
            word, (start, end) = found[0], found.span()
            ends_text = word.endswith(".") and end == len(text.rstrip())
            if ends_text and word[-2].islower() and not self._is_known(word):
                word = word[:-1]  # a full stop, and no abbreviation
            for part in [word] if self._is_known(word) else word.split("-"):
                yield start, start + len(part)
                start += len(part) + 1

    def _is_known(self, word: str) -> bool:
        return bool(self._morphology.analyze(plain(word)))

    def _inflect_words(self, words: list[str], wanted: Mapping[str, str]) -> dict[int, Analysis]:
        """The new forms by their positions, the first head first."""
        parser = PhraseParser(self._morphology, words, addressing=wanted.get("Case") == "Voc")
        forms: dict[int, Analysis] = {}
        phrase = parser.parse()
        while phrase and (inflected := self._inflect_phrase(phrase, wanted)):
            forms |= inflected
            phrase = self._next_phrase(parser, phrase, wanted)
        return forms

    def _next_phrase(
        self, parser: PhraseParser, phrase: Phrase, wanted: Mapping[str, str]
    ) -> Phrase | None:
        """What takes the new case too: a conjunct (*Petr a Pavel*) or a thing counted."""
        end = max(phrase.agreeing) + 1
        if end == len(parser.tokens):
            return None
        head = phrase.agreeing[phrase.head]
        if "NumType" in head.feats and head.pos not in NOUNS:
            given, governing = self._conventions.counted()
            if "Case" not in wanted or wanted["Case"] in governing.get("Case", [wanted["Case"]]):
                return None
            return parser.parse(end, given["Case"])
        if parser.tokens[end].has("CCONJ"):
            return parser.parse(end + 1, head.feats.get("Case"))
        return None

    def _inflect_phrase(self, phrase: Phrase, wanted: Mapping[str, str]) -> dict[int, Analysis]:
        source = phrase.agreeing[phrase.head]
        current = {name: source.feats[name] for name in self._agreeing if name in source.feats}
        head = self._form(source, current, wanted)
        if head is None:
            return {}
        # The head may change gender with its number: *malé dítě*, *malé děti*.
        agreement = {name: head.feats[name] for name in self._agreeing if name in head.feats}
        rest = {name: value for name, value in wanted.items() if name not in self._agreeing}
        forms = {phrase.head: head}
        for index, reading in phrase.agreeing.items():
            form = head if index == phrase.head else self._form(reading, agreement, rest)
            if form is None:
                return {}
            forms[index] = form
        return forms

    def _form(
        self, source: Analysis, current: Mapping[str, str], wanted: Mapping[str, str]
    ) -> Analysis | None:
        conventions = self._conventions
        target = {**current, **wanted}
        target = {n: value for n, value in target.items() if not conventions.rules_out(n, wanted)}
        forms = self._forms(source)
        if source.pos in NOUNS:
            changing = set(self._agreeing).difference(conventions.inherent(source.pos))
            target = {name: value for name, value in target.items() if name in changing}
        kept = {name: target.get(name, value) for name, value in self._lexical(source).items()}
        forms = [form for form in forms if self._lexical(form) == kept]
        forms.sort(key=lambda form: "Style" in form.feats)
        # Pronouns and numerals have no vocative, and use the nominative instead.
        for cell in [target, *([target | {"Case": "Nom"}] * (target.get("Case") == "Voc"))]:
            for form in forms:
                fits = all(form.feats.get(name, value) == value for name, value in cell.items())
                if fits and declines(form, self._agreeing):
                    return form
        return None

    def _forms(self, source: Analysis) -> list[Analysis]:
        """The forms of the source's word, with a plural of another gender if it has one."""
        word_identity = self._conventions.word_identity
        identity = word_identity(source.pos, source.feats)
        if source.guessed:
            return self._morphology.guessed_forms(source.lemma, {identity})
        forms = [form for form in self._morphology.forms_of(source.lemma) if form.pos == source.pos]
        with_singular = {
            word_identity(form.pos, form.feats)
            for form in forms
            if form.feats.get("Number") == "Sing"
        }
        others = with_singular - {identity} if identity in with_singular else set()
        return [form for form in forms if word_identity(form.pos, form.feats) not in others]

    def _lexical(self, reading: Analysis) -> dict[str, str]:
        return {name: value for name, value in reading.feats.items() if name not in self._free}
