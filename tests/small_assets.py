"""The real grammar and weights over a lexicon of a few words."""

import shutil
from pathlib import Path

import srsly

from spacy_dekomp.compiler.lexemes import TABLES
from spacy_dekomp.grammar.lexicon import CURATED, IMPORTED

ASSETS = Path(__file__).parents[1] / "assets"


def make_assets(folder, files):
    """`files` has the text of each table under lexicon/ that is not empty."""
    for name in ("grammar", "weights"):
        shutil.copytree(ASSETS / name, folder / name)
    # Letter statistics of so few words would make any word that is spelt like them a cheap one.
    weights = srsly.read_json(folder / "weights" / "ranking.json")
    for kind in ("word", "name"):
        weights[f"unknown {kind} bias"] = weights.get(f"unknown {kind} bias", 0) + 20
    srsly.write_json(folder / "weights" / "ranking.json", weights)
    curated = [f"curated/{name}" for name in (*CURATED, *TABLES, "dropped", "stems")]
    reviewed = ["reviewed/families", "reviewed/structures", "reviewed/top_cuts"]
    empty = dict.fromkeys(
        [*IMPORTED, "frequencies", "attested", "structures", *curated, *reviewed], ""
    )
    for name, text in (empty | files).items():
        path = folder / "lexicon" / f"{name}.tsv"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return folder


def append(path, line):
    with path.open("a", encoding="utf-8") as file:
        file.write(line + "\n")


def table(assets, name):
    """The second column by the first."""
    lines = (assets / "lexicon" / f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    return dict(line.split("\t")[:2] for line in lines if not line.startswith("#"))
