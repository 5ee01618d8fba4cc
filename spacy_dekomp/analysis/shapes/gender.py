"""Forms for all genders, which have a mark or a capital before the feminine suffix."""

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
    written = mark + form[0].lower() if mark else form[0]
    return Segment(start, ending.end(), stem + form.lower(), GenderMark(len(stem), written))


def feminine(resources: Resources, marked: Segment, found: Iterable[Reading]) -> list[Reading]:
    """Those readings of the segment that have the suffix, or else a guess."""
    assert marked.mark
    suffix = resources.writing.gender_suffix
    lemma = marked.text[: marked.mark.offset].capitalize() + suffix
    fitting = [reading for reading in found if reading.lemma.endswith(suffix)]
    return fitting or [Unanalysed(len(marked.text), lemma, "NOUN", "guessed")]
