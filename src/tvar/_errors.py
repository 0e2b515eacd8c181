"""The exceptions that tvar raises."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

_LONGEST_QUOTE = 60


class TvarError(Exception):
    """Base of every error that tvar reports. The message is one line and names the cause."""

    __module__ = "tvar"


class Location(NamedTuple):
    """A line of a user's file."""

    file: str
    line: int

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"

    def error(self, message: str) -> TvarError:
        return TvarError(f"{self}: {message}")


def unknown(kind: str, name: str, valid: Iterable[str], *, list_all: bool = True) -> str:
    """Word a complaint about a name, with the valid ones or, if they are many, the nearest."""
    names = list(valid)
    if list_all:
        return f"unknown {kind} {name!r}; valid: {', '.join(names) or 'none'}"
    import difflib

    nearest = difflib.get_close_matches(name, names, n=1)
    return f"unknown {kind} {name!r}" + (f"; did you mean {nearest[0]!r}?" if nearest else "")


def quoted(text: str) -> str:
    """A user's text for a message, cut short if it is long."""
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…")
