from collections.abc import Iterable, Mapping
from typing import final

from tvar._automaton.analysis import Analysis
from tvar._core.layers import Path
from tvar._grammar.phrase_model import Tests
from tvar._phrases.options import Model

@final
class Agreement:
    pairs: frozenset[tuple[str, str]]

@final
class Kind:
    case: str | None
    agreement: Agreement
    def passes(self, bracket: int) -> bool: ...

@final
class Option:
    reading: Analysis
    cost: float
    kind: Kind
    model: Model | None
    is_rare: bool
    def __init__(self, reading: Analysis, cost: float, kind: Kind, model: Model | None) -> None: ...

@final
class Kinds:
    def __init__(
        self,
        brackets: Iterable[Tests],
        costs: list[tuple[Tests, float]],
        features: Iterable[str],
        agreeing: Iterable[str],
    ) -> None: ...
    def bracket(self, tests: Tests) -> int: ...
    def agreement(self, feats: Mapping[str, str]) -> Agreement: ...
    def of(self, reading: Analysis) -> Kind: ...
    def options(
        self, weighted: Iterable[Path | tuple[float, Analysis]], extra_cost: float = 0
    ) -> list[Option]: ...
