"""`--jobs`: shares a command's work among processes, and hands on the results in order.

A task is what came in one piece of the input. The parent reads, and writes each result through
the `emit` that came with its task, so whatever counts through the input stays in one place.
"""

from __future__ import annotations

import argparse
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from tvar._io.errors import TvarError, warn
from tvar._text.replaying import Past
from tvar._text.tokenizer import Tokenizer

if TYPE_CHECKING:
    from concurrent.futures import Future

    from tvar._io.workers import Outcome, Work, Workers

Tools = TypeVar("Tools")
Item = TypeVar("Item")
Result = TypeVar("Result")
Emit = Callable[[Result], object]
# Is given chunks of running text, and the offset of the first.
TextWork = Callable[[Tools, Iterable[str], int], Iterable[Result]]

# In flight for each worker, so that one slow task does not leave the others idle.
_TASKS_EACH = 3
_POLL_SECONDS = 0.05


class Jobs(Generic[Tools]):
    """A context in which `tools`, built from the arguments, work here or in `--jobs` processes."""

    def __init__(
        self, build: Callable[[argparse.Namespace], Tools], arguments: argparse.Namespace
    ) -> None:
        self.tools = build(arguments)
        self._build = partial(build, arguments)
        self._count: int = arguments.jobs
        self._workers: Workers | None = None
        self._tasks: deque[tuple[Future[Outcome], Emit[Any]]] = deque()
        # Items that wait for the rest of their piece of input, and what is to be done with them.
        self._batch: list[Any] = []
        self._purpose: tuple[Callable[..., object], Emit[Any]]

    def __enter__(self) -> Jobs[Tools]:
        if self._count > 1:
            from tvar._io.workers import Workers  # one job need not wait for this import

            self._workers = Workers(self._count, self.tools, self._build)
            try:
                self._workers.start()
            except BaseException:
                self._workers.stop()
                raise
        return self

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        try:
            # What came before an error in the input is still printed.
            if error is None or isinstance(error, TvarError):
                self.catch_up()
        finally:
            if self._workers:
                self._workers.stop()

    def each(
        self, work: Callable[[Tools, Item], Result], items: Iterable[Item], emit: Emit[Result]
    ) -> None:
        """For items that do not depend on each other."""
        self._purpose = work, emit
        for item in items:
            if self._workers:
                self._batch.append(item)
            else:
                emit(work(self.tools, item))
        self._send_batch()

    def text(
        self,
        work: TextWork[Tools, Result],
        chunks: Iterable[str],
        emit: Emit[Result],
        tokenizer: Tokenizer,
        context: int = 1,
    ) -> None:
        """For work that goes by the `tokenizer`'s sentences, and remembers `context` of them."""
        past, rest = Past(), filter(None, chunks)
        if self._workers:
            for chunk in rest:
                self._submit(self._workers, emit, _resumed, work, past, [chunk], False)
                past = past.followed_by(chunk, tokenizer, context)
                if past.is_too_long:
                    break
            else:
                self._submit(self._workers, emit, _resumed, work, past, [], True)
                return
            self.catch_up()
        for result in _resumed(self.tools, work, past, rest, True):
            emit(result)

    def catch_up(self, has_input: Callable[[], bool] = lambda: False) -> None:
        """Prints the results of all that was read, unless there is more to read first."""
        self._send_batch()
        while self._workers and self._tasks and not has_input():
            self._collect(self._workers, _POLL_SECONDS)
        sys.stdout.flush()

    def _send_batch(self) -> None:
        if self._workers and self._batch:
            (work, emit), batch, self._batch = self._purpose, self._batch, []
            self._submit(self._workers, emit, _mapped, work, batch)

    def _submit(self, workers: Workers, emit: Emit[Any], work: Work, *arguments: object) -> None:
        self._tasks.append((workers.submit(work, *arguments), emit))
        while self._tasks and self._collect(workers, 0):
            pass
        while len(self._tasks) >= _TASKS_EACH * self._count:
            self._collect(workers, _POLL_SECONDS)

    def _collect(self, workers: Workers, seconds: float) -> bool:
        """Prints the results of the oldest task, if it ends in time."""
        task, emit = self._tasks[0]
        try:
            if (outcome := workers.outcome(task, seconds)) is None:
                return False
            self._tasks.popleft()
            for message in outcome.warnings:
                warn(message)
            for result in outcome.results:
                emit(result)
            if outcome.error:
                raise outcome.error
        except TvarError:
            self._tasks.clear()  # nothing is printed after a gap
            raise
        sys.stdout.flush()
        return True


def _mapped(
    tools: Tools, work: Callable[[Tools, Item], Result], items: list[Item]
) -> Iterator[Result]:
    return (work(tools, item) for item in items)


def _resumed(
    tools: Tools, work: TextWork[Tools, Result], past: Past, new: Iterable[str], is_last: bool
) -> Iterator[Result]:
    return past.resumed(partial(work, tools), new, is_last)
