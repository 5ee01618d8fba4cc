"""Imports and compiles an excerpt, with the statistics of the whole lexicon."""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path

from spacy_dekomp.analysis.resources import Resources
from spacy_dekomp.bundle import container
from spacy_dekomp.compiler.bundling import Compiler
from spacy_dekomp.compiler.inventory import Inventory
from spacy_dekomp.compiler.lexemes import Lexemes
from spacy_dekomp.compiler.unlisted import labelled_paths
from spacy_dekomp.compiler.weights import read_weights
from spacy_dekomp.morphology.evidence import Evidence
from spacy_dekomp.morphology.words import Piece, Word

from ..import_structures import read_chooser
from ..structures.features import Usage
from .excerpt import Excerpt, fold


def build(excerpt: Excerpt, folder: Path, built: Resources) -> Resources:
    """The letter model and the links of word endings are those of the bundle that was `built`."""
    excerpt.write(folder)
    inventory = Inventory(folder)
    lexemes = Lexemes(inventory)
    chooser = read_chooser(lexemes)
    paths = dict(_paths(excerpt, inventory))
    chooser.usage = Usage({w: p for w, p in paths.items() if chooser.review.paths.get(w, True)})
    chooser.settle(inventory.words)
    lexemes.complete()
    paths |= {word: word.path for word in inventory.words}
    evidence = Evidence(inventory, [*paths.values(), *labelled_paths(inventory).values()])
    evidence.adopt(
        json.loads(built.lexicon.shipped.string(built.description["morphology"]))["links"]
    )
    # The grammar's automaton takes most of the time, and few affixes keep it small.
    lexemes.unsure |= {w for w in inventory.affixes if fold(w.lemma[:-1]) not in excerpt.text}
    Compiler(lexemes, read_weights(folder), evidence).write(folder / "excerpt.bundle")
    description, arrays = container.read(folder / "excerpt.bundle")
    return Resources(description, arrays | {"trigrams": built.arrays["trigrams"]})


def _paths(excerpt: Excerpt, inventory: Inventory) -> Iterator[tuple[Word, tuple[Piece, ...]]]:
    """All structures that say something about a morph of the excerpt. Other words are blanks."""
    blank, pieces = Piece(inventory.unknown("?"), "?"), {}
    for item in set(" ".join(excerpt.structures.values()).split()):
        surface, _, name = item.rpartition("=")
        if member := inventory.by_name.get(name):
            pieces[item] = Piece(member, surface or member.lemma.lower())
    for name, written in excerpt.structures.items():
        items = written.split()
        if not pieces.keys().isdisjoint(items):
            word = inventory.by_name.get(name) or inventory.unknown(name)
            yield word, tuple([pieces.get(item, blank) for item in items])
