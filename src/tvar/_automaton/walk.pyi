from collections.abc import Callable, Container
from mmap import mmap
from typing import final

from tvar._features import Features

LONGEST_WORD: int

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

@final
class Automaton:
    fallback: Callable[[str, bool], tuple[Analysis, ...]]
    def __init__(
        self,
        name: str,
        data: mmap,
        states_offset: int,
        state_count: int,
        arcs_offset: int,
        arc_count: int,
        start: int,
        letters: Container[int],
        tag_symbols: dict[int, str],
    ) -> None: ...
    def analyze_or_else(self, word: str, *, guess: bool = False) -> tuple[Analysis, ...]: ...
    def analyze(self, word: str) -> tuple[Analysis, ...]: ...
    def paths(
        self, word: str, any_case: bool = False
    ) -> list[tuple[float, Analysis, int, int]]: ...
    def forms(self, lemma: str) -> list[tuple[float, Analysis, int]]: ...
