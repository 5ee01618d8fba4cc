"""Takes one column out of a CSV file, while all other cells stay as they are written."""

from __future__ import annotations

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from ..errors import DekompError
from . import reading

_DELIMITERS = "\t;,|"
# How far down a header is looked for.
_TITLE_LINES = 20
_LONGEST_CELL = 1 << 24
_SPACES = re.compile(" *")


class _Layout(NamedTuple):
    delimiter: str
    position: int
    # Empty if there is no header.
    names: tuple[str, ...]
    into: str | None


class _Cells(NamedTuple):
    line: int
    values: list[str]
    # With their quotes.
    written: list[str]
    line_end: str


class CsvRecord(NamedTuple):
    cells: _Cells
    # None for a title, a header and a row that lacks the cell.
    text: str | None
    layout: _Layout

    @property
    def field(self) -> str:
        return self._name(self.layout.position)

    @property
    def into(self) -> str | None:
        return self.layout.into

    def fields(self) -> dict[str, str]:
        if self.text is None:
            return {}
        return {self._name(position): value for position, value in enumerate(self.cells.values)}

    def with_value(self, value: object) -> str:
        written, (delimiter, position, names, into) = self.cells.written[:], self.layout
        if self.text is not None:
            cell = _quoted(str(value), delimiter, like=written[position])
            if into:
                written[len(names) or len(written) :] = [*[""] * (len(names) - len(written)), cell]
            else:
                written[position] = cell
        return delimiter.join(written) + self.cells.line_end

    def _name(self, position: int) -> str:
        names = self.layout.names
        name = names[position] if position < len(names) else ""
        return name if name and names.index(name) == position else str(position + 1)


def _quoted(value: str, delimiter: str, like: str = "") -> str:
    """Between tabs, quotation marks are often plain text, and then they stay so."""
    plain = delimiter == "\t" and '"' in like and not _is_quoted(like)
    if _is_quoted(like) or re.search(f"[{delimiter}\r\n]", value) or ('"' in value and not plain):
        return '"' + value.replace('"', '""') + '"'
    return value


def _is_quoted(cell: str) -> bool:
    return bool(re.fullmatch(r' *"(?:[^"]|"")*+"', cell))


class ColumnReader:
    """Reads files in turn as one table, so only the first one's header is passed on."""

    def __init__(self, column: str, into: str | None) -> None:
        self._column = column
        self._into = into
        self._first: _Layout | None = None
        csv.field_size_limit(_LONGEST_CELL)

    def __call__(
        self, source: Iterable[bytes], name: str, encoding: str | None
    ) -> Iterator[list[CsvRecord]]:
        lines = chain.from_iterable(reading.whole_lines(source, name, encoding))
        start = list(islice(lines, _TITLE_LINES))
        if not start:
            return
        layout, header_line = self._layout(start, name)
        repeated, self._first = self._first is not None, self._first or layout
        if layout != self._first:
            raise DekompError(f"{name} has other columns or delimiters than the file before it.")
        titles, body = start[: max(0, header_line - 1)], start[max(0, header_line - 1) :]
        batch = [CsvRecord(_Cells(0, [], [title], ""), None, layout) for title in titles]
        size = 0
        for cells in _rows(chain(body, lines), layout.delimiter, name, len(titles) + 1):
            if cells.line != header_line:
                batch.append(_record(cells, layout, name))
            elif repeated:
                batch.clear()
            else:
                if self._into:
                    cells.written.append(_quoted(self._into, layout.delimiter))
                batch.append(CsvRecord(cells, None, layout))
            size += 1 + sum(map(len, cells.written))
            if size > reading.BLOCK_BYTES:
                yield batch
                batch, size = [], 0
        yield batch

    def _layout(self, start: Sequence[str], name: str) -> tuple[_Layout, int]:
        """With the line of the header, or 0."""
        if self._column.isdecimal():
            return self._numbered(start, name), 0
        for number, line in enumerate(start):
            options = [(_header(start[number:], each), each) for each in _DELIMITERS]
            if not any(each in line for each in _DELIMITERS):
                # A title may be the column's name too. In a single column, a comma is text.
                if any(
                    self._position(_header(start[n:], each), 2) is not None
                    for n in range(number + 1, min(number + 3, len(start)))
                    for each in _DELIMITERS
                ):
                    continue
                options = options[:1]
            for names, delimiter in sorted(options, key=lambda option: -len(option[0])):
                if (position := self._position(names, 1)) is not None:
                    if self._into in names:
                        raise DekompError(f"{name} has a column '{self._into}' already.")
                    if names.count(names[position]) > 1:
                        raise DekompError(f"{name} has two columns '{self._column}'.")
                    return _Layout(delimiter, position, names, self._into), number + 1
        widest = max((_header(start, each) for each in _DELIMITERS), key=len)
        raise DekompError(
            f"{name} has no column '{self._column}'. Its first row is: {', '.join(widest)[:200]}. "
            "Without a header, give the column's number."
        )

    def _position(self, names: Sequence[str], least: int) -> int | None:
        for candidates, wanted in (
            (list(names), self._column),
            ([name.casefold() for name in names], self._column.casefold()),
        ):
            if wanted in candidates and len(names) >= least:
                return candidates.index(wanted)
        return None

    def _numbered(self, start: Sequence[str], name: str) -> _Layout:
        """The delimiter is the first that gives all rows the same number of cells."""
        position = int(self._column) - 1
        widths = {
            each: {len(row) for row in list(csv.reader(start, delimiter=each))[:-1] if row}
            or {len(_header(start, each))}
            for each in _DELIMITERS
        }
        even = [each for each, found in widths.items() if len(found) == 1 and min(found) > 1]
        uneven = [each for each, found in widths.items() if min(found) > 1]
        delimiter = [*even, *uneven, _DELIMITERS[0]][0]
        if not 0 <= position < max(widths[delimiter]):
            raise DekompError(f"{name} has no column {self._column}. The first is number 1.")
        return _Layout(delimiter, position, (), self._into)


def _header(lines: Sequence[str], delimiter: str) -> tuple[str, ...]:
    row = next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    return tuple(cell.strip() for cell in row)


def _record(cells: _Cells, layout: _Layout, name: str) -> CsvRecord:
    if layout.names and any(value.strip() for value in cells.values[len(layout.names) :]):
        raise DekompError(
            f"{name}, line {cells.line}: the row has {len(cells.values)} cells, and the header "
            f"{len(layout.names)}. Put a cell that holds {layout.delimiter!r} in double quotes."
        )
    text = cells.values[layout.position] if layout.position < len(cells.values) else None
    return CsvRecord(cells, text, layout)


def _rows(lines: Iterator[str], delimiter: str, name: str, number: int) -> Iterator[_Cells]:
    again: deque[str] = deque()
    taken: list[str] = []

    def feed() -> Iterator[str]:
        while line := again.popleft() if again else next(lines, ""):
            taken.append(line)
            yield line

    while True:
        try:
            for values in csv.reader(
                feed(), delimiter=delimiter, skipinitialspace=True, strict=True
            ):
                yield _as_written(number, values, "".join(taken))
                number += len(taken)
                taken.clear()
            return
        except csv.Error as error:
            if delimiter != "\t":
                raise DekompError(
                    f"{name}, line {number}: a quotation mark is out of place ({error})."
                ) from None
        # Files with tabs are often written without any quoting.
        text = taken[0].rstrip("\r\n")
        yield _Cells(number, text.split("\t"), text.split("\t"), taken[0][len(text) :])
        again.extendleft(reversed(taken[1:]))
        number += 1
        taken.clear()


def _as_written(line: int, values: list[str], text: str) -> _Cells:
    written, start = [], 0
    for value in values:
        spaces = _SPACES.match(text, start)
        assert spaces
        end = spaces.end() + len(value)
        if text.startswith('"', spaces.end()):
            end += value.count('"') + 2
        written.append(text[start:end])
        start = end + 1
    return _Cells(line, values, written, text[max(0, start - 1) :])
