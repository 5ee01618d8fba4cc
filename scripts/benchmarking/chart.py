"""Draws accuracy against speed."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import matplotlib
from matplotlib.figure import Figure


class Point(NamedTuple):
    words_per_second: float
    head: float
    false_splits: float


def draw(points: Mapping[str, Point], target: Path) -> None:
    figure = Figure(figsize=(8.5, 3.8), layout="constrained")
    axes = figure.subplots()
    for name, (speed, head, false_splits) in points.items():
        ours = name.startswith("dekomp")
        axes.scatter(speed, head, color="#c2410c" if ours else "#475569")
        label = f"{name}\n{false_splits:.1f}% false splits"
        axes.annotate(
            label,
            (speed, head),
            (0, 8 if ours else -26),
            textcoords="offset points",
            ha="center",
            size=8,
        )
    axes.set(xscale="log", ylim=(0, 116), yticks=range(0, 101, 20))
    axes.set(xlabel="words per second on one core", ylabel="heads found (%)")
    axes.margins(x=0.12)
    axes.spines[["top", "right"]].set_visible(False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "dekomp"}):
        figure.savefig(target, metadata={"Date": None, "Creator": None})
