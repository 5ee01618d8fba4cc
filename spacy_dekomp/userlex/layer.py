"""Compiles a user's words to a layer over the bundle, by the morphology that built the bundle."""

from __future__ import annotations

import json
from array import array
from typing import Any

from ..analysis.resources import Resources
from ..analysis.shapes import literals
from ..bundle import layout
from ..bundle.layout import Facts, Role
from ..bundle.writer import LayerWriter, context_arrays
from ..errors import UserLexiconError
from ..morphology import stored
from .keys import Keys
from .pricing import OwnAllomorphs
from .rivals import Rivals
from .speller import Speller
from .table import UserLexicon
from .words import OwnWord, OwnWords, Use


def restored_morphology(resources: Resources) -> stored.Restored:
    dumped = json.loads(resources.lexicon.shipped.string(resources.description["morphology"]))
    return stored.restore(dumped, resources.settings)


def compile_layer(
    resources: Resources, lexicon: UserLexicon
) -> tuple[dict[str, Any], dict[str, array[int]]]:
    restored = restored_morphology(resources)
    made = OwnWords(resources, restored, lexicon.rows)
    if faults := [*lexicon.faults, *made.faults]:
        raise lexicon.error(faults)
    words, room = made.words, (1 << layout.LEXEME_BITS) - resources.lexicon.shipped.size
    if len(words) > room:
        raise UserLexiconError(f"{lexicon.name} has {len(words)} words; there is room for {room}.")
    allomorphs = OwnAllomorphs(resources, restored)
    arrays = _keys(resources, restored, allomorphs, words).arrays()
    writer = LayerWriter([own.lemma for own in words])
    for own in words:
        writer.add(own.kind.facts or _facts(own, allomorphs, writer), own.parts, own.path)
    description: dict[str, Any] = {"literals": _literals(resources, words)}
    affixes = [word.name for word in restored.morphology.affixes]
    codes = layout.letter_codes(resources.description["alphabet"])
    arrays |= context_arrays(allomorphs.ending_contexts, allomorphs.suffix_contexts, affixes, codes)
    return description, arrays | writer.arrays(description) | {"replaced": made.replaced}


def _keys(
    resources: Resources, restored: stored.Restored, allomorphs: OwnAllomorphs, words: list[OwnWord]
) -> Keys:
    keys, speller = Keys(resources.alphabet), Speller(allomorphs, restored.morphology)
    rivals, plain = Rivals(resources, allomorphs.ending_contexts), int(Use.WORD)
    for own in words:
        if own.is_doubtful:
            keys.add(own.number, rivals.spared(own, speller.allomorphs_of(own.lemma, own.kind)))
        elif own.use == plain:
            speller.add_to(keys, own.number, own.lemma, own.kind)
        elif own.use == Use.COMBINING_FORM:
            keys.add(own.number, [(own.lemma, allomorphs.combining_class, 0, allomorphs.otherwise)])
    return keys


def _literals(resources: Resources, words: list[OwnWord]) -> dict[str, int]:
    """By the key of each form, the number of its word. A lemma goes before any other form."""
    literal = int(Use.LITERAL)
    found = [own for own in words if own.use == literal]
    forms = [(edit.apply(own.lemma), own) for own in found for edit in own.kind.pattern]
    forms += [(own.lemma, own) for own in found]
    return {literals.key(resources, form): own.number for form, own in forms}


def _facts(own: OwnWord, allomorphs: OwnAllomorphs, writer: LayerWriter) -> array[int]:
    """All words of its kind share them."""
    kind = own.kind
    if own.use == Use.COMBINING_FORM:
        morph_class = allomorphs.combining_class
    else:
        morph_class = allomorphs.classes[allomorphs.word(own.lemma, kind).morph, Role.INFLECTS]
    facts = Facts(
        frequency=0,
        flags=layout.SETTLED,
        pos=writer.pos[kind.pos],
        open_class=morph_class,
        exact_class=morph_class,
        pattern=writer.pattern_number(kind.pattern),
        particle=kind.particle,
        prefix=kind.prefix,
        modifier_uses=0,
        head_uses=0,
        types=0,
    )
    kind.facts = array("H", facts)
    return kind.facts
