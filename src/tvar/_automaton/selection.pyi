from collections.abc import Callable
from typing import final

from tvar._automaton.index import Index

@final
class Request:
    def __init__(
        self,
        index: Index,
        verdict_of: Callable[[str], tuple[int, int, int, int]],
        wanted: int,
        incidental: int,
        has_pos: bool,
    ) -> None: ...
