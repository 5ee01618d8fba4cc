"""The word is in the shipped lexicon. The build has checked its structure."""

from __future__ import annotations

from ...bundle.layout import BESIDE
from ..kernel.query import Query
from ..kernel.reading import PathReading
from ..resources import Resources


def find(resources: Resources, query: Query) -> list[PathReading]:
    found = []
    for reading in resources.reader.read(resources.lookup.paths(resources.lexicon.shipped, query)):
        if reading.head.flags & BESIDE and not query.is_modifier:
            found += reading.both_senses()
        else:
            found.append(reading)
    return found
