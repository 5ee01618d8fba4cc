"""Morph classes of the German grammar, written as in `un-/A V:transitive -bar/V>A`."""

from pathlib import Path

from spacy_dekomp.grammar.formation import Formation
from spacy_dekomp.grammar.grounding import ground
from spacy_dekomp.grammar.statements import Statements
from spacy_dekomp.structure.signs import MorphClass

GRAMMAR = Path(__file__).parents[2] / "assets" / "grammar" / "formation"
FORMATION = Formation(Statements(GRAMMAR))
FEATURES = FORMATION.features


def morph(name, stem_types):
    """An affix, or a simplex stem as its category and any values that it is known to have."""
    if name not in FORMATION.affixes:
        sign = FEATURES.assign(FEATURES.anything, "stem", *stem_types)
        for value in ("simplex", *name.split(":")):
            feature = next(f for f, values in FEATURES.values.items() if value in values)
            sign = FEATURES.assign(sign, feature, value)
        return MorphClass("stem", sign)
    affix = FORMATION.affixes[name].morph_class
    if affix.kind != "suffix":
        return affix
    operations = (
        operation._replace(
            makes=FEATURES.assign(operation.makes, "stem", *stem_types),
            replaced=operation.replaced | FEATURES.field["stem"],
        )
        for operation in affix.operations
    )
    return affix._replace(operations=tuple(operations))


def morphs(written):
    """The last morph inflects; the others have the shapes that come before another morph."""
    *inner, last = written.split()
    return [*(morph(name, ("compounding", "derivation")) for name in inner), morph(last, ("word",))]


def exact_parses(written):
    word = morphs(written)
    return ground(FORMATION.rules, word).parses(range(len(word)))
