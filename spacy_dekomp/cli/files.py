"""Where a command's input comes from and its output goes."""

from __future__ import annotations

import io
import os
import secrets
import shutil
import stat
import sys
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import BinaryIO, TextIO, TypeVar, cast

from ..errors import DekompError
from . import reading

STANDARD_STREAM = Path("-")
SECONDS_BEFORE_PROGRESS = 2
_DESCRIPTOR_FOLDERS = (Path("/dev"), Path("/dev/fd"), Path("/proc/self/fd"))

Item = TypeVar("Item")
# From the blocks of a file, its name and its encoding to batches.
Read = Callable[[Iterable[bytes], str, str | None], Iterator[list[Item]]]
Write = Callable[[str], None]


def read_standard_input(read: Read[str] = reading.batches) -> Iterator[list[str]]:
    with _open(STANDARD_STREAM) as stream:
        yield from read(reading.blocks(stream), _name(STANDARD_STREAM), None)


def read_with_progress(
    paths: Sequence[Path], encoding: str | None, read: Read[Item], *, quiet: bool
) -> Generator[list[Item], None, None]:
    # Slow to import, and `split` does without.
    from tqdm import tqdm

    sized = all(path != STANDARD_STREAM and path.is_file() for path in paths)
    with tqdm(
        total=sum(path.stat().st_size for path in paths) if sized else None,
        unit="B",
        unit_scale=True,
        delay=SECONDS_BEFORE_PROGRESS,
        disable=quiet or not sys.stderr.isatty(),
    ) as progress:

        def counted(blocks: Iterable[bytes]) -> Iterator[bytes]:
            for block in blocks:
                yield block
                progress.update(len(block))

        for path in paths:
            with _open(path) as stream:
                yield from read(counted(reading.blocks(stream)), _name(path), encoding)


def _open(path: Path) -> AbstractContextManager[io.BufferedIOBase]:
    if path == STANDARD_STREAM:
        return nullcontext(cast(io.BufferedIOBase, sys.stdin.buffer))
    return path.open("rb")


def _name(path: Path) -> str:
    return "standard input" if path == STANDARD_STREAM else str(path)


def write_standard_output(text: str) -> None:
    _writer(sys.stdout.buffer)(text)


@contextmanager
def output(path: Path, inputs: Iterable[Path | None]) -> Iterator[Write]:
    """A file gets its content only once the whole run has succeeded."""
    target = _regular_file(path, sys.stdout)
    if target and any(each and _regular_file(each, sys.stdin) == target for each in inputs):
        name = "The output" if path == STANDARD_STREAM else path
        raise DekompError(f"{name} is also an input. Choose another name for the output.")
    if path == STANDARD_STREAM:
        yield write_standard_output
    elif path.exists() and (not path.is_file() or path.parent in _DESCRIPTOR_FOLDERS):
        # A device, a named pipe or the file behind /dev/stdout must not be replaced.
        with path.open("ab") as stream:
            yield _writer(stream)
    else:
        with _replacing(path) as replacement:
            yield _writer(replacement)


def _regular_file(path: Path, standard: TextIO) -> tuple[int, int] | None:
    """What tells it from any other, also where the shell has opened it."""
    try:
        status = os.fstat(standard.fileno()) if path == STANDARD_STREAM else path.stat()
    except (OSError, ValueError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    target = path.resolve()
    draft = target.with_name(f".dekomp-{secrets.token_hex(6)}.part")
    try:
        stream = draft.open("xb")
    except OSError as error:
        raise DekompError(f"Cannot write {path}: {error.strerror}.") from None
    try:
        with stream:
            if target.exists():
                shutil.copymode(target, draft)
            yield stream
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)


def _writer(stream: BinaryIO) -> Write:
    def write(text: str) -> None:
        stream.write(text.encode())
        stream.flush()

    return write
