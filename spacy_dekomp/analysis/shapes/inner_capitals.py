"""Identifiers and brands, with capitals inside."""

from __future__ import annotations

from ...bundle.layout import Case
from .. import cascade
from ..resources import Resources
from ..values import Reading, Unanalysed


def fits(resources: Resources, token: str) -> bool:
    """For a token that is no plain word."""
    return token.isascii() and token.isalpha() and not resources.writing.gender_ending.search(token)


def readings(resources: Resources, token: str) -> list[Reading]:
    """In such a word, a guess finds only noise."""
    query = resources.alphabet.word(token, Case.TITLE if token[0].isupper() else Case.LOWER)
    found = cascade.explanations(resources, query)
    return [each for each in found if each.source != "guessed"] or [Unanalysed(len(token), token)]
