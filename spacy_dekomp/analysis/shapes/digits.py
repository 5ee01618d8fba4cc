"""Numbers, and words that follow digits without a hyphen."""

from __future__ import annotations

import re

from ...bundle.layout import Case
from .. import cascade
from ..resources import Resources
from .segments import Segment

_NUMBER = re.compile(r"[-+]?\d[\d.,:/-]*")
_AFTER_DIGITS = re.compile(r"(?<=\d)[^\W\d_]+$")


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def segments(resources: Resources, start: int, piece: str) -> list[Segment]:
    """For what stands between hyphens: two if a known word follows digits in it."""
    match = None if piece.isalpha() else _AFTER_DIGITS.search(piece)
    long_enough = match and len(match[0]) > resources.settings["shapes"]["longest_scrap"]
    if match and long_enough and _is_known(resources, match[0]):
        cut = start + match.start()
        number = Segment(start, cut, piece[: match.start()])
        return [number, Segment(cut, start + len(piece), match[0])]
    return [Segment(start, start + len(piece), piece)]


def _is_known(resources: Resources, text: str) -> bool:
    case = Case.LOWER if text.islower() else Case.TITLE
    best = cascade.best(resources, resources.alphabet.word(text, case))
    return best is not None and best.source != "guessed"
