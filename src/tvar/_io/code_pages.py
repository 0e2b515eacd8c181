"""The code pages that a file may be in."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache

HIGH_BYTES = bytes(range(0x80, 0x100))


class CodePages:
    """What a file may be in if it is not Unicode, and how to tell.

    Text that no word vouches for is refused, unless the file `is_stored`: a list of new words or a
    description that has opened before must open again. It is then read in the first page that can.
    """

    def __init__(
        self,
        names: Iterable[str] = (),
        is_word: Callable[[str], object] = lambda word: False,
        *,
        is_stored: bool = False,
    ) -> None:
        self.names = list(names)
        self.is_word = is_word
        self.is_stored = is_stored


class Doubt(Exception):
    """What stands against a reading, and in which line of the data, from 0."""


@cache
def is_code_page(name: str) -> bool:
    low = bytes(range(0x80))
    try:
        letters = [bytes([byte]).decode(name, "ignore") for byte in HIGH_BYTES]
        is_bytewise = "".join(letters) == HIGH_BYTES.decode(name, "ignore")
        return low.decode(name) == low.decode() and is_bytewise and any(letters)
    except (LookupError, ValueError):
        return False
