"""Nothing explains the word, so it stays whole."""

from __future__ import annotations

from ..kernel.query import Query
from ..values import Reading, Unanalysed


def find(query: Query) -> list[Reading]:
    return [Unanalysed(len(query.written), query.written)]
