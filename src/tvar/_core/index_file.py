"""The index as a file beside its dictionary, which every process can map instead of making it."""

from __future__ import annotations

from tvar._automaton.index import Index, checksum

TYPE_CHECKING = False
if TYPE_CHECKING:
    from tvar._core.features import Tagset
    from tvar._format.fst import FstFile
    from tvar._io.mapping import Mapped

# Any change to layout.pxd needs a new number. An index with another one is made again, in memory.
_FORMAT = 1
_HEADER_BYTES = 64


def index_content(file: FstFile, common_forms: list[str], common_lemmas: list[str]) -> bytearray:
    from tvar._automaton.common_words import common_tables
    from tvar._automaton.indexer import Indexer

    indexer = Indexer(file)
    index = Index(file, None, indexer.content(), 0)
    return indexer.content(common_tables(index, common_forms, common_lemmas))


def index_file(dictionary: bytes, content: bytearray) -> bytes:
    return _header(dictionary, content) + content


def open_index(file: FstFile, tagset: Tagset, stored: Mapped) -> Index:
    """The stored index if it is whole and of this very file, or else a new one."""
    with memoryview(stored)[_HEADER_BYTES:] as content:
        fits = len(content) > 0 and stored[:_HEADER_BYTES] == _header(file.data, content)
    if fits:
        return Index(file, tagset, stored, _HEADER_BYTES)
    from tvar._automaton.indexer import Indexer

    return Index(file, tagset, Indexer(file).content(), 0)


def _header(dictionary: Mapped, content: bytearray | memoryview) -> bytes:
    text = f"tvar/index/{_FORMAT} {checksum(dictionary):016x} {checksum(content):016x}"
    return text.encode().ljust(_HEADER_BYTES)
