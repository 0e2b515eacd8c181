"""A process that works on batches for the service, one short turn at a time."""

from __future__ import annotations

import contextlib
import json
import os
import pickle
import struct
import sys
import time
import warnings

import tvar
from tvar._core.locating import DEFAULT_LANGUAGE, locate
from tvar._service.limits import Refusal
from tvar._service.operations import OPERATIONS, language
from tvar._service.requests import Batch

# A message through the pipes is its length and a pickle.
LENGTH = struct.Struct("!I")
# The JSON of the items that were done, and what stopped the next one.
Turn = tuple[list[bytes], Refusal | None]

_SECONDS_OF_A_TURN = 0.02
_as_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), allow_nan=False).encode


def framed(message: object) -> bytes:
    data = pickle.dumps(message)
    return LENGTH.pack(len(data)) + data


def _take_turn(name: str, asked: Batch) -> Turn:
    end = time.monotonic() + _SECONDS_OF_A_TURN
    done: list[bytes] = []
    for item in asked.items:
        try:
            done.append(_as_json(OPERATIONS[name](asked, item)).encode())
        except tvar.TvarError as error:
            return done, Refusal(422, _without_folders(str(error), asked.lang))
        if time.monotonic() > end:
            break
    return done, None


def _without_folders(message: str, code: str) -> str:
    """Where the server keeps its files is no business of a client."""
    with contextlib.suppress(tvar.TvarError):
        return message.replace(os.path.dirname(locate(code)) + os.sep, "")
    return f"{code!r} is no longer installed"


def _warm_up() -> None:
    """Reads the rules and models ahead of the first request. Families are too large for that."""
    with contextlib.suppress(tvar.TvarError):
        default = language(DEFAULT_LANGUAGE)
        for call in default.annotate, default.proofread, default.add_diacritics, default.verbalize:
            call("a 1")
        default.inflect("a", {})


def main() -> None:
    """Ends with the service, which closes the pipes."""
    warnings.showwarning = lambda text, *_, **__: print(f"tvar: warning: {text}", file=sys.stderr)
    _warm_up()
    source = sys.stdin.buffer
    with contextlib.suppress(BrokenPipeError), open(sys.stdout.fileno(), "wb") as sink:
        reply: Turn = [], None
        while True:
            sink.write(framed(reply))
            sink.flush()
            if not (header := source.read(LENGTH.size)):
                return
            reply = _take_turn(*pickle.loads(source.read(*LENGTH.unpack(header))))
