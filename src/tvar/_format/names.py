"""What the compiler and the lookup agree on about a compiled file (see docs/fst-format.md)."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pathlib import Path

FORMAT_VERSION = 1
EPSILON = "<eps>"
# Letters are labelled by code point, so tags begin where Unicode ends and never collide with text.
FIRST_TAG_LABEL = 0x110000
TAG_MARK = "+"
TABLE_NAME_PREFIX = "tvar/"
NUMBERS_ROLE = "numbers"
INVERTED_ROLE = "inverted"
SPACE = "<space>"
# In a number transducer, the mark of 10ⁿ has this label plus n.
FIRST_POWER_LABEL = 0x100
# The cost of a compound that a rule makes. No other word has this fraction in its cost.
COMPOUND_COST = 24 + 1 / 64
# A guesser's paths start with one of these, by the letter case of the words that taught them.
CAPITALIZED_TAIL = "^"
LOWER_CASE_TAIL = "*"


def table_name(language: str, role: str = "") -> str:
    """What both symbol tables are called: tvar/1/cs, or tvar/1/cs/numbers."""
    return f"{TABLE_NAME_PREFIX}{FORMAT_VERSION}/{language}" + (role and f"/{role}")


def numbers_path(dictionary: Path) -> Path:
    return dictionary.with_suffix(".numbers.fst")


def guesser_path(dictionary: Path) -> Path:
    return dictionary.with_suffix(".guess.fst")


def bundle_path(dictionary: Path) -> Path:
    return dictionary.with_suffix(".description.zip")
