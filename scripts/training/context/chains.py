"""A linear-chain conditional random field whose labels may accept several candidates."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy.optimize import minimize
from threadpoolctl import threadpool_limits

Array = Any


class Chains:
    """All sentences as one chain, which must start and end with a token of one candidate.

    Such a token parts what is before it from what is after it. So all stretches between two of
    them are worked through side by side, a step for each token of the longest.
    """

    def __init__(self, sizes: Array) -> None:
        """`sizes` has the number of candidates of each token."""
        tokens = np.arange(len(sizes))
        starts = np.cumsum(sizes) - sizes
        self.token_of = np.repeat(tokens, sizes)
        self._certain = (sizes == 1)[self.token_of]
        depth = tokens[1:] - np.maximum.accumulate(np.where(sizes == 1, tokens, 0))[:-1]
        open_to_choice = (sizes[1:] > 1) | (sizes[:-1] > 1)
        self._steps, lefts, rights, done = [], [], [], 0
        for level in range(1, depth.max() + 1):
            at = tokens[1:][(depth == level) & open_to_choice]
            own, within = _spread(sizes[at])
            candidates = starts[at][own] + within
            target, offset = _spread(sizes[at - 1][own])
            left = starts[at - 1][own][target] + offset
            self._steps.append((at, own, candidates, target, left, slice(done, done + len(left))))
            lefts.append(left)
            rights.append(candidates[target])
            done += len(left)
        # The two candidates of each edge.
        self.left, self.right = np.concatenate(lefts), np.concatenate(rights)
        self._starts = starts

    def expect(self, scores: Array, edge_scores: Array) -> tuple[Array, Array, Array]:
        """Each token's share of the log partition, and the chance of each candidate and edge."""
        logs = np.maximum.reduceat(scores, self._starts)
        odds, edge_odds = np.exp(scores - logs[self.token_of]), np.exp(edge_scores)
        forward, edges = np.ones(len(scores)), np.empty(len(edge_scores))
        for at, own, candidates, target, left, part in self._steps:
            flow = forward[left] * edge_odds[part]
            incoming = np.bincount(target, flow, len(candidates))
            edges[part] = flow / incoming[target]
            mass = incoming * odds[candidates]
            total = np.bincount(own, mass, len(at))
            forward[candidates] = mass / total[own]
            logs[at] += np.log(total)
        chances = self._certain.astype(float)
        for level, (_, _, candidates, target, left, part) in reversed(list(enumerate(self._steps))):
            edges[part] *= chances[candidates][target]
            if level:
                np.add.at(chances, left, edges[part])
        return logs, chances, edges


def _spread(sizes: Array) -> tuple[Array, Array]:
    """For each item of groups with these sizes: its group, and its place in that."""
    groups = np.repeat(np.arange(len(sizes)), sizes)
    return groups, np.arange(len(groups)) - (np.cumsum(sizes) - sizes)[groups]


def fit(
    chains: Chains,
    features: tuple[Any, Any],
    right: Array,
    token_weights: Array,
    penalties: Array,
    start: Array,
    rounds: int,
) -> Array:
    """`features` has a sparse matrix for the candidates and one for the edges. A token's weight
    must be that of its whole sentence, the edge after it included."""
    of_candidates, of_edges = features
    weights = token_weights[chains.token_of]
    edge_weights, barred = weights[chains.right], np.where(right, 0.0, -200.0)
    # Without this, common features would take all of the optimiser's steps.
    uses = of_candidates.power(2).T @ weights + of_edges.T @ edge_weights
    scale = 1 / np.sqrt(penalties + uses / 100)

    def loss(scaled: Array) -> tuple[float, Array]:
        values = scaled * scale
        scores, edge_scores = of_candidates @ values, of_edges @ values
        logs, chances, edges = chains.expect(scores, edge_scores)
        right_logs, right_chances, right_edges = chains.expect(scores + barred, edge_scores)
        gradient = of_candidates.T @ ((chances - right_chances) * weights)
        gradient += of_edges.T @ ((edges - right_edges) * edge_weights)
        value = (logs - right_logs) @ token_weights + penalties @ values**2 / 2
        return value, (gradient + penalties * values) * scale

    with threadpool_limits(1):
        options = {"maxiter": rounds}
        return minimize(loss, start / scale, jac=True, method="L-BFGS-B", options=options).x * scale
