"""`load`, and the facade that it returns."""

from __future__ import annotations

import os
from collections.abc import Mapping

from tvar._automaton.walk import Analysis, Automaton
from tvar._errors import TvarError, reporting
from tvar._morphology import Morphology, as_text, composed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from pathlib import Path

    from tvar._text.tokens import Token
    from tvar._text.tools import TextTools

_PACKAGE = os.path.dirname(os.path.realpath(__file__))
# A wheel carries its transducers; a checkout has them in build/.
_CHECKOUT, _PARENT = os.path.split(os.path.dirname(_PACKAGE))
_COMPILED = os.path.join(*((_CHECKOUT, "build") if _PARENT == "src" else (_PACKAGE, "data")))
_received: dict[tuple[str, ...], tuple[object, Language]] = {}


class Language:
    """The morphology of one language. Get one from `tvar.load`."""

    __module__ = "tvar"

    def __init__(self, language: str | os.PathLike[str]) -> None:
        path = locate(language)
        self._morphology = Morphology(path)
        self._model = None
        self._text_tools: TextTools | None = None
        # A code finds the file on another machine too, wherever tvar is installed there.
        is_built_in = path == os.path.join(_COMPILED, f"{language}.fst")
        self._reference = (str(language) if is_built_in else path,)
        # Going through the method below would add a tenth to the time of a lookup.
        vars(self)["analyze"] = self._morphology.native_analyze((_automaton, self._reference))

    @property
    def path(self) -> Path:
        """The compiled `.fst` file."""
        return self._morphology.path

    def analyze(self, word: str, *, guess: bool = False) -> tuple[Analysis, ...]:
        """The readings of a word, likeliest first; `()` if it is unknown.

        With `guess`, a word that the dictionary lacks gets readings marked `.guessed`.
        """
        return self._morphology.analyze(word, guess)

    def lemmatize(self, word: str, *, guess: bool = False) -> str:
        """The lemma of the likeliest reading, or the word itself if there is none."""
        readings = self._morphology.analyze(word, guess)
        return readings[0].lemma if readings else word

    def generate(
        self,
        lemma: str,
        feats: str | Mapping[str, str] | None = None,
        *,
        pos: str | None = None,
        guess: bool = False,
    ) -> tuple[Analysis, ...]:
        """The forms of a lemma that have all the given features, the usual one first.

        A feature that no form of the word has is ignored. Negated, compared and non-standard
        forms come only when `Polarity`, `Degree` or `Style` asks for them.
        """
        return self._morphology.generate(lemma, feats, pos, guess)

    def paradigm(
        self, lemma: str, *, pos: str | None = None, guess: bool = False
    ) -> tuple[Analysis, ...]:
        """Every form of every word with this lemma, word by word, in the order of a grammar."""
        return self._morphology.paradigm(lemma, pos, guess)

    def inflect(self, text: str, feats: str | Mapping[str, str]) -> str:
        """A word, a name or a simple noun phrase in another case or number.

        Text that cannot be inflected comes back unchanged.
        """
        from tvar._phrases import PhraseInflector

        return PhraseInflector(self._morphology).inflect(text, feats)

    def tag(self, tokens: Iterable[str]) -> tuple[Analysis, ...]:
        """One reading for each token of a sentence, chosen in context."""
        return self._text.tag(tokens)

    def annotate(self, text: str) -> tuple[tuple[Token, ...], ...]:
        """The sentences of running text, as tagged tokens with their offsets."""
        return tuple(tokens for _, tokens in self._text.annotate([as_text(text)]))

    def check(self, word: str, *, allow_spoken: bool = False) -> bool:
        """Whether a word is spelt right. An abbreviation needs its dot."""
        return self._text.speller(allow_spoken).check(composed(word))

    def suggest(self, word: str, *, allow_spoken: bool = False) -> tuple[str, ...]:
        """What a misspelt word may stand for, likeliest first; `()` if it is right."""
        return self._text.speller(allow_spoken).suggest(composed(word))

    def add_diacritics(self, text: str) -> str:
        """The text with its missing diacritics, chosen in context, and nothing else changed."""
        return "".join(self._text.add_diacritics([as_text(text)]))

    @property
    def _text(self) -> TextTools:
        if self._text_tools is None:
            from tvar._text.tools import TextTools

            self._text_tools = TextTools(self._morphology, self._model)
        return self._text_tools

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickled, self._reference

    def __repr__(self) -> str:
        return f"<tvar.Language {self._morphology.language!r} from {str(self.path)!r}>"


def load(language: str | os.PathLike[str] = "cs") -> Language:
    """Open a language by its code, or a compiled `.fst` file by its path."""
    return Language(language)


def _unpickled(*reference: str) -> Language:
    """A worker gets the language with every task, and should open it only once."""
    path = locate(reference[0])
    with reporting("read", path):
        version = os.stat(path).st_ino, os.stat(path).st_mtime_ns
    if reference not in _received or _received[reference][0] != version:
        _received[reference] = version, Language(*reference)
    return _received[reference][1]


def _automaton(*reference: str) -> Automaton:
    return _unpickled(*reference)._morphology.automaton


def locate(language: str | os.PathLike[str]) -> str:
    if not isinstance(language, str | os.PathLike) or "\0" in str(language):
        raise TvarError(f"expected a language code or a path, not {language!r}")
    if isinstance(language, str) and (language.isalpha() or not language):
        if os.path.isfile(built_in := os.path.join(_COMPILED, f"{language}.fst")):
            return built_in
        if not os.path.isfile(language):
            names = os.listdir(_COMPILED) if os.path.isdir(_COMPILED) else []
            known = sorted(n[:-4] for n in names if n.endswith(".fst") and n[:-4].isalpha())
            hint = f"available: {', '.join(known)}" if known else "none is compiled; run 'make'"
            raise TvarError(f"unknown language {language!r}; {hint}")
    return os.path.join(os.getcwd(), language)
