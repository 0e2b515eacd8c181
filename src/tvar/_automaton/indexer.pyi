from typing import final

from tvar._format.fst import FstFile

@final
class Indexer:
    def __init__(self, file: FstFile) -> None: ...
    def content(self, common_words: tuple[object, ...] = ...) -> bytearray: ...
