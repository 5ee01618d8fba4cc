"""Print how many wrong splits a threshold on the confidence removes, and how many right ones."""

from __future__ import annotations

import argparse
from collections.abc import Iterable, Iterator
from pathlib import Path
from statistics import fmean

from spacy_dekomp import Analyzer

from .evaluation import gold
from .evaluation.marked import Marked

_THRESHOLDS = (0.5, 0.7, 0.8, 0.9, 0.95)


def table(rows: Iterable[Marked]) -> Iterator[str]:
    analyzer = Analyzer.load(cache_size=0)
    found: dict[bool, list[float]] = {False: [], True: []}
    for row in rows:
        best = analyzer.analyze(row.word)[0]
        found[row.has_parts(best.parts, best.spans)].append(best.confidence)
    wrong, right = found[False], found[True]
    yield (
        f"{len(right)} right and {len(wrong)} wrong: {100 * len(right) / len(right + wrong):.1f}%,"
        f" at a mean confidence of {100 * fmean(right + wrong):.1f}%"
    )
    for threshold in _THRESHOLDS:
        removed = [sum(value < threshold for value in values) for values in (wrong, right)]
        yield f"below {threshold}: {removed[0]} wrong, {removed[1]} right"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.thresholds", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds specialist.tsv, as for scripts.evaluate")
    print(*table(gold.read(parser.parse_args().folder, "specialist")), sep="\n")


if __name__ == "__main__":
    main()
