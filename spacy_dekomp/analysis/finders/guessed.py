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


def find(resources: Resources, query: Query, least: int | None) -> list[PathReading]:
    """Only guesses below the `least` cost so far. The search is slow, so a low one spares it."""
    if least is None:
        paths = resources.searcher.guess(query)
    elif least > resources.settings["guessed"]["plausible"]:
        paths = resources.searcher.guess(query, least)
    else:
        return []
    guesses = [path for path in paths if not (path.pieces[0].lexeme and path.pieces[-1].lexeme)]
    return allowed(resources, resources.reader.read([named(resources, path) for path in guesses]))


def named(resources: Resources, path: MorphPath) -> MorphPath:
    """With a lexeme for the unknown member, if there is one."""
    first, last = path.pieces[0], path.pieces[-1]
    if not first.lexeme:
        lemma = path.text[: first.end]
        if not path.pieces[1].lexeme or not path.pieces[1].lexeme.label.startswith("-"):
            lemma = resources.analogy.without_link(lemma)
        lemma = lemma.capitalize() if path.query.written[0].isupper() else lemma
        return path.with_lexeme(0, Lexeme(lemma, "X", first.morph_class))
    if not last.lexeme:
        text, syntax = path.text[path.pieces[-2].end :], resources.syntax
        head = resources.analogy.likeliest(text, path.query.case)
        if not head or head.pos in syntax.verbal:
            category = syntax.category(syntax.classes[last.morph_class].sign)
            lemma, pos = category.cased(text), category.pos[0]
            head = resources.analogy.lexeme(lemma, pos) or Lexeme(lemma, pos, last.morph_class)
        return path.with_lexeme(-1, head)
    return path


def inflected(resources: Resources, query: Query) -> list[Reading]:
    """A word whose ending is most likely no part of its lemma, unless it looks like a name."""
    if query.is_modifier or len(query.text) < resources.settings["guessed"]["shortest_inflected"]:
        return []
    lexeme = resources.analogy.likeliest(query.text, query.case)
    if not lexeme or lexeme.lemma.lower() == query.text:
        return []
    as_word, as_name = resources.searcher.whole_costs(query)
    # A listed word may lack a form that text has: Latenzen.
    listed = resources.lookup.with_lemma(lexeme.lemma)
    if as_name < as_word and all(each.pos != lexeme.pos for each in listed):
        return []
    return [*resources.reader.read([MorphPath.whole(query, lexeme, as_word)])]


def by_ending(resources: Resources, query: Query, found: Sequence[Reading]) -> list[PathReading]:
    """Lemmas by analogy, if the word is unknown as written or lacks all its readings' capital."""
    if _explains_as_written(found[0]) and (
        query.case != Case.LOWER or any(r.lemma[0].islower() for r in found)
    ):
        return []
    known = {(reading.lemma, reading.pos) for reading in found}
    lexemes = resources.analogy.with_form(query.text, query.case)
    return forms_of(resources, query, [it for it in lexemes if (it.lemma, it.pos) not in known])


def _explains_as_written(reading: Reading) -> bool:
    if not isinstance(reading, PathReading) or reading.path.query.has_rare_site:
        return False
    return reading.head.number >= 0 or reading.is_compound


def forms_of(resources: Resources, query: Query, lexemes: list[Lexeme]) -> list[PathReading]:
    cost = round(-100 * UNKNOWN_SCORE)
    return resources.reader.read([MorphPath.whole(query, lexeme, cost) for lexeme in lexemes])
