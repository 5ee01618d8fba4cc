"""What a large user lexicon costs."""

from __future__ import annotations

import pickle
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

import spacy

from spacy_dekomp import Analyzer

from .inventing import user_table
from .timing import in_new_process, race

_ROWS = 50_000
_WAYS: dict[str, Callable[[Path], object]] = {
    "table": lambda folder: Analyzer.load(user_lexicon=folder / "words.csv"),
    "pickle": lambda folder: pickle.loads((folder / "analyzer.pickle").read_bytes()),
    "saved pipeline": lambda folder: spacy.load(folder / "pipeline")("Wort"),
    "saved pipeline without it": lambda folder: spacy.load(folder / "plain")("Wort"),
}


def loading(way: str, folder: str) -> float:
    start = time.process_time()
    _WAYS[way](Path(folder))
    return time.process_time() - start


def report(words: Sequence[str]) -> None:
    print(f"A user lexicon of {_ROWS} rows")
    with tempfile.TemporaryDirectory() as name:
        table = Path(name, "words.csv")
        table.write_text(user_table(_ROWS), encoding="utf-8")
        own = Analyzer.load(cache_size=0, user_lexicon=table)
        Path(name, "analyzer.pickle").write_bytes(pickle.dumps(own))
        for target, lexicon in (("pipeline", str(table)), ("plain", None)):
            nlp = spacy.blank("de")
            nlp.add_pipe("dekomp", config={"user_lexicon": lexicon})
            nlp.to_disk(Path(name, target))
        for way in _WAYS:
            taken = min(in_new_process(loading, way, name) for _ in range(2))
            print(f"  loading from a {way:<28}{taken:6.2f} s")
    without, with_it = race(
        {"none": Analyzer.load(cache_size=0).split, "own": own.split}, words
    ).values()
    print(f"  split with it, against none {with_it / without:.2f}x")
