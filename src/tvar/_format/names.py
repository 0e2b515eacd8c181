"""The labels and names in compiled files, and the names of the files."""

from __future__ import annotations

import os

FORMAT_VERSION = 2
EPSILON = "<eps>"
# Letters are labelled by code point, so tags begin where Unicode ends and never collide with text.
FIRST_TAG_LABEL = 0x110000
TAG_MARK = "+"
TABLE_NAME_PREFIX = "tvar/"
# Stands before each convention in the name of the output table. No directive can hold it.
CONVENTION_SEPARATOR = "; "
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
# What goes with LANG.fst, by the suffix that takes the place of its own.
COMPANIONS = (".guess.fst", ".numbers.fst", ".description.zip", ".lookup.index")
GUESSER, NUMBERS, ARCHIVE, INDEX = COMPANIONS
# Ends the mark of a build that has a guesser, so that its absence does not go unnoticed.
WITH_GUESSER = "+guess"


def table_name(language: str, role: str = "", version: int = FORMAT_VERSION) -> str:
    """How the names of both symbol tables start: tvar/2/cs, or tvar/2/cs/numbers."""
    return f"{TABLE_NAME_PREFIX}{version}/{language}" + (role and f"/{role}")


def companion_paths(dictionary: str | os.PathLike[str]) -> dict[str, str]:
    """They lie beside the dictionary, or beside what it links to if the link stands alone."""

    def beside(path: str | os.PathLike[str]) -> dict[str, str]:
        return {suffix: os.path.splitext(path)[0] + suffix for suffix in COMPANIONS}

    paths = beside(dictionary)
    if os.path.islink(dictionary) and not any(map(os.path.exists, paths.values())):
        return beside(os.path.realpath(dictionary))
    return paths
