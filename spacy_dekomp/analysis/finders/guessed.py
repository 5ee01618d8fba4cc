"""The first or the last member of the word is unknown, or all but its ending."""

from __future__ import annotations

from collections.abc import Sequence

from ...bundle.layout import Case
from ..blocking import allowed
from ..kernel.lexicon import Lexeme, MorphPath
from ..kernel.query import Query
from ..kernel.reading import PathReading
from ..resources import Resources
from ..values import UNKNOWN_SCORE, Reading


def find(resources: Resources, query: Query, rivals: list[PathReading]) -> list[PathReading]:
    """Only guesses that beat all rivals. The search is slow, so a plausible rival spares it."""
    if rivals:
        least = min([rival.path.cost for rival in rivals])
        if least <= resources.settings["guessed"]["plausible"]:
            return []
        paths = resources.searcher.guess(query, least)
    else:
        paths = resources.searcher.guess(query)
    guesses = [path for path in paths if not (path.pieces[0].lexeme and path.pieces[-1].lexeme)]
    return allowed(resources, resources.reader.read([named(resources, path) for path in guesses]))


def named(resources: Resources, path: MorphPath) -> MorphPath:
    """With a lexeme for the unknown member, if there is one: as written, less its link."""
    first, last = path.pieces[0], path.pieces[-1]
    if not first.lexeme:
        lemma = path.text[: first.end]
        lemma = lemma.capitalize() if path.query.written[0].isupper() else lemma
        return path.with_lexeme(0, Lexeme(lemma, "X", first.morph_class))
    if not last.lexeme:
        category = resources.syntax.category(resources.syntax.classes[last.morph_class].sign)
        lemma, pos = category.cased(path.text[path.pieces[-2].end :]), category.pos[0]
        head = resources.analogy.lexeme(lemma, pos) or Lexeme(lemma, pos, last.morph_class)
        return path.with_lexeme(-1, head)
    return path


def by_ending(resources: Resources, query: Query, found: Sequence[Reading]) -> list[PathReading]:
    """Lemmas by analogy, if the word is unknown or lacks the capital of all its readings."""
    if found[0].source != "unknown" and (
        query.case != Case.LOWER or any(reading.lemma[0].islower() for reading in found)
    ):
        return []
    return forms_of(resources, query, resources.analogy.with_form(query.text, query.case))


def forms_of(resources: Resources, query: Query, lexemes: list[Lexeme]) -> list[PathReading]:
    cost = round(-100 * UNKNOWN_SCORE)
    return resources.reader.read([MorphPath.whole(query, lexeme, cost) for lexeme in lexemes])
