"""One job over many batches, in order, in one process or several."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import Any, TypeVar

from ..errors import DekompError

Result = TypeVar("Result")
_BATCHES_PER_PROCESS = 2

_job: Callable[[list[str]], Any]


def run(
    job: Callable[[list[str]], Result], batches: Iterable[list[str]], processes: int
) -> Iterator[Result]:
    if processes == 1:
        yield from map(job, batches)
        return
    pool = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), _start, (job,))
    # Executor.map would read all the input ahead.
    pending: deque[Future[Result]] = deque()
    try:
        for batch in batches:
            pending.append(pool.submit(_work, batch))
            if len(pending) > processes * _BATCHES_PER_PROCESS:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except BrokenProcessPool:
        raise DekompError("A worker process was killed, perhaps for lack of memory.") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start(job: Callable[[list[str]], Any]) -> None:
    global _job
    _job = job
    # Ctrl-C reaches every process of the group, and the parent answers for all.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work(batch: list[str]) -> Any:
    return _job(batch)
