"""`load`, and the facade that it returns."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable, Mapping
from functools import cached_property

from tvar._automaton.analysis import Analysis
from tvar._automaton.front import Front
from tvar._core.compiled import CompiledLanguage
from tvar._core.locating import DEFAULT_LANGUAGE, locate, version_of
from tvar._core.morphology import Morphology
from tvar._io.errors import TvarError
from tvar._io.letters import as_text, composed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pathlib import Path

    from tvar._derivation.links import Derivation, Links
    from tvar._numbers.api import Numbers
    from tvar._phrases.inflector import Inflection
    from tvar._phrases.tools import PhraseTools
    from tvar._speech.replacements import Replacement
    from tvar._speech.tools import SpeechTools
    from tvar._text.proofreading import Finding
    from tvar._text.tokens import Token
    from tvar._text.tools import TextTools

_Path = str | os.PathLike[str]
_received: dict[object, tuple[object, Language]] = {}


class Language(Front):
    """The morphology of one language. Get one from `tvar.load`."""

    __module__ = "tvar"

    def __init__(self, language: _Path, extra: tuple[str, ...], model: str | None) -> None:
        self._morphology = morphology = Morphology(CompiledLanguage(language), extra)
        self._reference = morphology.compiled.reference, extra, model
        if not extra:
            automaton = morphology.automaton
            self._answer_from(automaton.lookup, automaton.generator, morphology.requests)
            self._leave_to_subclass(morphology.is_open, tuple(morphology.conventions.capitals))

    @property
    def path(self) -> Path:
        """The compiled `.fst` file."""
        from pathlib import Path

        return Path(self._morphology.compiled.path)

    @property
    def encodings(self) -> tuple[str, ...]:
        """The code pages that text in this language was written in before Unicode."""
        return self._morphology.conventions.code_pages

    def _analyze(self, word: str, guess: bool, ignore_diacritics: bool) -> tuple[Analysis, ...]:
        if ignore_diacritics:
            return self._text.analyze_ignoring_diacritics(word, guess)
        return self._morphology.analyze(word, guess)

    def _lemmatize(self, word: str, guess: bool, ignore_diacritics: bool) -> str:
        if ignore_diacritics:
            readings = self._text.analyze_ignoring_diacritics(word)
        else:
            readings = self.analyze(word)
        if readings:
            return readings[0].lemma
        return (self._morphology.guessed_lemma(word) or word) if guess else word

    def terms(self, text: str) -> tuple[tuple[str, ...], ...]:
        """For each word, the few lemmas to index or search for, small and without diacritics."""
        return self._text.term_finder.terms(text)

    def _generate(
        self, lemma: str, feats: str | Mapping[str, str] | None, pos: str | None, guess: bool
    ) -> tuple[Analysis, ...]:
        if isinstance(feats, str) and "=" not in feats and feats.strip(" |_"):
            from tvar._interop.tag_patterns import matching

            return matching(self._morphology, composed(lemma), feats.strip(), pos, guess)
        return self._morphology.generate(lemma, feats, pos, guess)

    def paradigm(
        self, lemma: str, *, pos: str | None = None, guess: bool = False, compound: bool = False
    ) -> tuple[Analysis, ...]:
        """Every form of every word with this lemma, word by word, in the order of a grammar.

        `compound` adds the forms of a verb that have several words.
        """
        forms = self._morphology.paradigm(lemma, pos, guess)
        if compound and pos in (None, "VERB", "AUX"):
            forms += tuple(self._phrases.conjugator.tables(lemma, guess))
        return forms

    def inflect(self, text: str, feats: str | Mapping[str, str], *, kind: str | None = None) -> str:
        """A word, a name or a phrase in another case or number, or unchanged if that cannot be.

        `kind` says what it is, as the language allows: a man, woman, person, place or thing.
        """
        return self._phrases.inflector.job(feats, kind).text(as_text(text))

    def inflection(
        self, text: str, feats: str | Mapping[str, str], *, kind: str | None = None
    ) -> Inflection:
        """What `inflect` gives, with whether it is sure and with the features of the head."""
        return self._phrases.inflector.inflection(text, feats, kind)

    def join(self, *parts: str) -> str:
        """Words and phrases with spaces between, and a preposition fitted to what follows it."""
        return self._phrases.joiner(lambda digits: self._numbers.said(digits)).join(parts)

    def conjugate(
        self, verb: str, feats: str | Mapping[str, str] | None = None, *, guess: bool = False
    ) -> str:
        """A verb, with any clitics, in a simple or a compound form."""
        return self._phrases.conjugator.conjugate(verb, feats, guess)

    def tag(self, tokens: Iterable[str]) -> tuple[Analysis, ...]:
        """One reading for each token of a sentence, chosen in context."""
        return self._text.tag(tokens)

    def annotate(self, text: str) -> tuple[tuple[Token, ...], ...]:
        """The sentences of running text, as tagged tokens with their offsets."""
        return tuple(tokens for _, tokens in self._text.annotate([as_text(text)]))

    def check(
        self, word: str, *, allow_spoken: bool = False, personal: Collection[str] = ()
    ) -> bool:
        """Whether a word is spelt right or is a `personal` one. An abbreviation needs its dot."""
        return self._text.check(word, allow_spoken, personal)

    def suggest(
        self, word: str, *, allow_spoken: bool = False, personal: Collection[str] = ()
    ) -> tuple[str, ...]:
        """What a misspelt word may stand for, likeliest first; `()` if it is right."""
        return self._text.speller(allow_spoken, personal).suggest(composed(word))

    def proofread(
        self, text: str, *, allow_spoken: bool = False, personal: Collection[str] = ()
    ) -> tuple[Finding, ...]:
        """The misspelt words of running text, with their offsets and suggestions."""
        return tuple(self._text.proofread(text, allow_spoken, personal))

    def add_diacritics(self, text: str) -> str:
        """The text with its missing diacritics, chosen in context, and nothing else changed."""
        return "".join(self._text.add_diacritics([as_text(text)]))

    def verbalize(
        self, text: str, *, style: str | Iterable[str] = (), inverse: bool = False
    ) -> str:
        """The text with its numbers, units and abbreviations in words, in the forms that fit.

        `style` names choices that speakers differ on. `inverse` puts the numerals of a transcript
        into digits.
        """
        return "".join(self._speech.rewriter(style, inverse).rewritten([as_text(text)]))

    def verbalizations(
        self, text: str, *, style: str | Iterable[str] = (), inverse: bool = False
    ) -> tuple[Replacement, ...]:
        """What `verbalize` changes, with the offsets in the text as it was given."""
        return tuple(self._speech.rewriter(style, inverse).replacements([as_text(text)]))

    def bases(self, lemma: str) -> tuple[Derivation, ...]:
        """What a lemma is derived from: one link, or one for each word that has this lemma."""
        return tuple(self._links.bases(composed(lemma)))

    def derivatives(self, lemma: str) -> tuple[Derivation, ...]:
        """The words that are derived from a lemma in one step."""
        return tuple(self._links.derivatives(composed(lemma)))

    def nest(self, lemma: str) -> tuple[Derivation, ...]:
        """Every link of the lemma's family, depth first from its root."""
        return tuple(self._links.nest(composed(lemma)))

    @cached_property
    def _links(self) -> Links:
        from tvar._derivation.links import Links

        return Links(self._morphology.compiled.archive("word formation"))

    @cached_property
    def _text(self) -> TextTools:
        from tvar._text.tools import TextTools

        return TextTools(self._morphology, self._reference[2])

    @cached_property
    def _phrases(self) -> PhraseTools:
        from tvar._phrases.tools import PhraseTools

        return PhraseTools(self._morphology)

    @cached_property
    def _numbers(self) -> Numbers:
        from tvar._numbers.api import Numbers

        return Numbers(self._morphology.compiled)

    @cached_property
    def _speech(self) -> SpeechTools:
        from tvar._speech.tools import SpeechTools

        return SpeechTools(self._text, self._numbers)

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickled, self._reference

    def __repr__(self) -> str:
        return f"<tvar.Language {self._morphology.compiled.code!r} from {str(self.path)!r}>"


def load(
    language: _Path = DEFAULT_LANGUAGE,
    *,
    extra: Iterable[_Path] | _Path = (),
    model: _Path | None = None,
) -> Language:
    """Open a language by its code, or a compiled `.fst` file by its path.

    `extra` are stem files with more words. `model` is one that `tvar train` wrote.
    """
    files = extra if isinstance(extra, Iterable) and not isinstance(extra, str) else [extra]
    return Language(
        language, tuple(map(_existing, files)), None if model is None else _existing(model)
    )


def _existing(path: _Path) -> str:
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise TvarError(f"expected the path of a file, not {path!r}")
    version_of(os.fspath(path))
    return os.path.abspath(path)


def _unpickled(language: str, extra: tuple[str, ...], model: str | None) -> Language:
    """A worker gets the language with every task, and should open it only once."""
    key = language, extra, model
    versions = list(map(version_of, filter(None, [locate(language), *extra, model])))
    if key not in _received or _received[key][0] != versions:
        _received[key] = versions, Language(*key)
    return _received[key][1]
