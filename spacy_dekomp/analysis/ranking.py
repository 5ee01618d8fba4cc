"""Orders what the finders found, and drops what repeats or is preempted."""

from __future__ import annotations

from operator import attrgetter

from .kernel.reading import PathReading
from .resources import Resources

_score = attrgetter("score")


def of_whole(found: list[PathReading]) -> list[PathReading]:
    """Each listed word once, in its best spelling."""
    if len(found) < 2:
        return found
    ranked: dict[tuple[int, bool], PathReading] = {}
    for reading in sorted(found, key=_score, reverse=True):
        ranked.setdefault((reading.head.number, reading.is_lexicalised), reading)
    return list(ranked.values())


def of_pieced(
    resources: Resources, found: list[PathReading], whole: list[PathReading]
) -> list[PathReading]:
    """Each lemma once. The lexeme lexicon has the last word on those that it lists (Trost 1993)."""
    if len(found) + len(whole) < 2 or not found:
        return found
    found = sorted(found, key=_score, reverse=True)
    if not whole:
        least = found[0].score - resources.settings["composed"]["beam"] / 100
        found = [reading for reading in found if reading.score > least]
    elif whole[0].pos in resources.syntax.preempting:
        found = [reading for reading in found if not reading.is_compound]
    seen = {(reading.lemma, reading.pos) for reading in whole}
    ranked = []
    for reading in found:
        if (reading.lemma, reading.pos) not in seen:
            seen.add((reading.lemma, reading.pos))
            ranked.append(reading)
    return ranked
