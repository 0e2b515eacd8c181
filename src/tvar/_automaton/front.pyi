from collections.abc import Mapping

from tvar._automaton.analysis import Analysis
from tvar._automaton.generation import Generator
from tvar._automaton.lookup import Lookup
from tvar._automaton.selection import Request

class Front:
    def _answer_from(
        self, lookup: Lookup, generator: Generator, requests: dict[object, Request | None]
    ) -> None: ...
    def _leave_to_subclass(self, unknown_words: bool, capitals: tuple[str, ...]) -> None: ...
    def analyze(
        self, word: str, *, guess: bool = False, ignore_diacritics: bool = False
    ) -> tuple[Analysis, ...]: ...
    def lemmatize(
        self, word: str, *, guess: bool = False, ignore_diacritics: bool = False
    ) -> str: ...
    def generate(
        self,
        lemma: str,
        feats: str | Mapping[str, str] | None = None,
        *,
        pos: str | None = None,
        guess: bool = False,
    ) -> tuple[Analysis, ...]: ...
