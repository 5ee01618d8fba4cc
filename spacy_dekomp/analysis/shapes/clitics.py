"""A verb with a pronoun that leans on it: gibts, hab's."""

from __future__ import annotations

from ...bundle.layout import Case
from .. import cascade
from ..kernel.reading import PathReading
from ..resources import Resources
from ..values import Reading
from .joined import Joined
from .segments import Segment


def readings(resources: Resources, text: str, origins: list[int]) -> list[Reading]:
    """The clitic goes to the verb's span, as an ending does."""
    if not (match := resources.writing.clitic.fullmatch(text)):
        return []
    verb, apostrophe = match.groups()
    settings = resources.settings["shapes"]
    # With a capital and no apostrophe, it may as well be a name's genitive.
    marked = apostrophe or verb.islower()
    least = settings["verb_with_clitic" if marked else "capitalised_verb_with_clitic"]
    query = resources.alphabet.word(verb, Case.LOWER)
    if not cascade.is_listed(resources, query):
        return []
    found = cascade.explanations(resources, query)
    # meins is mein, although that could be an imperative.
    if found[0].pos in resources.syntax.categories["X"].pos:
        return []
    segment, ends = Segment(0, len(verb), verb), [*origins[: len(verb)], origins[-1]]
    return [
        Joined(resources, verb, ends, [segment], [reading])
        for reading in found
        if reading.head.frequency >= least and _is_finite(reading)
    ]


def _is_finite(reading: PathReading) -> bool:
    return any("VerbForm=Fin" in cell for cell in reading.features())
