"""A pool of processes that neither hangs when one of them dies nor outlives its parent."""

from __future__ import annotations

import contextlib
import multiprocessing
import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, wait
from multiprocessing import connection
from multiprocessing.process import BaseProcess
from typing import Any, NamedTuple

from tvar._io.errors import TvarError, reporting

# Called with a worker's tools and the arguments of a task.
Work = Callable[..., Iterable[Any]]

_DEATH = "a worker process was killed or has crashed; if memory ran out, use fewer --jobs"

# Of the worker that this process is.
_build: Callable[[], object]
_tools: object = None


class Outcome(NamedTuple):
    """What a task made, up to its error if it had one."""

    results: list[Any]
    warnings: list[str]
    error: TvarError | None


class Workers:
    """Forked workers inherit `tools`. Others `build` their own."""

    def __init__(self, count: int, tools: object, build: Callable[[], object]) -> None:
        self._count = count
        self._processes: list[BaseProcess] = []
        method = multiprocessing.get_start_method(allow_none=True)
        context = multiprocessing.get_context(method or ("fork" if _can_fork() else "spawn"))
        inherited = tools if context.get_start_method() == "fork" else None
        with reporting("start", f"{count} jobs"):
            self._pool = ProcessPoolExecutor(count, context, _prepare, (inherited, build))

    def start(self) -> None:
        others = multiprocessing.active_children()
        with reporting("start", f"{self._count} jobs"), _interrupts_held():
            # Unless it forks, the pool starts a process only for a task that would have to wait.
            while len(self._processes) < self._count:
                try:
                    self._pool.submit(os.getpid)
                except BrokenExecutor:
                    raise TvarError(_DEATH) from None
                finally:
                    known = [*others, *self._processes]
                    children = multiprocessing.active_children()
                    self._processes += [each for each in children if each not in known]
            # While we hold the workers' ends of its pipes, the pool waits for ever for the rest
            # of a message that a dying worker broke off. It has no public way to let go of them.
            pool: Any = self._pool
            pool._call_queue._reader.close()
            pool._result_queue._writer.close()

    def submit(self, work: Work, *arguments: object) -> Future[Outcome]:
        try:
            return self._pool.submit(_perform, work, *arguments)
        except BrokenExecutor:
            raise TvarError(_DEATH) from None

    def outcome(self, task: Future[Outcome], seconds: float) -> Outcome | None:
        """None if it takes longer."""
        if wait([task], seconds).done:
            with contextlib.suppress(BrokenExecutor):
                return task.result()
        elif not connection.wait([each.sentinel for each in self._processes], 0):
            return None
        raise TvarError(_DEATH)

    def stop(self) -> None:
        """At once: whatever they are still doing is no longer wanted."""
        with _interrupts_held():
            for process in self._processes:
                process.kill()
            self._pool.shutdown()


def _can_fork() -> bool:
    """macOS has the call, but its own libraries do not survive it."""
    return hasattr(os, "fork") and sys.platform != "darwin"


@contextlib.contextmanager
def _interrupts_held() -> Iterator[None]:
    """New processes inherit this, so Ctrl-C cannot catch one that is still starting."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _prepare(tools: object, build: Callable[[], object]) -> None:
    global _tools, _build
    _tools, _build = tools, build
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_die_with_parent, daemon=True).start()


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _perform(work: Work, *arguments: object) -> Outcome:
    global _tools
    results, failure = [], None
    with warnings.catch_warnings(record=True) as caught:
        try:
            if _tools is None:
                _tools = _build()
                caught.clear()  # the parent gave these when it built its own
            for result in work(_tools, *arguments):
                results.append(result)
        except TvarError as error:
            failure = error
    return Outcome(results, [str(each.message) for each in caught], failure)
