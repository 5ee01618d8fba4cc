"""The bundle's envelope: a header, a JSON description, and aligned little-endian arrays."""

from __future__ import annotations

import io
import json
import mmap
import os
import struct
import sys
import zlib
from array import array
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from ..errors import BundleError

VERSION = 2
SHIPPED = Path(__file__).parent / "de.bundle"
_MAGIC = b"dekomp\r\n"
# Magic, format version, CRC-32 of all that follows the header, file size, size of the JSON.
HEADER = struct.Struct("<8sIIQQ")
_ALIGNMENT = 8
_REMEDY = "Reinstall spacy-dekomp, or run `spacy project run build` in its checkout."
# The description, with the header's checksum added, and the arrays.
Opened = tuple[dict[str, Any], dict[str, memoryview]]


def pack(description: Mapping[str, Any], arrays: Mapping[str, array[int]]) -> bytes:
    _require_little_endian()
    body = bytearray()
    sections = {}
    for name, values in arrays.items():
        sections[name] = (values.typecode, len(body), len(values) * values.itemsize)
        body += values.tobytes()
        body += bytes(-len(body) % _ALIGNMENT)
    text = json.dumps({**description, "sections": sections}, separators=(",", ":")).encode()
    text += b" " * (-len(text) % _ALIGNMENT)
    checksum = zlib.crc32(body, zlib.crc32(text))
    header = HEADER.pack(_MAGIC, VERSION, checksum, HEADER.size + len(text) + len(body), len(text))
    return b"".join([header, text, body])


def write(path: Path, description: Mapping[str, Any], arrays: Mapping[str, array[int]]) -> None:
    # A process that has the old file mapped keeps it.
    partial = path.with_name(f"{path.name}.{os.getpid()}.partial")
    partial.write_bytes(pack(description, arrays))
    partial.replace(path)


def unpack(content: bytes, name: str) -> Opened:
    _require_little_endian()
    _verify(io.BytesIO(content), len(content), name)
    return _open(memoryview(content), name)


def read(path: Path) -> Opened:
    _require_little_endian()
    try:
        with path.open("rb") as file:
            _verify(file, os.fstat(file.fileno()).st_size, path)
            content = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
    except OSError as error:
        raise BundleError(f"Cannot read the bundle {path}: {error.strerror}. {_REMEDY}") from None
    return _open(content, path)


def _open(content: memoryview, path: Path | str) -> Opened:
    _, _, checksum, _, length = HEADER.unpack_from(content)
    with reading(path):
        description = json.loads(bytes(content[HEADER.size : HEADER.size + length]))
        return description | {"checksum": checksum}, {
            name: _section(content, HEADER.size + length + start, size).cast(typecode)
            for name, (typecode, start, size) in description["sections"].items()
        }


@contextmanager
def reading(path: Path | str) -> Iterator[None]:
    """Whatever goes wrong while the content is interpreted is the fault of the file."""
    try:
        yield
    except MemoryError:
        raise
    except Exception as error:
        raise _damaged(path, repr(error)) from None


def _damaged(path: Path | str, cause: object) -> BundleError:
    return BundleError(f"The bundle {path} is corrupt: {cause}. {_REMEDY}")


def _section(content: memoryview, start: int, size: int) -> memoryview:
    # The kernel reads whole numbers in place, which C allows only at aligned addresses.
    if start % _ALIGNMENT or not 0 <= start <= start + size <= len(content):
        raise ValueError("an array is misaligned or lies outside the file")
    return content[start : start + size]


def _verify(file: BinaryIO, actual: int, path: Path | str) -> None:
    header = file.read(HEADER.size)
    if not _MAGIC.startswith(header[: len(_MAGIC)]):
        raise BundleError(f"{path} is not a dekomp bundle. {_REMEDY}")
    if len(header) < HEADER.size:
        raise BundleError(f"The bundle {path} is truncated to {actual} bytes. {_REMEDY}")
    _, version, checksum, size, _ = HEADER.unpack(header)
    if version != VERSION:
        age = "newer" if version > VERSION else "older"
        raise BundleError(
            f"The bundle {path} has the {age} format {version}, and this release reads format "
            f"{VERSION}. {_REMEDY}"
        )
    if actual < size:
        raise BundleError(f"The bundle {path} is truncated to {actual} of {size} bytes. {_REMEDY}")
    # Read, not mapped: checking must not make every page resident.
    found = 0
    while chunk := file.read(1 << 18):
        found = zlib.crc32(chunk, found)
    if found != checksum:
        raise _damaged(path, "its checksum does not match")
    if actual > size:
        raise _damaged(path, "its header gives the wrong size")


def _require_little_endian() -> None:
    if sys.byteorder != "little":
        raise BundleError("spacy-dekomp needs a little-endian machine.")
