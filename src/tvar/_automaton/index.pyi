from typing import final

from tvar._core.features import Tagset
from tvar._format.fst import FstFile
from tvar._io.mapping import Mapped

@final
class Index:
    def __init__(
        self, file: FstFile, tagset: Tagset | None, content: Mapped | bytearray, offset: int
    ) -> None: ...

def checksum(content: Mapped | bytearray | memoryview) -> int: ...
