"""A conditional logit: weights that make the right options of each question the likely ones."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import csr_matrix
from threadpoolctl import threadpool_limits

# About the variance of an option's probability, which is mostly near 0 or 1.
_CURVATURE = 0.05


class Option(NamedTuple):
    features: Mapping[str, float]
    right: bool
    # A part of the score that is not learned.
    fixed: float = 0.0
    # More features, in mappings that many options have and that are stored once.
    shared: Sequence[Mapping[str, float]] = ()


def fit(
    questions: Sequence[Sequence[Option]],
    penalty: float,
    least: Mapping[str, float] | None = None,
    *,
    importance: Sequence[float] | None = None,
    least_uses: int = 1,
) -> dict[str, float]:
    """The weights of a score that is higher for better options. `least` bounds some of them.

    Each question counts by its `importance`. A feature must be in `least_uses` options.
    """
    open_ones = [n for n, q in enumerate(questions) if len({option.right for option in q}) == 2]
    if not open_ones:
        return {}
    questions = [questions[number] for number in open_ones]
    counts = np.array([importance[number] if importance else 1.0 for number in open_ones])
    options = [option for question in questions for option in question]
    names, blocks, matrix = _matrices(options, least_uses)
    if not names:
        return {}
    right = np.array([option.right for option in options])
    fixed = np.array([option.fixed for option in options])
    sizes = np.array([len(question) for question in questions])
    starts = np.cumsum(sizes) - sizes

    def softmax(scores: Any) -> tuple[Any, Any]:
        top = np.maximum.reduceat(scores, starts)
        odds = np.exp(scores - np.repeat(top, sizes))
        total = np.add.reduceat(odds, starts)
        return odds / np.repeat(total, sizes), top + np.log(total)

    # Features of very different size and frequency slow the optimiser down.
    uses = blocks.T @ np.repeat(counts / sizes, sizes)
    scale = 1 / np.sqrt(penalty + _CURVATURE * (matrix.multiply(matrix).T @ uses))

    def loss(scaled: Any) -> tuple[float, Any]:
        weights = scaled * scale
        scores = blocks @ (matrix @ weights) + fixed
        every, log_every = softmax(scores)
        correct, log_correct = softmax(np.where(right, scores, -1e9))
        value = counts @ (log_every - log_correct) + penalty * weights @ weights / 2
        errors = blocks.T @ ((every - correct) * np.repeat(counts, sizes))
        return value, (matrix.T @ errors + penalty * weights) * scale

    start = np.zeros(matrix.shape[1])
    bounds = [
        (least[name] / unit if least and name in least else None, None)
        for name, unit in zip(names, scale, strict=True)
    ]
    with threadpool_limits(1):
        found = (
            minimize(
                loss, start, jac=True, bounds=bounds, method="L-BFGS-B", options={"maxiter": 400}
            ).x
            * scale
        )
    weights = sorted(zip(names, found, strict=True))
    return {name: round(float(weight), 2) for name, weight in weights if abs(weight) >= 0.005}


def _matrices(options: Sequence[Option], least_uses: int) -> tuple[list[str], Any, Any]:
    """The features' names, which mappings each option has, and the features of each mapping."""
    numbers: dict[int, int] = {}
    columns: dict[str, int] = {}
    held, held_ends = array("i"), array("i", [0])
    indices, values, ends = array("i"), array("d"), array("i", [0])
    for option in options:
        for mapping in filter(None, (option.features, *option.shared)):
            if id(mapping) not in numbers:
                numbers[id(mapping)] = len(numbers)
                indices.extend([columns.setdefault(name, len(columns)) for name in mapping])
                values.extend(mapping.values())
                ends.append(len(indices))
            held.append(numbers[id(mapping)])
        held_ends.append(len(held))
    blocks = csr_matrix((np.ones(len(held)), held, held_ends), (len(options), len(numbers)))
    matrix = csr_matrix((values, indices, ends), (len(numbers), len(columns)))
    kept = np.flatnonzero((matrix != 0).T @ np.bincount(held, minlength=len(numbers)) >= least_uses)
    names = list(columns)
    return [names[column] for column in kept], blocks, matrix[:, kept]


def score(option: Option, weights: Mapping[str, float]) -> float:
    mappings = (option.features, *option.shared)
    return option.fixed + sum(v * weights.get(n, 0) for each in mappings for n, v in each.items())


def report(name: str, questions: Sequence[Sequence[Option]], weights: Mapping[str, float]) -> None:
    """Prints how many of the questions that have a right option get it."""
    answered = [
        max(question, key=lambda option: score(option, weights)).right
        for question in questions
        if any(option.right for option in question)
    ]
    print(f"{name}: {100 * sum(answered) / max(1, len(answered)):.1f}% of {len(answered)} right")
