"""Print, in percent, every measure for which a folder has a gold file."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from statistics import fmean

import srsly

from .evaluation import gold
from .evaluation.gold import GoldError
from .evaluation.measures import MEASURES


def measure_names(text: str) -> list[str]:
    names = text.split(",")
    for name in names:
        if name not in MEASURES:
            raise argparse.ArgumentTypeError(f"'{name}' is not one of: {', '.join(MEASURES)}")
    return names


def read_floors(path: Path) -> dict[str, float]:
    try:
        floors = srsly.read_json(path)
    except (OSError, ValueError) as error:
        raise GoldError(f"{path}: cannot read the floors: {error}") from None
    if not isinstance(floors, dict):
        raise GoldError(f"{path}: expected an object that maps measures to figures.")
    for name, floor in floors.items():
        if name not in MEASURES:
            raise GoldError(f"{path}: '{name}' is not one of: {', '.join(MEASURES)}.")
        if type(floor) not in (int, float) or not 0 <= floor <= 100:
            raise GoldError(f"{path}: the floor of {name} is no percentage: {floor!r}.")
    return floors


def shortfalls(figures: Mapping[str, float], floors: Mapping[str, float]) -> Iterator[str]:
    for name, floor in floors.items():
        if name not in figures:
            yield f"{name} has a floor but was not measured."
        elif figures[name] > floor if MEASURES[name].lower_is_better else figures[name] < floor:
            yield f"{name} is {figures[name]:.2f}, worse than its floor of {floor}."


def evaluate(folder: Path, only: Sequence[str], errors: Sequence[str]) -> dict[str, float]:
    if not folder.is_dir():
        raise GoldError(f"{folder} is not a folder.")
    present = [name for name, each in MEASURES.items() if (folder / f"{each.gold}.tsv").exists()]
    names = list(dict.fromkeys([*only, *errors])) or present
    if not names:
        expected = ", ".join(f"{name}.tsv" for name in gold.readers.get_all())
        raise GoldError(f"{folder} has none of: {expected}.")
    # All files are read first, so that a bad one stops the run before the slow part.
    data = {name: gold.read(folder, name) for name in sorted({MEASURES[n].gold for n in names})}
    figures = {}
    for name in names:
        measure = MEASURES[name]
        items = list(measure.items(data[measure.gold]))
        if name in errors:
            for value, report in items:
                if value != (0 if measure.lower_is_better else 1):
                    print(report)
        groups = {name: [value for value, _ in items]}
        if measure.by_field:
            rows = zip(data[measure.gold], groups[name], strict=True)
            for row, value in sorted(rows, key=lambda pair: pair[0].field):
                groups.setdefault(f"{name}.{row.field}", []).append(value)
        for label, values in groups.items():
            if values:
                figures[label] = round(100 * fmean(values), 2)
            shown = f"{figures[label]:.2f}" if values else "-"
            print(f"{label:<25}{shown:>7}  of {len(values)}", flush=True)
    return figures


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.evaluate", description=__doc__)
    parser.add_argument("folder", type=Path)
    for option, purpose in (
        ("--only", f"measure only these, separated by commas: {', '.join(MEASURES)}"),
        ("--errors", "measure these and list their misses: input, gold, result"),
    ):
        parser.add_argument(
            option, type=measure_names, action="extend", default=[], metavar="MEASURE", help=purpose
        )
    parser.add_argument(
        "--floors",
        type=Path,
        metavar="FILE.json",
        help='fail if a figure is missing or worse than in {"head": 98, "false_splits": 0.3}',
    )
    options = parser.parse_args(arguments)
    try:
        floors = read_floors(options.floors) if options.floors else {}
        figures = evaluate(options.folder, options.only, options.errors)
    except GoldError as error:
        sys.exit(str(error))
    if failures := list(shortfalls(figures, floors)):
        sys.exit("\n".join(failures))


if __name__ == "__main__":
    main()
