"""Finds the header of a user's table, if it has one, and so which cell holds what."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from ..errors import UserLexiconError
from .cells import Fault, Grid
from .names import is_gender, table_names

_WITHOUT_HEADER = ("word", "class", "plural", "parts", "note")
_READ = ("word", "class", "gender", "plural", "parts")
# How far down a header is looked for.
_TITLE_ROWS = 100
_COMMENT = "#"
# Of a name with one slip in five letters.
_LEAST_LIKENESS = 0.8

# A line, and its cells for the columns that are read.
Cells = tuple[int, tuple[str, ...]]


class _Header(NamedTuple):
    grid: Grid
    position: int


def named_cells(grids: Sequence[Grid], name: str, faults: list[Fault]) -> Iterator[Cells]:
    """Word, class, gender, plural and parts of each row. Faults of the layout join `faults`."""
    headers = [_Header(grid, n) for grid in grids if (n := _header_position(grid)) is not None]
    columns: Sequence[str] = _WITHOUT_HEADER
    if headers:
        # Of several sheets, the first that has a header.
        headers = [each for each in headers if each.grid.sheet == headers[0].grid.sheet]
        grid, position = min(headers, key=lambda it: (it[0].lines[it[1]], -len(it[0].rows[it[1]])))
        header, columns = grid.rows[position], _columns(grid, position, name)
        _warn_of_titles(grid, position, name)
    else:
        grid = max(grids, key=lambda it: 0 if it.sheet else sum(len(row) > 1 for row in it.rows))
        header, position = [], -1
    if others := [other.sheet for other in grids if other.sheet != grid.sheet]:
        message = f"{name}: only the sheet {grid.sheet} is read, and not {', '.join(others)}."
        warnings.warn(message, stacklevel=1)
    faults += grid.faults
    width, word = len(columns), columns.index("word")
    # An absent column is the empty cell that each row gets at its end.
    pick = itemgetter(*[columns.index(each) if each in columns else width for each in _READ])
    padding = [""] * (width + 1)
    for line, row in zip(grid.lines[position + 1 :], grid.rows[position + 1 :], strict=True):
        # In a column of the user's own, # may start a number.
        if row[0][:1] == _COMMENT and (columns[0] or row[0][1:2] == " " or not any(row[word:][:1])):
            continue
        if len(row) > width and (cell := next(filter(None, row[width:]), "")):
            faults.append((line, f"{cell!r} stands under no column."))
        # Tables that were joined repeat their header.
        elif row != header or width == 1:
            yield line, pick(row + padding)


def _header_position(grid: Grid) -> int | None:
    """Word and Wort may be words of the lexicon too, and so may a title."""
    names = table_names()
    above: list[list[str]] = []
    for position, row in enumerate(grid.rows[:_TITLE_ROWS]):
        if row[0].startswith(_COMMENT) and row[0] != _COMMENT:
            continue
        cells = [cell.lower() for cell in row]
        known = {names.columns.get(cell) or names.other_columns.get(cell) for cell in cells}
        known.discard(None)
        second = "".join(row[1:2])
        has_class = bool(names.word_class(second))
        if len(known - {"note"} if has_class else known) > 1:
            return position
        if known == {"word"} and not any(names.word_class("".join(it[1:2])) for it in above):
            if (second and not has_class) or not names.columns.get(cells[0]) and len(row) > 1:
                return position
            # Nothing but its spelling and its place tells this from a word.
            apart = position and grid.lines[position] > grid.lines[position - 1] + 1
            titled = all(not it[0].isalpha() for it in above) or (apart and len(above) == 1)
            if row[0] in ("word", "WORD") and titled:
                return position
        above.append(row)
    return None


def _columns(grid: Grid, position: int, name: str) -> list[str]:
    """Empty for a column that is not read."""
    names, header, place = (
        table_names(),
        grid.rows[position],
        f"{name}, line {grid.lines[position]}",
    )
    columns = [names.columns.get(cell.lower(), "") for cell in header]
    for index, cell in enumerate(header):
        if "word" not in columns and cell.lower() in names.other_columns:
            columns[index] = "word"
        # In a shop, Artikel and Geschlecht mean something else.
        if columns[index] == "gender":
            values = [
                row[index] for row in grid.rows[position + 1 :] if any(row[index : index + 1])
            ]
            genders = {value for value in set(values) if is_gender(names.word_class(value))}
            if 2 * sum(value in genders for value in values) < len(values):
                columns[index] = ""
    for column in _READ:
        if columns.count(column) > 1:
            both = [cell for cell, each in zip(header, columns, strict=True) if each == column]
            raise UserLexiconError(f"{place}: {' and '.join(both)} are both the column '{column}'.")
    if "word" not in columns:
        raise UserLexiconError(f"{place}: the header has no column 'word'.")
    if "" in columns:
        _warn_of_slips(header, columns, place)
    return columns


def _warn_of_slips(header: list[str], columns: list[str], place: str) -> None:
    # Slow to import, and every start of the command would pay.
    from difflib import get_close_matches

    present = (*columns, "note", "gender")
    absent = [alias for alias, column in table_names().columns.items() if column not in present]
    for cell, column in zip(header, columns, strict=True):
        alike = get_close_matches(re.sub(r"\W", "", cell.lower()), absent, 1, _LEAST_LIKENESS)
        if alike and not column:
            message = f"{place}: the column '{cell}' is not read. Did you mean '{alike[0]}'?"
            warnings.warn(message, stacklevel=1)


def _warn_of_titles(grid: Grid, position: int, name: str) -> None:
    above = zip(grid.lines, grid.rows[:position], strict=False)
    titles = [
        f"{next(filter(None, row))!r} (line {line})"
        for line, row in above
        if not row[0].startswith(_COMMENT)
    ]
    if titles:
        warnings.warn(
            f"{name}: what stands above the header is taken for a title and not read: "
            f"{', '.join(titles)}. Start such a row with {_COMMENT}, or move it down.",
            stacklevel=1,
        )
