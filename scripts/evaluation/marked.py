"""Marked words: `=` is a cut that must be found, `~` one that may be, `==` the top cut."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from spacy_dekomp.analysis.values import Span

_TOP, _OPTIONAL = "==", "~"


class Marked(NamedTuple):
    written: str
    word: str
    # The mark at each offset that has one.
    marks: dict[int, str]
    # The lemmas that each segment may have, case-folded.
    lemmas: dict[Span, set[str]]
    field: str

    @classmethod
    def read(cls, written: str, lemmas: str, field: str = "") -> Marked:
        pieces = re.split("(==|=|~)", written)
        segments, choices = pieces[::2], lemmas.split()
        if not all(segments) or len(segments) != len(choices):
            raise ValueError(f"'{written}' needs letters and lemmas for each of its segments")
        ends = [len("".join(segments[: n + 1])) for n in range(len(segments))]
        spans = zip([0, *ends], ends, strict=False)
        allowed = (set(choice.casefold().split("|")) for choice in choices)
        marks = dict(zip(ends, pieces[1::2], strict=False))
        return cls(written, "".join(segments), marks, dict(zip(spans, allowed, strict=True)), field)

    @property
    def top(self) -> int | None:
        return next((offset for offset, mark in self.marks.items() if mark == _TOP), None)

    def is_cut_as(self, spans: Sequence[Span]) -> bool:
        needed = {offset for offset, mark in self.marks.items() if mark != _OPTIONAL}
        return needed <= {start for start, _ in spans[1:]} <= self.marks.keys()

    def has_parts(self, parts: Sequence[str], spans: Sequence[Span]) -> bool:
        """A part that spans several segments has no lemma to be compared with."""
        return self.is_cut_as(spans) and all(
            span not in self.lemmas or part.casefold() in self.lemmas[span]
            for part, span in zip(parts, spans, strict=True)
        )
