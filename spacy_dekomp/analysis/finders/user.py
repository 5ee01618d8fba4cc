"""The word is in the user's lexicon."""

from __future__ import annotations

from ..kernel.query import Query
from ..kernel.reading import PathReading
from ..resources import Resources


def find(resources: Resources, query: Query) -> list[PathReading]:
    layer = resources.lexicon.user
    return resources.reader.read(resources.lookup.paths(layer, query)) if layer else []
