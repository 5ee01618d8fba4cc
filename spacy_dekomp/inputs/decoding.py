"""From bytes to text: the one place that unpacks a user's file and finds its encoding."""

from __future__ import annotations

import codecs
import re
import zlib
from collections.abc import Iterable, Iterator
from itertools import chain

from ..errors import DekompError

# A byte that the encoding has no place for stands in the text as this code point plus its value.
_STRAY_BASE = 0xDC00
STRAY = re.compile("[\ud800-\udfff]")

_GZIP = b"\x1f\x8b"
_UNPACKED_BYTES = 1 << 16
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
# An accented Latin letter or a typographic sign. In Windows-1252 these bytes make no sense.
_UTF8_SIGN = re.compile(rb"[\xc2\xc3\xc5][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]")
# What Windows-1252 makes of umlauts that were saved for DOS or the classic Mac.
_FOREIGN_UMLAUT = re.compile(rb"(?<=[a-z])[\x84\x8a\x94\x9f](?=[a-z])")
_NOT_FALLBACK = re.compile(b"(%b|%b)" % (_UTF8_SIGN.pattern, _FOREIGN_UMLAUT.pattern))


def _as_strays(content: bytes) -> str:
    return "".join([chr(_STRAY_BASE + byte) for byte in content])


def _keep_strays(error: UnicodeError) -> tuple[str, int]:
    """Python's surrogateescape refuses the low bytes of broken UTF-16."""
    assert isinstance(error, UnicodeDecodeError)
    return _as_strays(error.object[error.start : error.end]), error.end


_KEEP_STRAYS = "spacy_dekomp.strays"
codecs.register_error(_KEEP_STRAYS, _keep_strays)


class Decoding:
    """The text of one file, in pieces and with its own line ends.

    A byte that fits nowhere does not stop it: `STRAY` finds it, and `cause` words the complaint.
    """

    def __init__(self, source: Iterable[bytes], name: str, encoding: str | None = None) -> None:
        self._source = source
        self._name = name
        self._encoding = encoding

    def __iter__(self) -> Iterator[str]:
        start, rest = _with_start(iter(self._source))
        if start.startswith(_GZIP):
            start, rest = _with_start(_unpacked(chain([start], rest), self._name))
        marked = next((name for mark, name in _MARKS.items() if start.startswith(mark)), None)
        self._encoding = encoding = marked or self._encoding or _unmarked_utf16(start)
        make = codecs.getincrementaldecoder(encoding) if encoding else _GuessingDecoder
        decoder, line = make(_KEEP_STRAYS), 1
        for block in chain([start], rest, [b""]):
            try:
                text = decoder.decode(block, not block)
            except UnicodeError as error:
                raise DekompError(f"{self._name} is not valid {encoding}: {error}.") from None
            if "\0" in text:
                line += text.count("\n", 0, text.index("\0"))
                raise DekompError(
                    f"{self._name} is not plain text: line {line} holds a NUL byte. "
                    "Unpack it or save it as text."
                )
            line += text.count("\n")
            # Files that were joined have marks in the middle too.
            yield text.replace("\ufeff", "")

    def cause(self, stray: str) -> str:
        byte = f"byte 0x{ord(stray) & 0xFF:02X}"
        if self._encoding:
            return f"this is not valid {self._encoding} ({byte})."
        return f"the text is neither all UTF-8 nor all Windows-1252 ({byte}). Save it as UTF-8."


def _with_start(source: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    start = b""
    while len(start) < _LONGEST_MARK and (block := next(source, b"")):
        start += block
    return start, source


def _unpacked(source: Iterable[bytes], name: str) -> Iterator[bytes]:
    """Archives that were joined are read in turn. Memory stays flat however well they pack."""
    unpacker = zlib.decompressobj(wbits=31)
    try:
        for block in source:
            # Tapes and some tools pad an archive with zeros.
            while block := block.lstrip(b"\0") if unpacker.eof else block:
                if unpacker.eof:
                    unpacker = zlib.decompressobj(wbits=31)
                if content := unpacker.decompress(block, _UNPACKED_BYTES):
                    yield content
                block = unpacker.unused_data if unpacker.eof else unpacker.unconsumed_tail
    except zlib.error:
        raise DekompError(f"{name} is a damaged gzip file.") from None
    if not unpacker.eof:
        raise DekompError(f"{name} is a gzip file that was cut off.")


def _unmarked_utf16(start: bytes) -> str | None:
    """In German text nearly every high byte is zero, and no low byte is."""
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) * 4 <= len(start) or min(even, odd) * 20 > len(start):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


class _GuessingDecoder(codecs.IncrementalDecoder):
    """UTF-8 or Windows-1252, as most of the first block with more than ASCII shows."""

    def __init__(self, errors: str) -> None:
        super().__init__(errors)
        self._utf8 = codecs.getincrementaldecoder("utf-8")(errors)
        self._encoding: str | None = None

    def decode(self, input: bytes, final: bool = False) -> str:  # type: ignore[override]
        if self._encoding == _FALLBACK:
            return _decode_fallback(input)
        block = self._utf8.getstate()[0] + input
        text = self._utf8.decode(input, final)
        if self._encoding is None and not text.isascii():
            strays = len(STRAY.findall(text))
            if strays and strays > len(_UTF8_SIGN.findall(block)):
                self._encoding = _FALLBACK
                return _decode_fallback(block)
            self._encoding = "utf-8"
        return text


def _decode_fallback(block: bytes) -> str:
    pieces = enumerate(_NOT_FALLBACK.split(block))
    return "".join(
        [
            _as_strays(piece) if n % 2 else piece.decode(_FALLBACK, _KEEP_STRAYS)
            for n, piece in pieces
        ]
    )
