"""Readings as trees and paradigms as tables, in plain text."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..analysis.paradigms import Form
from ..analysis.values import Analysis, Tree

# The order of a school grammar, for both features and values.
_ORDER = {
    "Degree": ("Pos", "Cmp", "Sup"),
    "VerbForm": ("Inf", "Fin", "Part"),
    "Mood": ("Ind", "Sub", "Imp"),
    "Tense": ("Pres", "Past"),
    "Gender": ("Masc", "Fem", "Neut"),
    "Person": ("1", "2", "3"),
    "Case": ("Nom", "Acc", "Dat", "Gen"),
}
_NUMBERS = {"Sing": "Singular", "Plur": "Plural"}

_Row = tuple[tuple[str, str], ...]


def describe(analysis: Analysis) -> str:
    lines = [f"{analysis.text}: {analysis.lemma}, {analysis.pos} ({analysis.source})"]
    lines += [f"  {features}" for features in analysis.features if features]
    lines += [f"  {line}" for line in _tree_lines(analysis.tree)]
    return "\n".join(lines) + "\n"


def _tree_lines(tree: Tree) -> Iterator[str]:
    yield " ".join(filter(None, (tree.lemma, tree.category, "(opaque)" * tree.opaque)))
    for position, child in enumerate(tree.children, 1):
        branch, stem = ("└─ ", "   ") if position == len(tree.children) else ("├─ ", "│  ")
        first, *rest = _tree_lines(child)
        yield branch + first
        yield from (stem + line for line in rest)


def paradigm_table(lemma: str, pos: str, forms: Sequence[Form]) -> str:
    """A column for each number. Forms that have no number stand in the first."""
    cells: dict[_Row, dict[str, list[str]]] = {}
    for form, features in forms:
        values = dict(item.split("=") for item in features.split("|") if item)
        number = values.pop("Number", "Sing")
        cells.setdefault(tuple(values.items()), {}).setdefault(number, []).append(form)
    numbered = any("Number=" in form.features for form in forms)
    table = [[f"{lemma}, {pos}", *(_NUMBERS.values() if numbered else ("Form", ""))]]
    for row in sorted(cells, key=_rank):
        table.append([_label(row), *(", ".join(cells[row].get(n, ())) for n in _NUMBERS)])
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    table.insert(1, ["─" * width for width in widths])
    return "".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in table)


def _rank(row: _Row) -> list[int]:
    values = dict(row)
    return [
        order.index(values[name]) if values.get(name) in order else -1
        for name, order in _ORDER.items()
    ]


def _label(row: _Row) -> str:
    values = dict(row)
    usual = [values[name] for name in _ORDER if name in values]
    return " ".join(usual + [f"{name}={value}" for name, value in row if name not in _ORDER])
