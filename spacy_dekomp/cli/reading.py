"""Text files and standard input as batches of lines, however they were saved."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from ..errors import DekompError

BLOCK_BYTES = 1 << 16
LONGEST_LINE = 100_000

# UTF-32 first: its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_LONGEST_MARK = max(map(len, _MARKS))
_FALLBACK = "windows-1252"
_UTF8_UMLAUT = re.compile(b"|".join(letter.encode() for letter in "äöüßÄÖÜ"))
# What Windows-1252 makes of umlauts that were saved for DOS or the classic Mac.
_FOREIGN_UMLAUT = re.compile(rb"[a-z][\x84\x8a\x94\x9f][a-z]")
_LINE = re.compile(r"[^\n]*\n")
_UP_TO_LAST_SPACE = re.compile(r".*\s", re.DOTALL)


def blocks(stream: io.BufferedIOBase) -> Iterator[bytes]:
    """Whatever has arrived, so that a slow pipe is answered line by line."""
    while block := stream.read1(BLOCK_BYTES):
        yield block


def batches(source: Iterable[bytes], name: str, encoding: str | None) -> Iterator[list[str]]:
    """Lines with their ends as "\\n". A line over LONGEST_LINE comes in pieces that have none."""
    rest, inside_line = "", False
    for text in _decoded(iter(source), name, encoding):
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


def _decoded(source: Iterator[bytes], name: str, encoding: str | None) -> Iterator[str]:
    start = b""
    while len(start) < _LONGEST_MARK and (block := next(source, b"")):
        start += block
    encoding = _marked_encoding(start) or encoding or _unmarked_utf16(start)
    decoder = _GuessingDecoder() if encoding is None else codecs.getincrementaldecoder(encoding)()
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    line = 1
    for block in chain([start], source, [b""]):
        try:
            text = newlines.decode(decoder.decode(block, not block), not block)
        except UnicodeError as error:
            raise DekompError(_undecodable(name, line, encoding, error)) from None
        if "\0" in text:
            raise DekompError(
                f"{name} is not plain text: it holds NUL bytes. Unpack it or save it as text."
            )
        line += text.count("\n")
        # Files that were joined have marks in the middle too.
        yield text.replace("\ufeff", "")


def _marked_encoding(start: bytes) -> str | None:
    return next((name for mark, name in _MARKS.items() if start.startswith(mark)), None)


def _unmarked_utf16(start: bytes) -> str | None:
    """In German text nearly every high byte is zero, and no low byte is."""
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) * 4 <= len(start) or min(even, odd) * 20 > len(start):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _undecodable(name: str, line: int, encoding: str | None, error: UnicodeError) -> str:
    place = name
    if isinstance(error, UnicodeDecodeError):
        if encoding is None and b"\0" in error.object:
            return f"{name} is not plain text. Unpack it or save it as text."
        before = error.object[: error.start].decode(encoding or "latin-1", "replace")
        place += f", line {line + before.count(chr(10))}"
    if encoding:
        return f"{place}: this is not valid {encoding}."
    return (
        f"{place}: the text is neither all UTF-8 nor all Windows-1252. "
        "Save it as UTF-8, or name its encoding with --encoding."
    )


class _GuessingDecoder(codecs.IncrementalDecoder):
    """UTF-8 or Windows-1252, as the first block with more than ASCII shows."""

    def __init__(self) -> None:
        super().__init__()
        self._utf8 = codecs.getincrementaldecoder("utf-8")()
        self._encoding: str | None = None

    def decode(self, input: bytes, final: bool = False) -> str:  # type: ignore[override]
        if self._encoding == _FALLBACK:
            return _decode_fallback(input)
        try:
            text = self._utf8.decode(input, final)
        except UnicodeDecodeError as error:
            if self._encoding or _UTF8_UMLAUT.search(error.object):
                raise
            self._encoding = _FALLBACK
            return _decode_fallback(error.object)
        if not text.isascii():
            self._encoding = "utf-8"
        return text


def _decode_fallback(block: bytes) -> str:
    if odd := _UTF8_UMLAUT.search(block) or _FOREIGN_UMLAUT.search(block):
        raise UnicodeDecodeError(_FALLBACK, block, *odd.span(), "an umlaut in another encoding")
    return block.decode(_FALLBACK)
