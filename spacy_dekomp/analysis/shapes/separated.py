"""A finite verb, a space and its particle."""

from __future__ import annotations

from collections.abc import Sequence

from ...bundle.layout import Case
from .. import cascade
from ..kernel.reading import PathReading
from ..resources import Resources
from ..values import Fixed, Reading, Stretch, moved


def readings(resources: Resources, text: str, origins: Sequence[int]) -> list[Reading]:
    verb, space, particle = text.partition(" ")
    if not (space and (verb + particle).isalpha()):
        return []
    found = cascade.explanations(resources, resources.alphabet.word(particle + verb, Case.LOWER))
    return [
        _turned(reading, origins, len(verb))
        for reading in found
        if reading.particle == len(particle) and reading.finite_features()
    ]


def _turned(joined: PathReading, origins: Sequence[int], verb_length: int) -> Fixed:
    """The reading of the joined form, with offsets in the separated one."""
    ends = [*origins[verb_length + 1 :], *origins[: verb_length + 1]]
    morphs = []
    for lemma, start, end, kind in joined.segmentation():
        shift = start >= joined.particle
        morphs.append(Stretch(lemma, ends[start + shift], ends[end + shift], kind))
    return Fixed(
        joined.lemma,
        joined.pos,
        joined.source,
        joined.score,
        [Stretch(joined.lemma, 0, origins[-1])],
        moved(joined.structure(), lambda offset: origins[-1] if offset else 0),
        sorted(morphs, key=lambda morph: morph.start),
        joined.finite_features(),
        joined.valency(),
    )
