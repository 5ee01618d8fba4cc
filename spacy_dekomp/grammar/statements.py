"""The syntax that all grammar files share.

    kind name; key: value; key: value
        key: value

An indented line continues the statement above it, a backslash at the end of a line continues its
last value, and `#` starts a comment. `is: a b` inherits the fields of other statements of the same
kind; a later parent wins over an earlier one.
"""

from __future__ import annotations

import re
import tomllib
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import GrammarError

_COMMENT = re.compile(r"(^|\s)#(\s.*)?$")


class Place(NamedTuple):
    file: str
    line: int

    def error(self, message: str) -> GrammarError:
        return GrammarError(f"{self.file}, line {self.line}: {message}")


@dataclass(frozen=True)
class Field:
    value: str
    place: Place


@dataclass
class Statement:
    kind: str
    name: str
    place: Place
    fields: dict[str, Field] = field(default_factory=dict)
    # The names of all statements that it inherits from, and its own last.
    lineage: tuple[str, ...] = ()

    def get(self, key: str, default: str = "") -> str:
        return self.fields[key].value if key in self.fields else default

    def require(self, key: str) -> Field:
        if key not in self.fields:
            raise self.place.error(f"{self.kind} {self.name} needs a field '{key}'.")
        return self.fields[key]

    def allow(self, keys: Collection[str]) -> None:
        """Reject a field whose key, or the first word of it, is none of these."""
        for key, found in self.fields.items():
            if key.split()[0] not in keys and key != "is":
                raise found.place.error(
                    f"unknown field '{key}'; a {self.kind} may have: {', '.join(keys)}."
                )


def read_lines(path: Path) -> Iterator[tuple[Place, str]]:
    """The lines that hold something, without comments."""
    return _lines(path.name, _read_text(path))


def _read_text(path: Path) -> str:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise GrammarError(f"{path}: {error.strerror}.") from None
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        place = Place(path.name, content.count(b"\n", 0, error.start) + 1)
        raise place.error("the file is not UTF-8.") from None


def _lines(name: str, text: str) -> Iterator[tuple[Place, str]]:
    for number, line in enumerate(text.split("\n"), 1):
        line = (_COMMENT.sub("", line) if "#" in line else line).rstrip()
        if line:
            yield Place(name, number), line


def read_table(path: Path, columns: int, optional: int = 0) -> Iterator[tuple[Place, list[str]]]:
    """The rows of a TSV file. The last `optional` columns may be left out."""
    for place, line in read_lines(path):
        row = line.split("\t")
        if not columns - optional <= len(row) <= columns:
            raise place.error(f"expected {columns} tab-separated columns, found {len(row)}.")
        yield place, row + [""] * (columns - len(row))


def read_toml(path: Path) -> dict[str, Any]:
    text = _read_text(path)
    try:
        return tomllib.loads(text)
    except ValueError as error:
        raise GrammarError(f"{path.name}: {error}.") from None


def _joined_lines(name: str, text: str) -> Iterator[tuple[Place, str]]:
    lines = _lines(name, text)
    for place, line in lines:
        while line.endswith("\\"):
            line = line[:-1] + next(lines, (place, ""))[1]
        yield place, line


class Statements:
    """All statements of the *.grammar files under a folder, with inheritance resolved."""

    def __init__(self, folder: Path, sources: Sequence[tuple[str, str]] = ()) -> None:
        """Given the `sources`, which are names and texts of files, the folder is not read."""
        self._folder = folder
        self._by_kind: dict[str, dict[str, Statement]] = {}
        paths = [] if sources else sorted(folder.rglob("*.grammar"), key=lambda path: path.parts)
        self.sources = sources or [(path.name, _read_text(path)) for path in paths]
        if not self.sources:
            raise GrammarError(f"{folder} holds no *.grammar file.")
        for name, text in self.sources:
            self._read(name, text)
        for statements in self._by_kind.values():
            for statement in statements.values():
                self._inherit(statement, ())

    def of(self, kind: str) -> dict[str, Statement]:
        return self._by_kind.get(kind, {})

    def single(self, kind: str) -> Statement:
        if len(self.of(kind)) != 1:
            raise GrammarError(f"{self._folder} must hold exactly one '{kind}' statement.")
        return next(iter(self.of(kind).values()))

    def allow(self, kinds: Collection[str]) -> None:
        for kind, statements in self._by_kind.items():
            if kind not in kinds:
                raise next(iter(statements.values())).place.error(
                    f"unknown statement '{kind}'; expected one of: {', '.join(kinds)}."
                )

    def _read(self, name: str, text: str) -> None:
        current = None
        for place, line in _joined_lines(name, text):
            pieces = line.split(";")
            if not line[0].isspace():
                current = self._begin(pieces.pop(0), place)
            if current is None:
                raise place.error("an indented line needs a statement above it.")
            for piece in filter(str.strip, pieces):
                key, colon, value = (part.strip() for part in piece.partition(":"))
                if not colon or not key:
                    raise place.error(f"expected 'key: value', found '{piece.strip()}'.")
                if key in current.fields:
                    raise place.error(f"{current.name} has the field '{key}' twice.")
                current.fields[key] = Field(value, place)

    def _begin(self, heading: str, place: Place) -> Statement:
        words = heading.split()
        if len(words) != 2:
            raise place.error(f"expected a kind and a name, found '{heading.strip()}'.")
        kind, name = words
        known = self._by_kind.setdefault(kind, {})
        if name in known:
            first = known[name].place
            raise place.error(f"{kind} {name} is already in {first.file}, line {first.line}.")
        known[name] = Statement(kind, name, place)
        return known[name]

    def _inherit(self, statement: Statement, heirs: tuple[str, ...]) -> None:
        if statement.lineage:
            return
        if statement.name in heirs:
            raise statement.place.error(f"{statement.name} inherits from itself.")
        fields: dict[str, Field] = {}
        lineage: list[str] = []
        for name in statement.get("is").split():
            parent = self.of(statement.kind).get(name)
            if parent is None:
                raise statement.fields["is"].place.error(f"there is no {statement.kind} '{name}'.")
            self._inherit(parent, (*heirs, statement.name))
            fields |= {key: value for key, value in parent.fields.items() if key != "is"}
            lineage += parent.lineage
        statement.fields = fields | statement.fields
        statement.lineage = tuple(dict.fromkeys([*lineage, statement.name]))
