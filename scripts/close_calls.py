"""List the reviewed words that the trained model would read otherwise, to be read again.

Each line has the word, its reviewed structure, the model's, and how likely the model finds that.
"""

from __future__ import annotations

import gc
from collections.abc import Iterator
from pathlib import Path

from spacy_dekomp.compiler.inventory import Inventory
from spacy_dekomp.compiler.lexemes import Lexemes, write_path

from .import_structures import read_chooser
from .structures.candidates import path_of
from .structures.review import WHOLE

_LIKELY = 0.5


def close_calls(assets: Path) -> Iterator[str]:
    inventory = Inventory(assets)
    chooser = read_chooser(Lexemes(inventory))
    for word, path in chooser.review.paths.items():
        odds = chooser.likelihoods(word, [(), *chooser.candidates.of(word)])
        best = max(odds, key=odds.__getitem__)
        read, found = (write_path(each, inventory) or WHOLE for each in (path, path_of(best)))
        if read != found and odds[best] > _LIKELY:
            yield f"{word.name}\t{read}\t{found}\t{odds[best]:.2f}"


if __name__ == "__main__":
    gc.disable()
    for line in close_calls(Path("assets")):
        print(line)
