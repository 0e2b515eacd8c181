"""Runs part of a long build on another core."""

from __future__ import annotations

import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

from tvar._io.errors import TvarError

_Result = TypeVar("_Result")


@contextmanager
def in_background(job: Callable[[], _Result], worth_it: bool) -> Iterator[Callable[[], _Result]]:
    """Gives a function that waits for the result."""
    with streamed(lambda: [job()], worth_it) as results:
        yield lambda: next(results)


@contextmanager
def streamed(job: Callable[[], Iterable[_Result]], worth_it: bool) -> Iterator[Iterator[_Result]]:
    """Gives the results, while the next is being made. The job is forked, as its input is huge."""
    if not worth_it or sys.platform != "linux":
        yield (result for run in [job] for result in run())
        return
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def work() -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        receiver.close()
        # If the build is killed, nobody is left to tell.
        with suppress(BrokenPipeError):
            try:
                for result in job():
                    sender.send([result])
                sender.send([])
            except TvarError as error:
                sender.send(error)

    def results() -> Iterator[_Result]:
        try:
            while message := receiver.recv():
                if isinstance(message, TvarError):
                    raise message
                yield from message
        except EOFError:
            raise TvarError("a part of the build died, perhaps for lack of memory") from None

    process = context.Process(target=work, daemon=True)
    process.start()
    sender.close()
    try:
        yield results()
    finally:
        process.kill()
        process.join()
        receiver.close()
