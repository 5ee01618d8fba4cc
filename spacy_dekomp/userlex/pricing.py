"""The morphology's allomorphs, at the prices of a user's words."""

from __future__ import annotations

from collections import Counter
from functools import cached_property

from ..analysis.resources import Resources
from ..bundle import layout
from ..bundle.layout import Role
from ..morphology.allomorphs import Allomorphs
from ..morphology.stored import Restored
from ..morphology.words import Stem, Word
from ..structure.edits import Edit
from .inflecting import WordKind


class OwnAllomorphs(Allomorphs):
    """Nothing shows how a user's word is used, so it may be anything, and at a low price.

    The public methods are the pieces from which the Speller puts many words together.
    """

    def __init__(self, resources: Resources, restored: Restored) -> None:
        super().__init__(restored.morphology, restored.evidence, restored.weights)
        for morph, role in zip(resources.syntax.classes, resources.arrays["roles"], strict=False):
            self.classes[morph, Role(role & ~layout.CAPITALISED)]
        settings, link_cost = resources.settings["user"], self._link_cost
        self.as_head: int = resources.description["cheapest_head"]
        self.otherwise: int = settings["cost"]
        self._link_cost = lambda link, odds: max(
            0, min(link_cost(link, odds), settings["dearest_link"])
        )

    def word(self, lemma: str, kind: WordKind) -> Word:
        word = self._morphology.word(kind.entry(lemma))
        # Inner capitals make a listed word an acronym, which joins no compound.
        word.is_acronym = False
        return word

    @cached_property
    def combining_class(self) -> int:
        """That of most of the grammar's combining forms."""
        forms = (word for word in self._morphology.affixes if word.morph.kind == "stem")
        return Counter(self.class_of(word, "compounding") for word in forms).most_common(1)[0][0]

    def inflecting_shapes(self, word: Word) -> list[tuple[str, int, str, int, int]]:
        """Infix, cut, letters to append, class and context."""
        return [
            (infix, cut, append, self.class_of(word, stem_type), context)
            for infix, cut, append, stem_type, context in self._shapes(word, word.entry.pattern)
        ]

    def link_costs(self, word: Word) -> dict[str, int]:
        odds = self._evidence.link_odds(word)
        return {link: self.otherwise + self._link_cost(link, odd) for link, odd in odds.items()}

    def context_after(self, word: Word, text: str, stem: Stem) -> int:
        return self._context_after(word, text, stem, {}, ())

    def _cost(self, word: Word, role: Role) -> int:
        return self.as_head if role == Role.INFLECTS else self.otherwise

    def _form_cost(self, edit: Edit, word: Word) -> int:
        return 0

    def _links(self, word: Word) -> bool:
        return True

    def _rarest_link(self, word: Word) -> float:
        return 0.0

    def _derives(self, word: Word) -> bool:
        return True
