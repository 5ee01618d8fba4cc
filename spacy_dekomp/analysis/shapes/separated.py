"""A finite verb, a space and its particle."""

from __future__ import annotations

from collections.abc import Sequence

from ...bundle.layout import Case
from .. import cascade
from ..kernel.reading import PathReading
from ..resources import Resources
from ..values import Reading, Stretch, Tree, moved


def readings(resources: Resources, text: str, origins: Sequence[int]) -> list[Reading]:
    verb, space, particle = text.partition(" ")
    if not (space and (verb + particle).isalpha()):
        return []
    found = cascade.explanations(resources, resources.alphabet.word(particle + verb, Case.LOWER))
    return [
        _Turned(reading, origins, len(verb))
        for reading in found
        if reading.particle == len(particle) and reading.finite_features()
    ]


class _Turned:
    """The reading of the joined form, with offsets in the separated one."""

    def __init__(self, joined: PathReading, origins: Sequence[int], verb_length: int) -> None:
        self.lemma, self.pos, self.source = joined.lemma, joined.pos, joined.source
        self.score = joined.score
        self._joined, self._origins, self._verb_length = joined, origins, verb_length

    def part_lemmas(self) -> list[str]:
        return [self.lemma]

    def parts(self) -> list[Stretch]:
        return [Stretch(self.lemma, 0, self._origins[-1])]

    def structure(self) -> Tree:
        return moved(self._joined.structure(), lambda offset: self._origins[-1] if offset else 0)

    def segmentation(self) -> list[Stretch]:
        cut = self._verb_length + 1
        ends, morphs = [*self._origins[cut:], *self._origins[:cut]], []
        for lemma, start, end, kind in self._joined.segmentation():
            shift = start >= self._joined.particle
            morphs.append(Stretch(lemma, ends[start + shift], ends[end + shift], kind))
        return sorted(morphs, key=lambda morph: morph.start)

    def features(self) -> tuple[str, ...]:
        return self._joined.finite_features()

    def valency(self) -> str | None:
        return self._joined.valency()

    def paradigm(self) -> list[tuple[str, tuple[str, ...]]]:
        return []
