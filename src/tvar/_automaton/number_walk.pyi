from typing import final

from tvar._format.fst import FstFile

@final
class NumberAutomaton:
    def __init__(self, file: FstFile, words: list[str], tag_count: int, limit: int) -> None: ...
    def write(
        self, value: int | None, tag: int, wanted_noun: int = 0
    ) -> tuple[str, int] | None: ...
    def read(self, text: str) -> dict[tuple[str, int, int], float]: ...
