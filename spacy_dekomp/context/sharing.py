"""Chooses how much of another word a shortened one shares."""

from __future__ import annotations

from collections.abc import Iterator
from os.path import commonprefix

from ..analysis.constituents import constituents
from ..analysis.values import LISTED, Analysis
from .wholes import Analyses


class Sharing:
    def __init__(self, analyses: Analyses, shortest: int) -> None:
        self._analyses = analyses
        self._shortest = shortest

    def with_end_of(self, start: str, donor: Analysis) -> Analysis | None:
        """`start` has lost its hyphen. None if the donor has no end to share."""
        text = donor.text
        members = [begin for begin, _ in donor.spans[1:]]
        after_prefix = [end for end in _prefix_ends(donor) if end < len(text)]
        options = []
        for cut in {*members, *after_prefix}:
            whole = self._like(
                donor, self._analyses(joined(start, text[cut:], text[cut - 1] == "-"))
            )
            member_end = next((begin for begin in members if begin > cut), len(text))
            junction = self._analyses(joined(start, text[cut:member_end]))[0]
            # A prefix stands for a prefix: Ein- und Aus|fuhrzoll, but Obst- und Gemüse|anbau.
            parallel = (cut in after_prefix) == (len(start) in _prefix_ends(whole))
            listed = (whole.source in LISTED, junction.source in LISTED)
            usual = whole.source not in LISTED and cut == _top_cut(donor)
            options.append(((whole.source != "unknown", parallel, listed, usual, -cut), whole))
        if options:
            return max(options, key=lambda option: option[0])[1]
        ends = (text[cut:] for cut in range(2, len(text) - self._shortest + 1))
        wholes = (self._like(donor, self._analyses(joined(start, end))) for end in ends)
        return next((w for w in wholes if w.source in LISTED and w.pos == donor.pos), None)

    def with_whole(self, start: str, donor: Analysis) -> Analysis:
        """For a donor with an adjective in place of a first member: Geld- und andere Sorgen."""
        return self._like(donor, self._analyses(joined(start, donor.text)))

    def with_start_of(self, end: Analysis, donor: Analysis) -> Analysis | None:
        """`end` begins with a hyphen. None if the donor has no start to share."""
        options = []
        members = [begin for begin, _ in donor.spans]
        for cut in members[1:] or _prefix_ends(donor):
            start = donor.text[:cut]
            text = joined(start.removesuffix("-"), end.text[1:], start.endswith("-"))
            whole = self._like(end, self._analyses(text))
            # Industriekaufmann/-frau: the end makes a word with the last member that it keeps.
            kept = start[max([0, *(begin for begin in members if begin < cut)]) :]
            junction = self._analyses(joined(kept.removesuffix("-").capitalize(), end.text[1:]))[0]
            listed = (whole.source in LISTED, junction.source in LISTED)
            fit = (whole.source != "unknown", listed, cut == _top_cut(donor), cut)
            options.append((fit, whole))
        return max(options, key=lambda option: option[0])[1] if options else None

    def _like(self, model: Analysis, readings: list[Analysis]) -> Analysis:
        """The reading that is inflected as the model is."""
        ending = model.lemma.lower()[::-1]

        def likeness(reading: Analysis) -> tuple[bool, bool]:
            shared = commonprefix([ending, reading.lemma.lower()[::-1]])
            return len(shared) >= min(self._shortest, len(ending)), reading.pos == model.pos

        return max(readings, key=likeness)


def joined(start: str, end: str, hyphen: bool = False) -> str:
    if hyphen:
        return f"{start}-{end}"
    if start[-1:].islower() or end.isupper():
        return start + (end if end.isupper() else end[:1].lower() + end[1:])
    # After a number or an abbreviation the hyphen stays: EU- und Landesrecht.
    return f"{start}-{end[:1].upper() + end[1:] if start.isupper() else end}"


def _prefix_ends(word: Analysis) -> Iterator[int]:
    return (morph.span[1] for morph in word.morphs if morph.kind == "prefix")


def _top_cut(word: Analysis) -> int:
    return constituents(word).split("head")[-1].span[0]
