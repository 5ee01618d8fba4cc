"""Runs the cases of `scripts.fuzz`, which starts this in the folder of its sanitized copy."""

from __future__ import annotations

import faulthandler
import sys
import time
from collections import Counter
from pathlib import Path
from random import Random

import spacy_dekomp

from .bundles import Bundles
from .layers import Layers
from .texts import Texts

_STALL_SECONDS = 120


def run(bundle: Path, seed: int, seconds: float) -> None:
    if not Path(spacy_dekomp.__file__).resolve().is_relative_to(Path.cwd()):
        sys.exit(f"{spacy_dekomp.__file__} is not the sanitized copy.")
    faulthandler.enable()
    random = Random()
    bundles = Bundles(bundle, random)
    layers, texts = Layers(bundles), Texts(bundles)
    shares = {
        bundles.word: 4,
        bundles.arrays: 3,
        bundles.description: 1,
        bundles.file: 2,
        layers.lexicon: 3,
        layers.layer: 2,
        layers.keys: 1,
        texts.doc: 3,
        texts.lattice: 1,
        texts.token_loop: 1,
    }
    spent = dict.fromkeys(shares, 0.0)
    counts: Counter[str] = Counter()
    # A sanitizer ends the process at once, so the case is noted beforehand.
    with Path("case").open("w") as note:
        while sum(spent.values()) < seconds:
            case = min(shares, key=lambda each: spent[each] / shares[each])
            counts[case.__name__] += 1
            name = f"{case.__name__} case {counts[case.__name__]}"
            note.seek(0)
            print(name.ljust(40), file=note, flush=True)
            random.seed(f"{seed} {name}")
            faulthandler.dump_traceback_later(_STALL_SECONDS, exit=True)
            began = time.monotonic()
            case()
            spent[case] += time.monotonic() - began
    print("Passed:", ", ".join(f"{count:,} {name} cases" for name, count in counts.items()))
    print("Damage gave:", ", ".join(f"{n:,} {name}" for name, n in bundles.outcomes.most_common()))


if __name__ == "__main__":
    run(Path(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]))
