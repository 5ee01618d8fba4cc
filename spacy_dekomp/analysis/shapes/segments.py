"""The stretches of a token that are looked up one by one."""

from __future__ import annotations

from typing import NamedTuple

from ...bundle.layout import Case
from ..finders import listed, user
from ..resources import Resources


class GenderMark(NamedTuple):
    offset: int
    # What stands there in place of the suffix's first letter.
    written: str


class Segment(NamedTuple):
    start: int
    end: int
    # As it is looked up, without a gender mark.
    text: str
    mark: GenderMark | None = None


def is_listed(resources: Resources, text: str) -> bool:
    query = resources.alphabet.word(text, Case.TITLE)
    return bool(listed.find(resources, query) or user.find(resources, query))
