"""Forms for all genders, which have a mark or a capital before what only one gender has."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ...bundle.layout import Case
from .. import cascade
from ..resources import Resources
from ..values import Reading, Unanalysed
from .segments import GenderMark, Segment


def segment(resources: Resources, text: str, start: int, ending: re.Match[str]) -> Segment | None:
    """The feminine form that lies between `start` and the ending, if there is one."""
    writing, alphabet = resources.writing, resources.alphabet
    stem, mark, form = text[start : ending.start()], ending[1], ending[2] or ending[4]
    rest = writing.gender_ending.sub(writing.gender_suffix, text[ending.end() :].partition("-")[0])
    if not stem.isalpha() or (
        rest and not cascade.best(resources, alphabet.word(rest, Case.TITLE))
    ):
        return None
    # An inner capital is also a brand's habit, so it counts only in a known feminine noun.
    if not mark:
        word = cascade.best(resources, alphabet.word(stem + form, Case.TITLE))
        if not (word and word.lemma.endswith(writing.gender_suffix) and word.pos == "NOUN"):
            return None
    stem = _without_plural(resources, stem, form.lower())
    written = mark + form[0].lower() if mark else form[0]
    placed = GenderMark(len(stem), written, writing.feminine_place)
    return Segment(start, ending.end(), stem + form.lower(), placed)


def _without_plural(resources: Resources, stem: str, form: str) -> str:
    """Ärzte/-innen holds Ärztinnen."""
    plurals = [each for each in resources.writing.masculine_plurals if stem.endswith(each)]
    for shorter in (stem, *map(stem.removesuffix, plurals)) if plurals else ():
        word = cascade.best(resources, resources.alphabet.word(shorter + form, Case.TITLE))
        if word and word.head.number >= 0 and not word.head.label:
            return shorter
    return stem


def adjectival_segment(resources: Resources, text: str, start: int) -> Segment | None:
    """The rest of the text as the masculine that it holds: Angestellte*r."""
    ending = resources.writing.adjectival_gender_ending.search(text, start)
    if not ending or not (stem := text[start : ending.start()]).isalpha():
        return None
    mark = GenderMark(len(stem), ending[0].rstrip(")"), resources.writing.masculine_place)
    return Segment(start, len(text), stem + resources.writing.masculine_ending, mark)


def fitting(resources: Resources, marked: Segment, found: Iterable[Reading]) -> list[Reading]:
    """Those readings of the segment that are nouns with a place for the mark, or else a guess."""
    assert marked.mark
    writing, place = resources.writing, marked.mark.place
    ending = writing.gender_suffix if place is writing.feminine_place else ""
    nouns = [
        reading
        for reading in found
        if reading.pos == "NOUN" and reading.lemma.endswith(ending) and place.search(reading.lemma)
    ]
    lemma = marked.text[: marked.mark.offset].capitalize() + ending
    return nouns or [Unanalysed(len(marked.text), lemma, "NOUN", "guessed")]
