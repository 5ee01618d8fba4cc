"""Nothing explains the word as it is written. Its ending may hint at a lemma."""

from __future__ import annotations

from collections.abc import Iterator

from ...bundle.layout import Case
from ..kernel.lexicon import Lexeme, MorphPath
from ..kernel.query import Query
from ..kernel.reading import PathReading
from ..resources import Resources
from ..values import UNKNOWN_SCORE, Reading, Unanalysed


def find(resources: Resources, query: Query, found: list[PathReading]) -> Iterator[Reading]:
    if not found:
        yield Unanalysed(len(query.written), query.written)
    # Readings that all need a capital which the word lacks do not explain it either.
    elif query.case != Case.LOWER or any(reading.lemma[0].islower() for reading in found):
        return
    yield from forms_of(resources, query, resources.analogy.with_form(query.text, query.case))


def forms_of(resources: Resources, query: Query, lexemes: list[Lexeme]) -> list[PathReading]:
    cost = round(-100 * UNKNOWN_SCORE)
    return resources.reader.read([MorphPath.whole(query, lexeme, cost) for lexeme in lexemes])
