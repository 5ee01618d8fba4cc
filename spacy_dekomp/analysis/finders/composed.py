"""The word is made of listed morphs, in a way that the grammar allows."""

from __future__ import annotations

from ..blocking import allowed
from ..kernel.query import Query
from ..kernel.reading import PathReading
from ..resources import Resources


def find(resources: Resources, query: Query) -> list[PathReading]:
    paths = resources.searcher.compose(query)
    found = allowed(resources, resources.reader.read(paths))
    if len(found) < len(paths):
        # A blocked path, or one that only the approximation accepts, may have crowded out a word.
        paths = resources.searcher.cheapest(query, resources.settings["composed"]["spare_paths"])
        known = [path for path in paths if all(piece.lexeme for piece in path.pieces)]
        found += allowed(resources, resources.reader.read(known))
    return found


def find_beside(resources: Resources, listed: list[PathReading]) -> list[PathReading]:
    """Beside a listed word, only a good reading is worth having."""
    bound = resources.settings["composed"]["beside_listed"]
    paths = resources.searcher.compose_beside([reading.path for reading in listed], bound)
    return allowed(resources, resources.reader.read(paths)) if paths else []
