"""Runs part of a long build on another core."""

from __future__ import annotations

import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from tvar._io.errors import TvarError

_Result = TypeVar("_Result")


@contextmanager
def in_background(job: Callable[[], _Result], worth_it: bool) -> Iterator[Callable[[], _Result]]:
    """Gives a function that waits for the result. The job is forked, as its input is huge."""
    if not worth_it or sys.platform != "linux":
        yield job
        return
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def work() -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            sender.send(job())
        except TvarError as error:
            sender.send(error)

    def wait() -> _Result:
        try:
            result: _Result = receiver.recv()
        except EOFError:
            raise TvarError("a part of the build died, perhaps for lack of memory") from None
        if isinstance(result, TvarError):
            raise result
        return result

    process = context.Process(target=work, daemon=True)
    process.start()
    sender.close()
    try:
        yield wait
    finally:
        process.kill()
        process.join()
        receiver.close()
