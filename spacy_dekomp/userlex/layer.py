"""Compiles a user's words to a layer over the bundle, by the morphology that built the bundle."""

from __future__ import annotations

import json
from array import array
from typing import Any

from ..analysis.resources import Resources
from ..bundle import layout
from ..bundle.layout import Facts, Role
from ..bundle.writer import LayerWriter, context_arrays
from ..errors import UserLexiconError
from ..morphology import stored
from ..morphology.allomorphs import Allomorphs
from ..morphology.shapes import Morphology
from ..morphology.words import Word
from ..structure.edits import Edit
from .keys import Keys
from .table import UserLexicon
from .words import OwnWord, OwnWords


class _OwnAllomorphs(Allomorphs):
    """Nothing shows how a user's word is used, so it may be anything, and at a low price."""

    def __init__(self, resources: Resources, restored: stored.Restored) -> None:
        super().__init__(restored.morphology, restored.evidence, restored.weights)
        for morph, role in zip(resources.syntax.classes, resources.arrays["roles"], strict=False):
            self.classes[morph, Role(role & ~layout.CAPITALISED)]
        settings, link_cost = resources.settings["user"], self._link_cost
        self._as_head: int = resources.description["cheapest_head"]
        self._otherwise: int = settings["cost"]
        self._link_cost = lambda link, odds: max(
            0, min(link_cost(link, odds), settings["dearest_link"])
        )

    def _cost(self, word: Word, role: Role) -> int:
        return self._as_head if role == Role.INFLECTS else self._otherwise

    def _form_cost(self, edit: Edit, word: Word) -> int:
        return 0

    def _links(self, word: Word) -> bool:
        return True

    def _rarest_link(self, word: Word) -> float:
        return 0.0

    def _derives(self, word: Word) -> bool:
        return True


def compile_layer(
    resources: Resources, lexicon: UserLexicon
) -> tuple[dict[str, Any], dict[str, array[int]]]:
    shipped = resources.lexicon.shipped
    dumped = json.loads(shipped.string(resources.description["morphology"]))
    restored = stored.restore(dumped, resources.settings)
    words = OwnWords(resources, restored).of(lexicon)
    room = (1 << layout.LEXEME_BITS) - shipped.size
    if len(words) > room:
        raise UserLexiconError(f"{lexicon.name} has {len(words)} words; there is room for {room}.")
    allomorphs, keys = _OwnAllomorphs(resources, restored), Keys(resources.alphabet)
    writer, replaced = LayerWriter([own.word.lemma for own in words]), array("I")
    for own in words:
        writer.add(_facts(own, restored.morphology, allomorphs, writer), own.word.parts, own.path)
        if own.is_listed:
            keys.add(own.number, allomorphs.of(own.word))
            for lexeme in resources.lookup.with_lemma(own.word.lemma):
                if lexeme.pos == own.word.entry.pos:
                    replaced.extend((lexeme.number, own.number))
    description: dict[str, Any] = {}
    affixes = [word.name for word in restored.morphology.affixes]
    codes = layout.letter_codes(resources.description["alphabet"])
    contexts = context_arrays(
        allomorphs.ending_contexts, allomorphs.suffix_contexts, affixes, codes
    )
    return description, keys.arrays() | writer.arrays(description) | contexts | {
        "replaced": replaced
    }


def _facts(
    own: OwnWord, morphology: Morphology, allomorphs: Allomorphs, writer: LayerWriter
) -> Facts:
    entry = morphology.with_particle(own.word.entry)
    morph_class = allomorphs.classes[own.word.morph, Role.INFLECTS]
    return Facts(
        frequency=0,
        flags=layout.SETTLED,
        pos=writer.pos[entry.pos],
        open_class=morph_class,
        exact_class=morph_class,
        pattern=writer.pattern_number(entry.pattern),
        particle=entry.particle,
        prefix=entry.prefix,
        modifier_uses=0,
        head_uses=0,
        types=0,
    )
