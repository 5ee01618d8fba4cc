"""The stretches of a token that are looked up one by one."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...bundle.layout import Case
from .. import cascade
from ..resources import Resources


class GenderMark(NamedTuple):
    offset: int
    # What stands there in place of the suffix's first letter.
    written: str
    # Finds that letter in a lemma.
    place: re.Pattern[str]


class Segment(NamedTuple):
    start: int
    end: int
    # As it is looked up, without a gender mark.
    text: str
    mark: GenderMark | None = None


def is_listed(resources: Resources, text: str) -> bool:
    return cascade.is_listed(resources, resources.alphabet.word(text, Case.TITLE))
