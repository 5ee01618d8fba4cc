"""Tells the shape of a token that is no plain word."""

from __future__ import annotations

from ...bundle.layout import LONGEST_WORD
from ..normalising import normalise
from ..resources import Resources
from ..values import Reading, Unanalysed
from . import apostrophes, clitics, digits, hyphens, inner_capitals, literals, separated


def readings(resources: Resources, token: str) -> list[Reading]:
    """The best first, and at least one."""
    if not 0 < len(token) <= LONGEST_WORD:
        return [Unanalysed(len(token), token)]
    if literals.fits(resources, token):
        return hyphens.readings(resources, *normalise(token))
    if token.isdecimal():
        return [Unanalysed(len(token), token, "NUM")]
    if inner_capitals.fits(resources, token):
        return inner_capitals.readings(resources, token)
    text, whole_origins = normalise(token)
    word, origins = apostrophes.without_possessive(resources, text, whole_origins)
    found = separated.readings(resources, word, origins)
    found = found or hyphens.readings(resources, word, origins)
    if word != text:
        found = clitics.readings(resources, text, whole_origins) + apostrophes.possessors(found)
        found.sort(key=lambda reading: -reading.score)
    lemma = text if text.replace("-", "").isalpha() else token
    return found or [Unanalysed(len(token), lemma, "NUM" if digits.is_number(text) else "X")]
