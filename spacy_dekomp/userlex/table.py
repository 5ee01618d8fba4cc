"""A user's table of words: reading it, checking it and storing it."""

from __future__ import annotations

import gc
import hashlib
import json
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from ..errors import DekompError, UserLexiconError
from ..inputs.decoding import STRAY, Decoding
from .cells import Fault, grids
from .header import named_cells
from .rows import UserRow, checked

_VERSION = 1
_FAULTS_SHOWN = 50


@dataclass(frozen=True)
class UserLexicon:
    name: str
    rows: tuple[UserRow, ...]
    # The rows that could not be read. Compiling finds more, and then names them all.
    faults: tuple[Fault, ...] = ()

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> UserLexicon:
        return cls.parse(*read_file(path))

    @classmethod
    def parse(cls, name: str, content: bytes) -> UserLexicon:
        faults: list[Fault] = []
        try:
            with without_collecting():
                rows = tuple(_rows(name, content, faults))
        except DekompError as error:
            raise UserLexiconError(str(error)) from None
        if not rows and not faults:
            raise UserLexiconError(f"{name} holds no words.")
        return cls(name, rows, tuple(faults))

    def error(self, faults: Iterable[Fault]) -> UserLexiconError:
        lines = [f"{self.name}, line {line}: {cause}" for line, cause in sorted(faults)]
        if len(lines) > _FAULTS_SHOWN:
            more = len(lines) - _FAULTS_SHOWN
            lines[_FAULTS_SHOWN:] = [f"There are {more} more bad rows. `dekomp check` lists all."]
        return UserLexiconError("\n".join(lines))

    def to_bytes(self) -> bytes:
        stored = {"version": _VERSION, "name": self.name, "rows": self.rows}
        return json.dumps(stored, check_circular=False).encode()

    @classmethod
    def from_bytes(cls, data: bytes) -> UserLexicon:
        try:
            stored = json.loads(data)
            version = stored["version"]
            if version == _VERSION:
                rows = (
                    UserRow(line, word, word_class, plural, tuple((p, int(at)) for p, at in parts))
                    for line, word, word_class, plural, parts in stored["rows"]
                )
                return cls(stored["name"], tuple(rows))
        except (ValueError, KeyError, TypeError) as error:
            raise UserLexiconError(f"The saved user lexicon is corrupt: {error!r}.") from None
        raise UserLexiconError(
            f"The saved user lexicon has format {version}, and this release reads {_VERSION}."
        )

    @property
    def fingerprint(self) -> str:
        rows = json.dumps([row[1:] for row in self.rows], check_circular=False)
        return hashlib.sha256(rows.encode()).hexdigest()[:16]


def read_file(path: str | os.PathLike[str]) -> tuple[str, bytes]:
    """Its name and its content."""
    try:
        return Path(path).name, Path(path).read_bytes()
    except OSError as error:
        raise UserLexiconError(f"Cannot read the user lexicon {path}: {error.strerror}.") from None


@contextmanager
def without_collecting() -> Iterator[None]:
    """Many small records are kept to the end, and collecting would only visit them."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def _rows(name: str, content: bytes, faults: list[Fault]) -> Iterable[UserRow]:
    decoding = Decoding([content], name)
    rows: dict[tuple[str, str], UserRow] = {}
    for line, cells in named_cells(grids(content, decoding, name), name, faults):
        try:
            row = checked(line, *cells)
        except ValueError as error:
            # A stray byte is no letter, so it never passes. In a note it does no harm.
            stray = STRAY.search("".join(cells))
            faults.append((line, decoding.cause(stray[0]) if stray else str(error)))
            continue
        first = rows.setdefault((row.word, row.word_class), row)
        if first is not row and first[1:] != row[1:]:
            faults.append((line, f"'{row.word}' is given otherwise in line {first.line}."))
    return rows.values()
