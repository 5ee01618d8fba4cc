"""Compounds that the lexicon does not list, as evidence about their members."""

from __future__ import annotations

import re
from pathlib import Path

from ..grammar.statements import read_table
from ..morphology.words import Piece, Word
from .inventory import Inventory

_MARKS = re.compile("[=~]+")


def read_attested(assets: Path) -> dict[str, float]:
    """The Zipf values of the case-folded lemmas that real text has."""
    attested: dict[str, float] = {}
    for place, (zipf, lemmas) in read_table(assets / "lexicon" / "attested.tsv", 2):
        if not re.fullmatch(r"\d(\.\d+)?", zipf):
            raise place.error(f"expected a Zipf value such as 1.5, found '{zipf}'.")
        attested |= dict.fromkeys(lemmas.split(), float(zipf))
    return attested


def labelled_paths(inventory: Inventory) -> dict[str, tuple[Piece, ...]]:
    """Each labelled compound with its members. One that the lexicon lacks is a blank."""
    rows = [
        row
        for path in sorted((inventory.assets / "labels" / "specialist").glob("*.tsv"))
        for row in read_table(path, 2)
    ]
    wanted = {lemma for _, (_, lemmas) in rows for lemma in lemmas.replace("|", " ").split()}
    members: dict[str, Word] = {}
    stems = (word for word in inventory.affixes if word.morph.kind == "stem")
    for word in sorted(
        (word for word in (*stems, *inventory.words) if word.lemma in wanted),
        key=lambda word: (word.category != "NAME", word.entry.frequency),
    ):
        members[word.lemma] = word
    blank, paths = inventory.unknown("?"), {}
    for place, (written, lemmas) in rows:
        surfaces, choices = _MARKS.split(written), lemmas.split()
        if len(surfaces) != len(choices):
            raise place.error(f"'{written}' needs lemmas for each of its segments.")
        if len(surfaces) > 1:
            paths["".join(surfaces)] = tuple(
                Piece(members.get(choice.partition("|")[0], blank), surface.lower())
                for surface, choice in zip(surfaces, choices, strict=True)
            )
    return paths
