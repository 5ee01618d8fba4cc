"""The reading of a token that has several segments, or letters that were normalised."""

from __future__ import annotations

from collections.abc import Sequence

from ..kernel.reading import PathReading
from ..resources import Resources
from ..values import Reading, Stretch, Tree, moved
from .segments import Segment


class Joined:
    """The readings of a token's segments as one."""

    def __init__(
        self,
        resources: Resources,
        text: str,
        origins: Sequence[int],
        segments: Sequence[Segment],
        readings: Sequence[Reading],
    ) -> None:
        self._cutter = resources.cutter
        self._text = text
        self._origins = origins
        self._members = list(zip(segments, readings, strict=True))
        self._parts: list[Stretch] | None = None
        self._tree: Tree | None = None
        head = readings[-1]
        self.pos = head.pos
        self.score = sum(reading.score for reading in readings)
        sources = {reading.source for reading in readings}
        self.source = head.source
        if len(readings) > 1:
            unsure = not sources.isdisjoint(("unknown", "guessed"))
            self.source = "guessed" if unsure else "user" if "user" in sources else "composed"
        self.lemma = text if text.endswith("-") else self._whole(head.lemma)

    def _whole(self, head: str) -> str:
        """The token in standard spelling, with this form of its head."""
        text, pieces, end = self._text, [], 0
        uniform = text.islower() or text.isupper()
        for index, (segment, reading) in enumerate(self._members):
            shown = (
                head if index == len(self._members) - 1 else self._spelt(segment, reading, uniform)
            )
            gap = text[end : segment.start]
            if segment.start and not text[segment.start].isupper() and (not gap or not index):
                shown = shown[:1].lower() + shown[1:]
            pieces += [gap, self._marked(shown, segment)]
            end = segment.end
        return "".join(pieces)

    def _spelt(self, segment: Segment, reading: Reading, uniform: bool) -> str:
        if not isinstance(reading, PathReading):
            return segment.text
        if uniform and reading.lemma.lower() == reading.text and reading.lemma[0].isupper():
            return reading.lemma
        if segment.text.lower() == reading.text and not uniform:
            return segment.text
        noun = self._members[-1][1].lemma[:1].isupper()
        capital = noun if uniform else segment.text[0].isupper()
        return reading.text.capitalize() if capital else reading.text

    def _marked(self, form: str, segment: Segment) -> str:
        if not segment.mark or not (place := segment.mark.place.search(form)):
            return form
        closing = ")" if segment.mark.written.startswith("(") else ""
        return form[: place.start()] + segment.mark.written + form[place.end() :] + closing

    def _offset(self, segment: Segment, offset: int) -> int:
        if offset >= len(segment.text):
            return self._origins[segment.end]
        if segment.mark and offset > segment.mark.offset:
            offset += len(segment.mark.written) - 1
        return self._origins[segment.start + offset]

    def _placed(self, segment: Segment, stretches: list[Stretch]) -> list[Stretch]:
        return [
            Stretch(lemma, self._offset(segment, start), self._offset(segment, end), kind)
            for lemma, start, end, kind in stretches
        ]

    def part_lemmas(self) -> list[str]:
        return [part.lemma for part in self.parts()]

    def parts(self) -> list[Stretch]:
        self._parts = self._parts or self._find_parts()
        return self._parts

    def structure(self) -> Tree:
        self._tree = self._tree or self._build_tree()
        return self._tree

    def _find_parts(self) -> list[Stretch]:
        parts = []
        for segment, reading in self._members:
            parts += self._placed(segment, reading.parts())
            if segment.mark:
                parts[-1] = parts[-1]._replace(lemma=self._marked(parts[-1].lemma, segment))
        return parts

    def _build_tree(self) -> Tree:
        trees = [self._shifted(reading.structure(), segment) for segment, reading in self._members]
        tree = self._cutter.join(self._text, trees)._replace(lemma=self.lemma)
        unmoved = self._origins == list(range(len(self._origins)))
        return tree if unmoved else moved(tree, self._origins.__getitem__)

    def segmentation(self) -> list[Stretch]:
        return [
            morph
            for segment, reading in self._members
            for morph in self._placed(segment, reading.segmentation())
        ]

    def _shifted(self, tree: Tree, segment: Segment) -> Tree:
        """In offsets of the clean token, and with the gender mark on each word that has it."""
        start, end = tree.span
        ends = end >= len(segment.text)
        lemma = self._marked(tree.lemma, segment) if ends and tree.category else tree.lemma
        span = (segment.start + start, segment.end if ends else segment.start + end)
        children = tuple([self._shifted(child, segment) for child in tree.children])
        return Tree(tree.kind, tree.category, lemma, span, children, tree.opaque)

    def features(self) -> tuple[str, ...]:
        return () if self._text.endswith("-") else self._members[-1][1].features()

    def valency(self) -> str | None:
        return self._members[-1][1].valency()

    def paradigm(self) -> list[tuple[str, tuple[str, ...]]]:
        return [(self._whole(form), cells) for form, cells in self._members[-1][1].paradigm()]
