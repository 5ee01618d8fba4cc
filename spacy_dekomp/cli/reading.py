"""Text files and standard input as batches of lines."""

from __future__ import annotations

import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from ..errors import DekompError
from ..inputs.decoding import STRAY, Decoding

BLOCK_BYTES = 1 << 16
LONGEST_LINE = 100_000

_LINE = re.compile(r"[^\n]*\n")
_UP_TO_LAST_SPACE = re.compile(r".*\s", re.DOTALL)


def blocks(stream: io.BufferedIOBase) -> Iterator[bytes]:
    """Whatever has arrived, so that a slow pipe is answered line by line."""
    while block := stream.read1(BLOCK_BYTES):
        yield block


def batches(source: Iterable[bytes], name: str, encoding: str | None) -> Iterator[list[str]]:
    """Lines with their ends as "\\n". A line over LONGEST_LINE comes in pieces that have none."""
    rest, inside_line = "", False
    for text in _texts(source, name, encoding, translate=True):
        rest += text
        end = rest.rfind("\n") + 1
        batch, rest = _LINE.findall(rest, 0, end), rest[end:]
        if len(rest) > LONGEST_LINE:
            words = _UP_TO_LAST_SPACE.match(rest)
            batch.append(words[0] if words else rest)
            rest = rest[len(batch[-1]) :]
        if batch:
            inside_line = not batch[-1].endswith("\n")
            yield batch
    if rest or inside_line:
        yield [rest + "\n"]


def whole_lines(source: Iterable[bytes], name: str, encoding: str | None) -> Iterator[list[str]]:
    """Lines of any length, with the ends that they have."""
    started: list[str] = []
    for text in _texts(source, name, encoding, translate=False):
        end = max(text.rfind("\n"), text.rfind("\r")) + 1
        if end:
            yield io.StringIO("".join([*started, text[:end]]), newline="").readlines()
            started.clear()
        started.append(text[end:])
    if last := "".join(started):
        yield [last + "\n"]


def _texts(
    source: Iterable[bytes], name: str, encoding: str | None, *, translate: bool
) -> Iterator[str]:
    """No piece ends inside a line end."""
    decoding, line = Decoding(source, name, encoding), 1
    newlines = io.IncrementalNewlineDecoder(None, translate=translate)
    for piece in chain(decoding, [None]):
        text = newlines.decode(piece or "", piece is None)
        if stray := STRAY.search(text):
            line += text.count("\n", 0, stray.start())
            raise DekompError(
                f"{name}, line {line}: {decoding.cause(stray[0])} "
                "If it has another encoding, name that with --encoding."
            )
        line += text.count("\n")
        yield text
