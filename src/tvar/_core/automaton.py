"""The walks over one dictionary."""

from __future__ import annotations

from functools import cached_property

from tvar._automaton.generation import Generator
from tvar._automaton.lookup import Lookup
from tvar._core.index_file import open_index

TYPE_CHECKING = False
if TYPE_CHECKING:
    from tvar._automaton.search import Searcher
    from tvar._core.features import Tagset
    from tvar._format.fst import FstFile
    from tvar._io.mapping import Mapped


class Automaton:
    def __init__(self, file: FstFile, tagset: Tagset, stored_index: Mapped = b"") -> None:
        self.file = file
        self.index = open_index(file, tagset, stored_index)
        self.lookup, self.generator = Lookup(self.index), Generator(self.index)
        self.analyze, self.paths = self.lookup.analyze, self.lookup.paths

    @cached_property
    def searcher(self) -> Searcher:
        from tvar._automaton.search import Searcher

        return Searcher(self.file)
