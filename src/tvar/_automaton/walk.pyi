from collections.abc import Callable
from typing import final

from tvar._core.features import Features, Tagset
from tvar._format.fst import FstFile

COST_TABLE_SIZE: int

@final
class Analysis:
    def __init__(
        self, form: str, lemma: str, pos: str, feats: Features, guessed: bool = False
    ) -> None: ...
    @property
    def form(self) -> str: ...
    @property
    def lemma(self) -> str: ...
    @property
    def pos(self) -> str: ...
    @property
    def feats(self) -> Features: ...
    @property
    def guessed(self) -> bool: ...
    @property
    def prague(self) -> str: ...
    @property
    def brno(self) -> str: ...
    def in_tagset(self, name: str) -> str: ...

@final
class Automaton:
    fallback: Callable[..., tuple[Analysis, ...]]
    reduced: tuple[object, ...]
    def __init__(self, file: FstFile, tagset: Tagset) -> None: ...
    def analyze_or_else(
        self, word: str, *, guess: bool = False, ignore_diacritics: bool = False
    ) -> tuple[Analysis, ...]: ...
    def analyze(self, word: str) -> tuple[Analysis, ...]: ...
    def paths(
        self, word: str, any_case: bool = False
    ) -> list[tuple[float, Analysis, int, int]]: ...
    def forms(self, lemma: str) -> list[tuple[float, Analysis, int]]: ...
    def distinct_forms(self, lemma: str) -> list[Analysis]: ...
    def near(
        self,
        word: str,
        replacing: list[bytes],
        deleting: bytes,
        inserting: bytes,
        swapping: int,
        budget: int,
    ) -> dict[str, int]: ...
    def paradigm(self, lemma: str) -> list[Analysis]: ...
    def in_grammar_order(self, readings: list[Analysis]) -> list[Analysis]: ...

@final
class LineWriter:
    def __init__(
        self,
        lookup: Automaton,
        write: Callable[[bytes], object],
        line: Callable[[Analysis], bytes],
        lines: Callable[[str], bytes],
        unknown: bytes,
        guess: bool,
    ) -> None: ...
    def print(self, text: str) -> None: ...
