"""What the compiler and the lookup agree on about a compiled file (see docs/fst-format.md)."""

from __future__ import annotations

from pathlib import Path

FORMAT_VERSION = 1
EPSILON = "<eps>"
# Letters are labelled by code point, so tags begin where Unicode ends and never collide with text.
FIRST_TAG_LABEL = 0x110000
TAG_MARK = "+"
# Both symbol tables are named "tvar/<format version>/<language>".
TABLE_NAME_PREFIX = "tvar/"
# A guesser's paths start with one of these, by the letter case of the words that taught them.
CAPITALIZED_TAIL = "^"
LOWER_CASE_TAIL = "*"


def guesser_path(dictionary: Path) -> Path:
    return dictionary.with_suffix(".guess.fst")
