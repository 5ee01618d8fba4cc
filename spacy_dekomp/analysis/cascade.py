"""The order in which a word of plain letters is tried: user, listed, composed, guessed, unknown."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import takewhile

from . import ranking
from .finders import composed, guessed, listed, unknown, user
from .kernel.query import Query
from .kernel.reading import PathReading
from .resources import Resources
from .values import UNKNOWN_SCORE, Reading


def readings(resources: Resources, query: Query) -> Iterator[Reading]:
    """The best first, and at least one. A step is taken only when its readings are asked for."""
    whole = ranking.of_whole(user.find(resources, query) + listed.find(resources, query))
    yield from whole
    if whole:
        pieced = composed.find_beside(resources, whole)
    else:
        pieced = composed.find(resources, query)
        pieced += guessed.find(resources, query, pieced)
    pieced = ranking.of_pieced(resources, pieced, whole)
    yield from pieced
    yield from unknown.find(resources, query, whole + pieced)


def explanations(resources: Resources, query: Query) -> Iterator[PathReading]:
    """The readings of all steps but the last."""
    found = readings(resources, query)
    return takewhile(lambda reading: reading.score != UNKNOWN_SCORE, found)  # type: ignore[arg-type]


def best(resources: Resources, query: Query) -> PathReading | None:
    return next(explanations(resources, query), None)
