from typing import final

from tvar._format.fst import FstFile

COST_TABLE_SIZE: int

@final
class Searcher:
    def __init__(self, file: FstFile) -> None: ...
    def near(
        self,
        word: str,
        replacing: list[bytes],
        deleting: bytes,
        inserting: bytes,
        swapping: int,
        budget: int,
    ) -> dict[str, int]: ...
