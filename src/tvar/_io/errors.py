"""The exceptions that tvar raises."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

_LONGEST_QUOTE = 60


class TvarError(Exception):
    """Base of every error that tvar reports. The message is one line and names the cause."""

    __module__ = "tvar"


class Location:
    """A line of a user's file."""

    __slots__ = ("file", "line")

    def __init__(self, file: str, line: int) -> None:
        self.file = file
        self.line = line

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"

    def error(self, message: str) -> TvarError:
        return TvarError(f"{self}: {message}")


class reporting:
    """A context that turns an operating-system error into one of ours."""

    def __init__(self, action: str, path: object) -> None:
        self._failure = f"cannot {action} {path}"

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        if isinstance(error, OSError) and not isinstance(error, BrokenPipeError):
            raise TvarError(f"{self._failure}: {error.strerror or error}") from None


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


def warn(message: str) -> None:
    """For what goes on although it may be wrong. The command prints it as one line."""
    import warnings

    warnings.warn(message, stacklevel=2)
