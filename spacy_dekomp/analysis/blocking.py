"""What the lexicon says of a word holds wherever the search has composed it anew (Trost 1993)."""

from __future__ import annotations

from ..bundle.layout import SEPARABLE
from .kernel.reading import PathReading
from .resources import Resources


def allowed(resources: Resources, found: list[PathReading]) -> list[PathReading]:
    return [reading for reading in found if not _is_blocked(resources, reading)]


def _is_blocked(resources: Resources, reading: PathReading) -> bool:
    # befehlen is listed as not taken apart, so befehlte is no form of be- + fehlen.
    for listed in resources.lookup.with_lemma(reading.lemma):
        if (
            listed.pos == reading.pos
            and not listed.pieces()
            and listed.particle == reading.particle
        ):
            return True
    if len(reading.path.pieces) < 3:
        return False
    return _cuts_first_member(resources, reading) or _hides_valency(resources, reading)


def _cuts_first_member(resources: Resources, reading: PathReading) -> bool:
    """A common word that is listed whole stays so as a modifier: Ackermann+Straße."""
    first, second = reading.path.pieces[:2]
    if first.lexeme.label or second.lexeme.label:
        return False
    lemma = (reading.text[: first.end] + second.lexeme.lemma).capitalize()
    least = resources.settings["composed"]["whole_modifier"]
    listed = resources.lookup.with_lemma(lemma)
    return bool(listed) and listed[0].frequency >= least and not listed[0].pieces()


def _hides_valency(resources: Resources, reading: PathReading) -> bool:
    """an- + kommen could have any valency, but ankommen is listed with its own."""
    syntax, pieces = resources.syntax, reading.path.pieces
    for prefix, verb in zip(pieces, pieces[1:-1], strict=False):
        if verb.lexeme.pos in syntax.verbal and syntax.classes[prefix.morph_class].kind == "prefix":
            separable = bool(prefix.lexeme.flags & SEPARABLE)
            for listed in resources.lookup.with_lemma(prefix.lexeme.lemma + verb.lexeme.lemma):
                if listed.pos in syntax.verbal and bool(listed.particle) == separable:
                    return bool(syntax.valency(syntax.classes[listed.exact_class].sign))
    return False
