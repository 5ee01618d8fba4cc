"""From a user's file to rows of cells: text or workbook, and which delimiter."""

from __future__ import annotations

import csv
import io
import re
from typing import NamedTuple

from ..analysis.normalising import normalise
from ..errors import UserLexiconError
from ..inputs import workbooks
from ..inputs.decoding import Decoding

_DELIMITERS = "\t;,"
# Excel reads and some programs write this as the first line.
_STATED_DELIMITER = re.compile(r'"?sep=(.)"?[\t;,]*(?=[\r\n])')
# Ctrl-Z ends a file from DOS.
_END_OF_FILE = "\x1a"
# What `normalise` might change.
_UNUSUAL = re.compile("[^\0-\xac\xae-\xff]")

Fault = tuple[int, str]


class Grid(NamedTuple):
    """One way to read a file. Empty rows are left out, and the others have their lines."""

    lines: list[int]
    rows: list[list[str]]
    faults: list[Fault]
    sheet: str = ""


def grids(content: bytes, decoding: Decoding, name: str) -> list[Grid]:
    """One for each sheet, or for each delimiter that the file might have."""
    if workbooks.is_workbook(content):
        sheets = workbooks.sheets(content, name) or {"": []}
        return [_of_sheet(title, rows) for title, rows in sheets.items()]
    text = "".join(decoding).rstrip(_END_OF_FILE)
    if stated := _STATED_DELIMITER.match(text):
        return [_of_text(text[stated.end() :], stated[1], name)]
    delimiters = [delimiter for delimiter in _DELIMITERS if delimiter in text] or _DELIMITERS[0]
    return [_of_text(text, delimiter, name) for delimiter in delimiters]


def _of_sheet(title: str, rows: list[list[str]]) -> Grid:
    grid = Grid([], [], [], title)
    for line, cells in enumerate(rows, 1):
        if any(row := list(map(_clean, cells))):
            grid.lines.append(line)
            grid.rows.append(row)
    return grid


def _of_text(text: str, delimiter: str, name: str) -> Grid:
    lines = io.StringIO(text, newline="").readlines()
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    grid, done = Grid([], [], []), 0
    clean = _clean if _UNUSUAL.search(text) else str.strip
    try:
        for cells in reader:
            line, done = done + 1, reader.line_num
            if done > line and not _is_well_quoted(lines[line - 1 : done], delimiter):
                cause = f"a quotation mark is not closed, and takes in the rows up to line {done}."
                grid.faults.append((line, cause))
            elif any(row := list(map(clean, cells))):
                grid.lines.append(line)
                grid.rows.append(row)
    except csv.Error as error:
        raise UserLexiconError(f"{name}, line {done + 1}: {error}.") from None
    return grid


def _is_well_quoted(lines: list[str], delimiter: str) -> bool:
    try:
        list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True


def _clean(cell: str) -> str:
    return (normalise(cell)[0] if _UNUSUAL.search(cell) else cell).strip()
