"""A path through the kernel, read as a word of plain letters."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from os.path import commonprefix

from ..bundle.layout import SEPARABLE
from ..structure.bracketer import Parse
from ..structure.edits import Edit
from ..structure.words import parts_of
from .store import Lexeme, Store
from .trees import TreeBuilder
from .values import Stretch, Tree, moved

Changes = tuple[tuple[int, int], ...]


class Word:
    """`text` is lower case in standard spelling, and `bounds` are offsets in it."""

    __slots__ = (
        *("lemma", "pos", "source", "score", "text", "lexemes"),
        *("_store", "_bounds", "_parse", "_changes", "_flat"),
    )

    def __init__(
        self,
        store: Store,
        text: str,
        lexemes: Sequence[Lexeme],
        bounds: Sequence[int],
        parse: Parse | None,
        cost: int,
        changes: Changes = (),
    ) -> None:
        self._store = store
        self.text = text
        self.lexemes = lexemes
        self._bounds = bounds
        self._parse = parse
        self._changes = changes
        self._flat = False
        self.score = -cost / 100
        last = lexemes[-1]
        if parse is None:
            self.lemma, self.pos, self.source = last.lemma, last.pos, last.source
            return
        category = store.category(parse.members[-1].sign)
        self.lemma = category.cased(text[: bounds[-2]] + last.lemma.lower())
        self.pos = category.pos[0] if category.pos else last.pos
        self.source = "composed"
        for lexeme in lexemes:
            if lexeme.source != "lexicon" and self.source != "guessed":
                self.source = lexeme.source

    def lexicalised(self) -> Word:
        """The reading that stands beside this one, in which the word is not taken apart."""
        word = copy(self)
        word._flat = True
        return word

    def parts(self) -> list[Stretch]:
        if self._parse is None:
            parts = [(self.lemma, 0)] if self._flat else self.lexemes[0].parts
        else:
            members, category = self._parse.members, self._store.category
            parts = parts_of(self.text, self.lexemes, self._bounds, members, category)
        starts = [*(start for _, start in parts), len(self.text)]
        if self._changes:
            starts = list(map(self._written_offset, starts))
        return [Stretch(lemma, starts[n], starts[n + 1]) for n, (lemma, _) in enumerate(parts)]

    def structure(self) -> tuple[Tree, list[Stretch]]:
        builder = TreeBuilder(self._store, self.text)
        if self._parse is not None:
            tree = builder.path(self.lexemes, self._bounds, self._parse)._replace(lemma=self.lemma)
        else:
            tree = builder.lexeme(self.lexemes[0], 0, len(self.text), self._flat)
        fitting = self._fitting_edits()
        morphs = builder.morphs(fitting[0].ending if fitting else None)
        if self._changes:
            offset = self._written_offset
            morphs = [m._replace(start=offset(m.start), end=offset(m.end)) for m in morphs]
            return moved(tree, offset), morphs
        return tree, morphs

    def features(self, role: str | None = None) -> tuple[str, ...]:
        edits = [edit for edit in self._fitting_edits() if role in (None, edit.role)]
        if len(edits) == 1:
            return edits[0].cells
        return tuple(dict.fromkeys(cell for edit in edits for cell in edit.cells))

    def valency(self) -> str | None:
        sign = self._parse.members[-1].sign if self._parse else self.lexemes[0].exact.sign
        features = self._store.features
        values = features.read(sign, "valency")
        known = len(values) < len(features.values["valency"]) and not self._flat
        return "|".join(values) if known else None

    def paradigm(self) -> list[tuple[str, tuple[str, ...]]]:
        particle, forms = self.particle, []
        for edit in self._edits():
            # A form may replace the head's first letter, which has a capital only at the start.
            inside = len(self.lexemes) > 1 or len(self.lexemes[0].lemma) > edit.cut
            form = (edit._replace(append=edit.append.lower()) if inside else edit).apply(
                self.lemma, particle
            )
            if particle and edit.role == "finite":
                forms.append((f"{form[particle:]} {form[:particle]}", edit.cells))
            forms.append((form, edit.cells))
        return forms

    @property
    def is_compound(self) -> bool:
        return self._parse is not None and len(self._parse.members) > 1

    @property
    def particle(self) -> int:
        """The letters of a verb that can be separated."""
        outer = 0
        while self.lexemes[outer].flags & SEPARABLE:
            outer += 1
        last = outer == len(self.lexemes) - 1
        return self._bounds[outer] + (self.lexemes[outer].particle if last else 0)

    def _edits(self) -> Sequence[Edit]:
        pattern, particle = self.lexemes[-1].pattern, self.particle
        if any(lexeme.morph.inner for lexeme in self.lexemes):
            pattern = tuple(edit.without_augment() for edit in pattern)
        return pattern if particle else [edit for edit in pattern if edit.role != "marked"]

    def _fitting_edits(self) -> list[Edit]:
        codes, lemma, particle = self._store.codes, self.lemma.lower(), self.particle
        text = self.text.translate(codes)
        # All but the infix and the end is the same in each form, so lengths and ends settle it.
        shared = len(commonprefix([text, lemma.translate(codes)]))
        return [
            edit
            for edit in self._edits()
            if len(lemma) + len(edit.infix) + len(edit.append) - edit.cut == len(text)
            and (edit.infix or len(lemma) - edit.cut <= shared)
            and edit.apply(lemma, particle).lower().translate(codes) == text
        ]

    def _written_offset(self, offset: int) -> int:
        shift = 0
        for position, number in self._changes:
            written, standard = self._store.respellings[number]
            inside = offset - shift - position
            if inside < len(standard):
                return offset - shift if inside <= 0 else position + min(inside, len(written) - 1)
            shift += len(standard) - len(written)
        return offset - shift
