from collections.abc import Callable
from typing import final

from tvar._automaton.analysis import Analysis
from tvar._automaton.index import Index

@final
class LineWriter:
    def __init__(
        self,
        index: Index,
        write: Callable[[bytes], object],
        line: Callable[[Analysis], bytes],
        lines: Callable[[str], bytes],
        unknown: bytes,
        guess: bool,
    ) -> None: ...
    def print(self, text: str) -> None: ...
