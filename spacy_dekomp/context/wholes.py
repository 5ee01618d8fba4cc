"""A word that is written in several tokens, or a token that is written for several words."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ..analysis.values import LISTED, Analysis

# All analyses of a text, the best first.
Analyses = Callable[[str], list[Analysis]]


class Whole(NamedTuple):
    tokens: range
    # The token that gets the full lemma and the terms.
    carrier: int
    # Spelt out. The first takes the place of the tokens while readings are chosen.
    words: tuple[str, ...]


def is_known(word: Analysis) -> bool:
    return word.source in LISTED or word.source == "composed"
