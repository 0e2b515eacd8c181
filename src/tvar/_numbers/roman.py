"""Roman numerals, which are the same in every language."""

from __future__ import annotations

from tvar._io.errors import TvarError

LETTERS = "MDCLXVI"
_LARGEST = 3999
_VALUES = {
    "M": 1000, "CM": 900, "D": 500, "CD": 400, "C": 100, "XC": 90, "L": 50, "XL": 40,
    "X": 10, "IX": 9, "V": 5, "IV": 4, "I": 1,
}  # fmt: skip


def to_roman(value: int) -> str:
    if not 0 < value <= _LARGEST:
        raise TvarError(f"Roman numerals are whole numbers from 1 to {_LARGEST}")
    text = ""
    for letters, size in _VALUES.items():
        count, value = divmod(value, size)
        text += letters * count
    return text


def from_roman(text: str) -> int:
    value, rest = 0, text
    for letters, size in _VALUES.items():
        while rest.startswith(letters):
            value, rest = value + size, rest[len(letters) :]
    if not 0 < value <= _LARGEST or to_roman(value) != text:
        raise TvarError(f"{text!r} is not a well-formed Roman numeral")
    return value
