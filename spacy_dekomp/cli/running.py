"""Feeds a command with its words, or its job with the lines of its files."""

from __future__ import annotations

import signal
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from ..errors import DekompError
from . import files, reading


def results(
    job: Callable[[list[Any]], Any],
    paths: Sequence[Path],
    output: Path,
    processes: int,
    encoding: str | None,
    read: files.Read[Any] = reading.batches,
) -> Generator[Any, None, None]:
    from . import workers

    # By default this signal would end the run without removing its unfinished file.
    signal.signal(signal.SIGTERM, lambda number, _frame: sys.exit(128 + number))
    on_screen = output == files.STANDARD_STREAM and sys.stdout.isatty()
    with closing(files.read_with_progress(paths, encoding, read, quiet=on_screen)) as batches:
        yield from workers.run(job, batches, processes)


def word_batches(arguments: Sequence[str]) -> Iterator[list[str]]:
    if arguments:
        yield [word for argument in arguments for word in decodable(argument).split()]
    else:
        yield from ("".join(lines).split() for lines in files.read_standard_input())


def decodable(argument: str) -> str:
    try:
        argument.encode()
    except UnicodeEncodeError:
        raise DekompError(f"{argument!a} is not in the encoding of this terminal.") from None
    return argument
