"""A genitive that is written with an apostrophe."""

from __future__ import annotations

from ..resources import Resources
from ..values import Reading


def without_possessive(
    resources: Resources, text: str, origins: list[int]
) -> tuple[str, list[int]]:
    """The apostrophe and what follows it go to the last part, as an ending does."""
    if possessive := resources.writing.possessive.search(text):
        return text[: possessive.start()], [*origins[: possessive.start()], origins[-1]]
    return text, origins


def possessors(found: list[Reading]) -> list[Reading]:
    return [reading for reading in found if reading.pos in ("NOUN", "PROPN")]
