"""A conditional logit: weights that make the right options of each question the likely ones."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import minimize
from sklearn.feature_extraction import DictVectorizer
from threadpoolctl import threadpool_limits


class Option(NamedTuple):
    features: Mapping[str, float]
    right: bool
    # A part of the score that is not learned.
    fixed: float = 0.0


def fit(
    questions: Sequence[Sequence[Option]], penalty: float, least: Mapping[str, float] | None = None
) -> dict[str, float]:
    """The weights of a score that is higher for better options. `least` bounds some of them."""
    questions = [q for q in questions if len({option.right for option in q}) == 2]
    if not questions:
        return {}
    options = [option for question in questions for option in question]
    vectorizer = DictVectorizer()
    matrix = vectorizer.fit_transform([option.features for option in options])
    right = np.array([option.right for option in options])
    fixed = np.array([option.fixed for option in options])
    sizes = np.array([len(question) for question in questions])
    starts = np.cumsum(sizes) - sizes

    def softmax(scores: Any) -> tuple[Any, Any]:
        top = np.maximum.reduceat(scores, starts)
        odds = np.exp(scores - np.repeat(top, sizes))
        total = np.add.reduceat(odds, starts)
        return odds / np.repeat(total, sizes), top + np.log(total)

    # Features of very different size slow the optimiser down.
    scale = 1 / np.maximum(1, abs(matrix).max(axis=0).toarray().ravel())

    def loss(scaled: Any) -> tuple[float, Any]:
        weights = scaled * scale
        scores = matrix @ weights + fixed
        every, log_every = softmax(scores)
        correct, log_correct = softmax(np.where(right, scores, -1e9))
        value = (log_every - log_correct).sum() + penalty * weights @ weights / 2
        return value, (matrix.T @ (every - correct) + penalty * weights) * scale

    start = np.zeros(matrix.shape[1])
    bounds = [
        (least[name] / unit if least and name in least else None, None)
        for name, unit in zip(vectorizer.feature_names_, scale, strict=True)
    ]
    with threadpool_limits(1):
        found = (
            minimize(
                loss, start, jac=True, bounds=bounds, method="L-BFGS-B", options={"maxiter": 400}
            ).x
            * scale
        )
    weights = zip(vectorizer.feature_names_, found, strict=True)
    return {name: round(float(weight), 2) for name, weight in weights if abs(weight) >= 0.005}


def report(name: str, questions: Sequence[Sequence[Option]], weights: Mapping[str, float]) -> None:
    """Prints how many of the questions that have a right option get it."""

    def score(option: Option) -> float:
        return option.fixed + sum(v * weights.get(n, 0) for n, v in option.features.items())

    answered = [max(q, key=score).right for q in questions if any(option.right for option in q)]
    print(f"{name}: {100 * sum(answered) / max(1, len(answered)):.1f}% of {len(answered)} right")
