"""Tells a token's shape, and hands it to the cascade or to the module for that shape."""

from __future__ import annotations

from collections.abc import Iterable

from ..bundle.layout import LONGEST_WORD
from . import cascade
from .normalising import normalise
from .resources import Resources
from .shapes import apostrophes, digits, hyphens, inner_capitals, separated
from .values import Reading, Unanalysed


def readings(resources: Resources, token: str) -> Iterable[Reading]:
    """The best first, and at least one."""
    case = resources.alphabet.plain_case(token)
    if case >= 0:
        return cascade.readings(resources, resources.alphabet.word(token, case))
    if not 0 < len(token) <= LONGEST_WORD:
        return [Unanalysed(len(token), token)]
    if inner_capitals.fits(resources, token):
        return inner_capitals.readings(resources, token)
    text, origins = normalise(token)
    word, origins = apostrophes.without_possessive(resources, text, origins)
    found = separated.readings(resources, word, origins) or hyphens.readings(
        resources, word, origins
    )
    if word != text:
        found = apostrophes.possessors(found)
    lemma = text if text.replace("-", "").isalpha() else token
    return found or [Unanalysed(len(token), lemma, "NUM" if digits.is_number(text) else "X")]


def best(resources: Resources, token: str) -> Reading:
    return next(iter(readings(resources, token)))
