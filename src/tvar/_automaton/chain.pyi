from collections.abc import Callable, Sequence
from typing import final

from tvar._automaton.walk import Analysis

@final
class Tag:
    def __init__(
        self, atoms: Sequence[int], cells: int, values: Sequence[int], masks: Sequence[int]
    ) -> None: ...

@final
class Word:
    def __init__(
        self,
        weighted: list[tuple[float, Analysis]],
        tags: dict[tuple[str, int], Tag],
        new_tag: Callable[[Analysis], Tag],
        symbol: Callable[[str], int],
        plausible: float,
    ) -> None: ...
    def mask(self, index: int) -> int: ...
    def set_traits(self, traits: list[int]) -> None: ...

@final
class Lattice:
    def __init__(self, words: list[Word], links: list[tuple[int, ...]]) -> None: ...

@final
class Chain:
    def __init__(self, templates: list[tuple[int, int, int, int]], nothing: Word) -> None: ...
    def set_weights(self, template: int, rows: list[object], symbols: dict[str, int]) -> None: ...
    def learned(self) -> list[tuple[int, int, int, int, float]]: ...
    def probabilities(self, lattice: Lattice) -> list[list[float] | None]: ...
    def learn(
        self, lattice: Lattice, wrong: list[list[int]], rate: float
    ) -> None: ...
    def prune(self, smallest: float) -> None: ...
