"""What any source of words comes to: entries, and the forms that it attests for each."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from tvar._io.errors import Location

# A source's own names for what a form is, such as `is:genitive` or `GEN`.
Labels = tuple[str, ...]


class Listed(NamedTuple):
    where: Location
    word: str
    flags: tuple[str, ...] = ()
    labels: Labels = ()

    def __str__(self) -> str:
        flags = ("," if all(map(str.isdecimal, self.flags)) else "").join(self.flags)
        return " ".join([self.word + (flags and f"/{flags}"), *self.labels])


class Row(NamedTuple):
    """A form, as what stands before and after the letters that it shares with the others."""

    prefix: str
    end: str
    labels: Labels


@dataclass(frozen=True, eq=False)
class Forms:
    """Those of an entry, whose word less `cut` letters is what they share.

    Words that inflect alike have the same object, so that they are fitted once.
    """

    cut: int
    rows: tuple[Row, ...]


class SharedForms(dict[tuple[int, tuple[Row, ...]], Forms]):
    def of(self, word: str, forms: Iterable[tuple[str, str, Labels]]) -> Forms:
        """Each form is given as its prefix, the rest of it, and its labels."""
        forms = list(forms)
        kept = len(os.path.commonprefix([word, *(rest for _, rest, _ in forms)]))
        key = len(word) - kept, tuple([Row(x, rest[kept:], labels) for x, rest, labels in forms])
        return self.get(key) or self.setdefault(key, Forms(*key))


@dataclass
class WordList:
    entries: list[Listed]
    forms_of: Callable[[Listed], Forms]
    # A tagged list means each form. A speller's rules also give forms that nobody writes.
    is_tagged: bool = False
    forbidden: set[str] = field(default_factory=set)
    # Entries that are no words as they stand, so that no rule may take them for lemmas.
    bound: set[Listed] = field(default_factory=set)
    # The text of its `.aff` file.
    affixes: str = ""
    # Whether its flags and labels are those that the description's rules were written for.
    is_for_rules: bool = True
    # Where its `.aff` file first lets entries be joined.
    compounding: Location | None = None

    @classmethod
    def of(cls, entries: list[Listed]) -> WordList:
        """Entries that attest no forms."""
        nothing = Forms(0, ())
        return cls(entries, lambda listed: nothing)
