from collections.abc import Callable
from typing import final

from tvar._automaton.analysis import Analysis
from tvar._automaton.index import Index

@final
class Lookup:
    fallback: Callable[..., tuple[Analysis, ...]]
    reduced: tuple[object, ...]
    def __init__(self, index: Index) -> None: ...
    def analyze_or_else(
        self, word: str, *, guess: bool = False, ignore_diacritics: bool = False
    ) -> tuple[Analysis, ...]: ...
    def analyze(self, word: str) -> tuple[Analysis, ...]: ...
    def paths(
        self, word: str, any_case: bool = False
    ) -> list[tuple[float, Analysis, int, int]]: ...
