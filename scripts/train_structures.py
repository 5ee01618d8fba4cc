"""Write assets/weights/structures.json, from the review and from MorphyNet's derivations."""

from __future__ import annotations

import argparse
import gc
import sys
from pathlib import Path

import srsly

from spacy_dekomp.compiler.inventory import Inventory
from spacy_dekomp.compiler.lexemes import Lexemes
from spacy_dekomp.errors import GrammarError

from .import_structures import WEIGHTS
from .importing.labels import is_held_out
from .structures.choosing import Structurer
from .training import structures
from .training.choice import fit, report


def train_structures(assets: Path, training: Path) -> None:
    inventory = Inventory(assets)
    chooser = Structurer(Lexemes(inventory), {})
    sources = {
        "MorphyNet's derivations": list(structures.from_morphynet(chooser, inventory, training)),
        "reviewed words": list(structures.from_review(chooser)),
    }
    weights = fit(
        [q for asked in sources.values() for word, q in asked if not is_held_out(word.lemma)],
        penalty=2.0,
    )
    for name, asked in sources.items():
        report(f"Held out of {name}", [q for word, q in asked if is_held_out(word.lemma)], weights)
    srsly.write_json(assets / WEIGHTS, weights)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.train_structures", description=__doc__)
    parser.add_argument("training", type=Path, help=f"the folder that has {structures.MORPHYNET}")
    training = parser.parse_args().training
    if not (training / structures.MORPHYNET).is_file():
        sys.exit(f"{training} has no {structures.MORPHYNET}. docs/lexicon.md says where to get it.")
    gc.disable()
    try:
        train_structures(Path("assets"), training)
    except GrammarError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
