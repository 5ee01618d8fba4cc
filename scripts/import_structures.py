"""Write assets/lexicon/structures.tsv, give compounds their heads' classes, and check the result.

It reads assets/ alone, so an edit of the grammar or of the review needs no download.
"""

from __future__ import annotations

import gc
import sys
from pathlib import Path

import srsly

from spacy_dekomp.compiler.inventory import Inventory
from spacy_dekomp.compiler.lexemes import UNSURE, Lexemes, write_path
from spacy_dekomp.errors import GrammarError

from .structures import checks
from .structures.choosing import Structurer

WEIGHTS = Path("weights", "structures.json")


def read_chooser(lexemes: Lexemes) -> Structurer:
    stored = srsly.read_json(lexemes.inventory.assets / WEIGHTS)
    return Structurer(lexemes, {name: round(value, 4) for name, value in stored.items()})


def import_structures(assets: Path) -> list[str]:
    """Returns the faults that the checks find."""
    inventory = Inventory(assets)
    lexemes = Lexemes(inventory)
    chooser = read_chooser(lexemes)
    chooser.settle(inventory.words)
    lexemes.complete()
    lines = sorted(
        f"{word.name}\t{write_path(word.path, inventory) or UNSURE}\n"
        for word in inventory.words
        if word in lexemes.unsure or (word.path and word not in lexemes.settled)
    )
    folder = assets / "lexicon"
    (folder / "structures.tsv").write_text("".join(lines), encoding="utf-8", newline="\n")
    chooser.classes.write(folder)
    unsure = len(lexemes.unsure)
    print(f"{len(lines) - unsure:,} structures; unsure of {unsure:,} words")
    return checks.faults(inventory, chooser.classes.curated)


def main() -> None:
    # Millions of small records are kept to the end, and collecting would only visit them.
    gc.disable()
    try:
        faults = import_structures(Path("assets"))
    except GrammarError as error:
        sys.exit(str(error))
    if faults:
        sys.exit(checks.report(faults))


if __name__ == "__main__":
    main()
