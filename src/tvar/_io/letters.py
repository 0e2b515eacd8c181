"""Text as the dictionary spells it, and a word's letter case."""

from __future__ import annotations

import os
import unicodedata

from tvar._io.errors import TvarError
from tvar._io.limits import LONGEST_RUN_OF_MARKS, LONGEST_WORD

# Editors and web pages leave these in text, and nobody can see them.
INVISIBLE = "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad"
HYPHENS = "-‐‑"
APOSTROPHES = "'’"
# Every combining mark is among these.
_RUN_OF_MARKS = f"([^\\w\0-\u02ff]{{{LONGEST_RUN_OF_MARKS}}})"


def as_text(text: object) -> str:
    if not isinstance(text, str):
        raise TvarError(f"expected a string, not {type(text).__name__}")
    return str(text)


def composed(given: object) -> str:
    """Text with its accents composed, as the transducer spells them."""
    text = as_text(given)
    if len(text) <= LONGEST_WORD or unicodedata.is_normalized("NFC", text):
        return unicodedata.normalize("NFC", text)
    import re

    # Sorting a run of marks takes quadratic time, so an absurd one is taken in pieces.
    return "".join(unicodedata.normalize("NFC", each) for each in re.split(_RUN_OF_MARKS, text))


def without_invisible(text: str) -> str:
    for mark in INVISIBLE:
        if mark in text:  # several times as fast as a replace that finds nothing
            text = text.replace(mark, "")
    return text


def plain(token: str) -> str:
    """A token as the dictionary would spell it."""
    return token if token.isalpha() else composed(without_invisible(token)) or token


def in_case_of(model: str, word: str, *, by_letter: bool = False) -> str:
    """The word in capitals, or with a first one, as the model is.

    `by_letter` is for another form or spelling of the model itself, such as *iPadem* of *iPad*:
    each letter that has a counterpart there takes its case, a small one too.
    """
    if model.islower() and word.islower():
        return word
    if model.isupper() and len(model) > 1:
        return word.upper()
    matched = int(model[:1].isupper())
    if by_letter and len(model) == len(word):
        matched = len(word)
    elif by_letter:
        matched = len(os.path.commonprefix([model.lower(), word.lower()])) or matched
    pairs = zip(model[:matched], word, strict=False)
    start = [new.upper() if old.isupper() else new.lower() for old, new in pairs]
    return "".join(start) + word[len(start) :]
