"""One job over many batches, in order, in one process or several."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from typing import Any, TypeVar

from ..errors import DekompError

Result = TypeVar("Result")
_BATCHES_PER_PROCESS = 2

_job: Callable[[list[Any]], Any]


def run(
    job: Callable[[list[Any]], Result], batches: Iterable[list[Any]], processes: int
) -> Iterator[Result]:
    if processes == 1:
        yield from map(job, batches)
        return
    pool = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), _start, (job,))
    # Executor.map would read all the input ahead.
    pending: deque[Future[Result]] = deque()
    try:
        for batch in batches:
            with _interrupts_held():
                pending.append(pool.submit(_work, batch))
            if len(pending) > processes * _BATCHES_PER_PROCESS:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except BrokenProcessPool:
        raise DekompError("A worker process was killed, perhaps for lack of memory.") from None
    finally:
        with _interrupts_held():
            pool.shutdown(cancel_futures=True)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Until the end of the block. A worker inherits this, so Ctrl-C cannot hit it as it starts."""
    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[int] = []
    # The mask is what a worker inherits. The handler is for a signal that another thread takes.
    handler = signal.signal(signal.SIGINT, lambda number, _frame: held.append(number))
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        signal.signal(signal.SIGINT, handler)
    if held:
        signal.raise_signal(signal.SIGINT)


def _start(job: Callable[[list[Any]], Any]) -> None:
    global _job
    _job = job
    # Ctrl-C reaches every process of the group, and the parent answers for all.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work(batch: list[Any]) -> Any:
    return _job(batch)
