"""Gives the files of one build a common mark, and the dictionary its language's conventions."""

from __future__ import annotations

import hashlib
from typing import TYPE_CHECKING

from tvar._format.fst import LONGEST_NAME
from tvar._format.names import CONVENTION_SEPARATOR, WITH_GUESSER, table_name
from tvar._grammar.model import Description
from tvar._io.errors import TvarError

if TYPE_CHECKING:
    import pynini

# Stands for the mark until all the files are there to be hashed.
_BLANK = "?" * 16


class Marker:
    def __init__(self, description: Description, has_guesser: bool) -> None:
        self._blank = f" {_BLANK}{WITH_GUESSER * has_guesser}"
        self._conventions = "".join(CONVENTION_SEPARATOR + x for x in description.conventions.lines)
        self.archive_comment = table_name(description.language) + self._blank

    def prepare(self, fst: pynini.Fst, *, with_conventions: bool) -> None:
        """Both go into the names of the symbol tables, which other tools keep and do not use."""
        inputs, outputs = fst.mutable_input_symbols(), fst.mutable_output_symbols()
        inputs.set_name(inputs.name() + self._blank)
        outputs.set_name(outputs.name() + self._conventions * with_conventions)
        if len(outputs.name().encode()) > LONGEST_NAME:
            raise TvarError(f"the conventions take more than {LONGEST_NAME:,} bytes")

    def marked(self, transducers: list[bytes], archive: bytes) -> list[bytes]:
        """The mark is a hash, so that one description always gives the same bytes."""
        digest = hashlib.sha256()
        for content in (*transducers, archive):
            digest.update(content)
        blank, mark = _BLANK.encode(), digest.hexdigest()[: len(_BLANK)].encode()
        marked = [content.replace(blank, mark, 1) for content in transducers]
        return [*marked, mark.join(archive.rsplit(blank, 1))]
