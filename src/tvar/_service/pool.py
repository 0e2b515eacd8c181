"""Shares the worker processes among requests, and stops the work that takes too long.

They are processes because the size of an item does not bound its work, and a thread cannot be
stopped. A batch goes to the back of the queue after each turn.
"""

from __future__ import annotations

import asyncio
import contextlib
import logging
import pickle
import sys
import time
from asyncio.subprocess import PIPE, Process

from tvar._io.errors import TvarError
from tvar._service.limits import LARGEST_ANSWER, Refusal
from tvar._service.requests import Batch, WordBatch
from tvar._service.worker import LENGTH, Turn, framed

# With -m, a worker would import from the working directory.
_PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; from tvar._service.worker import main; main()"
# The work on a phrase grows much faster with its length than that on running text.
_LONGEST_QUICK_PHRASE = 100
_LONGEST_QUICK_TEXT = 1000
_SECONDS_BETWEEN_STARTS = 1
_WORKER_LOST = (EOFError, OSError)


class Pool:
    def __init__(self, size: int, seconds: float) -> None:
        self._size, self._seconds = size, seconds
        self._idle: asyncio.Queue[Process] = asyncio.Queue()
        # The queue alone would let a batch take back the worker that it has just returned.
        self._first_in_line = asyncio.Lock()
        self._workers: set[Process] = set()
        self._replacing: set[asyncio.Task[None]] = set()
        # Long items leave one worker to the others.
        self._long_items = asyncio.Semaphore(max(1, size - 1))

    async def start(self) -> None:
        starts = (self._add_worker() for _ in range(self._size))
        for failure in filter(None, await asyncio.gather(*starts, return_exceptions=True)):
            cause = "it ended at once" if isinstance(failure, EOFError) else failure
            raise TvarError(f"cannot start a worker process: {cause}")

    async def close(self) -> None:
        for task in self._replacing:
            task.cancel()
        await asyncio.gather(*self._replacing, return_exceptions=True)
        for worker in list(self._workers):
            await self._stop(worker)

    async def results(self, name: str, asked: Batch) -> list[bytes]:
        """The JSON for each item."""
        done: list[bytes] = []
        seconds_left, size = self._seconds, 0
        longest = _LONGEST_QUICK_PHRASE if isinstance(asked, WordBatch) else _LONGEST_QUICK_TEXT
        is_long = any(len(str(item)) > longest for item in asked.items)
        while len(done) < len(asked.items):
            rest = asked.model_copy(update={"items": asked.items[len(done) :]})
            async with self._long_items if is_long else contextlib.AsyncExitStack():
                if is_long and self._replacing:
                    # Until the pool is whole again, the idle worker may be the last one.
                    await asyncio.wait(self._replacing)
                worker = await self._next_worker()
                start = time.monotonic()
                more, refusal = await self._turn(worker, framed((name, rest)), seconds_left)
            seconds_left -= time.monotonic() - start
            done += more
            size += sum(map(len, more))
            if refusal:
                raise Refusal(refusal.status, refusal.message, len(done))
            if size > LARGEST_ANSWER:
                raise Refusal(413, f"the answer is over {LARGEST_ANSWER:,} bytes; send less")
            if seconds_left <= 0 and len(done) < len(asked.items):
                raise self._too_slow()
        return done

    def _too_slow(self) -> Refusal:
        return Refusal(413, f"the request takes over {self._seconds:g} s of work; send less")

    async def _next_worker(self) -> Process:
        async with self._first_in_line:
            while (worker := await self._idle.get()).returncode is not None:
                self._replace(worker)
        return worker

    async def _turn(self, worker: Process, message: bytes, seconds: float) -> Turn:
        assert worker.stdin
        try:
            worker.stdin.write(message)
            turn = await asyncio.wait_for(_reply(worker), seconds)
        except BaseException as error:
            self._replace(worker)
            if isinstance(error, asyncio.TimeoutError):
                raise self._too_slow() from None
            if isinstance(error, _WORKER_LOST):
                raise Refusal(503, "the worker process ended before it answered") from None
            raise
        self._idle.put_nowait(worker)
        return turn

    async def _add_worker(self) -> None:
        # In a session of its own, a worker does not get the Ctrl-C that is meant for the service.
        worker = await asyncio.create_subprocess_exec(
            sys.executable,
            *("-c", _PROGRAM, *sys.path),
            stdin=PIPE,
            stdout=PIPE,
            start_new_session=True,
        )
        self._workers.add(worker)
        try:
            await _reply(worker)
        except _WORKER_LOST:
            await self._stop(worker)
            raise
        self._idle.put_nowait(worker)

    async def _stop(self, worker: Process) -> None:
        if worker.stdout and not worker.stdout.at_eof():
            with contextlib.suppress(ProcessLookupError):
                worker.kill()
        # Its pipe must be read to the end before it can close.
        await worker.communicate()
        self._workers.discard(worker)

    def _replace(self, worker: Process) -> None:
        async def replace() -> None:
            await self._stop(worker)
            while True:
                try:
                    return await self._add_worker()
                except _WORKER_LOST as error:
                    logging.getLogger(__name__).error("cannot start a worker process: %s", error)
                    await asyncio.sleep(_SECONDS_BETWEEN_STARTS)

        task = asyncio.create_task(replace())
        self._replacing.add(task)
        task.add_done_callback(self._replacing.discard)


async def _reply(worker: Process) -> Turn:
    assert worker.stdout
    (size,) = LENGTH.unpack(await worker.stdout.readexactly(LENGTH.size))
    turn: Turn = pickle.loads(await worker.stdout.readexactly(size))
    return turn
