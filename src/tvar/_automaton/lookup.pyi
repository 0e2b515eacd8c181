from typing import final

from tvar._automaton.analysis import Analysis
from tvar._automaton.index import Index

@final
class Lookup:
    def __init__(self, index: Index) -> None: ...
    def analyze(self, word: str) -> tuple[Analysis, ...]: ...
    def paths(
        self, word: str, any_case: bool = False
    ) -> list[tuple[float, Analysis, int, int]]: ...
