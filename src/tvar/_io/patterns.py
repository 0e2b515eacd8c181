"""What a word, a number and an address look like in running text, as regular expressions."""

from __future__ import annotations

import re
from collections.abc import Sequence

from tvar._io.letters import APOSTROPHES, INVISIBLE, plain

MARKS = "\u0300-\u036f"
PROCLITIC = re.compile(rf"[^\W\d_]+[{APOSTROPHES}](?=\w)")
_SPACES = " \u00a0\u202f"
_UNCOMPOSED = re.compile(f"[{MARKS}{INVISIBLE}]")
_CLUSTER = re.compile(f"(?s:.)[{MARKS}{INVISIBLE}]*")


def plain_with_places(given: str) -> tuple[str, Sequence[int]]:
    """Text as patterns expect it, and where each of its letters, and its end, was given."""
    if not _UNCOMPOSED.search(given):
        return given, range(len(given) + 1)
    letters = [(c, each.start()) for each in _CLUSTER.finditer(given) for c in plain(each[0])]
    return "".join(c for c, _ in letters), [*(at for _, at in letters), len(given)]


def word_pattern(joiners: str = "") -> str:
    """Letters and digits with their marks, and more of them after each of the joiners."""
    letters = rf"\w[\w{MARKS}{INVISIBLE}]*"
    return f"{letters}(?:{one_of(joiners)}{letters})*" if joiners else letters


def address_pattern(quotes: str) -> str:
    """A web or a mail address, which ends at a quotation mark."""
    enders = r'\s<>"' + re.escape("".join(mark for mark in quotes if mark not in APOSTROPHES))
    web = rf"(?:[a-z]{{2,10}}://|www\.)[^{enders}]*[^{enders}.,;:!?)\]]"
    return rf"{web}|\w[\w.+-]{{0,63}}@\w[\w-]*(?:\.\w[\w-]*)+"


def number_pattern(thousands_marks: str, decimal_marks: str) -> str:
    """Digits in groups with the usual marks, or a decimal with any. Lists and dates are not."""
    gap = one_of(thousands_marks[:1].replace(" ", _SPACES))
    point, *others = map(re.escape, decimal_marks)
    grouped = rf"(?<![\d,.])\d{{1,3}}(?:{gap}\d{{3}}(?!\d)){{1,15}}(?:{point}\d+)?"
    places = [rf"{point}\d+(?!{point}\d)"]
    places += [rf"(?<!{mark}\d)(?<!{mark}\d\d){mark}\d+(?!{mark})" for mark in others]
    return rf"(?:{grouped}|\d+(?:{'|'.join(places)}))(?!\w)"


def one_of(characters: str) -> str:
    return f"[{re.escape(characters)}]" if characters else "(?!)"
