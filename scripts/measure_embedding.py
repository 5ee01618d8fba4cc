"""Train a small morphologizer with and without PartsEmbed, and print its accuracy."""

from __future__ import annotations

import argparse
import random
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import fmean

import conllu
from conllu.exceptions import ParseException
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import load_config, load_model_from_config
from thinc.api import fix_random_seed

from spacy_dekomp import Analyzer

CONFIG = Path(__file__).parents[1] / "configs" / "morphologizer.cfg"
TREEBANK = "gsd_unimorph.conllu"
LAYERS = (None, "spacy-dekomp.PartsEmbed.v1", "spacy-dekomp.PartsEmbed.v2")
SEEDS = (0, 1, 2)
WIDTH, DEPTH, EPOCHS, SENTENCES_PER_BATCH = 64, 2, 10, 16
# Which sentences of every ten. The others are for training.
HELD_OUT = {"development": (0,), "test": (1, 2)}

# Each word with its class and features as one label.
Sentence = list[tuple[str, str]]


def read(path: Path) -> list[Sentence]:
    """UniMorph's tags have no names and no order, so they become the values of one feature."""
    parsers = {"feats": lambda cells, i: "Tags=" + ",".join(sorted(cells[i].split(";")))}
    sentences = conllu.parse(path.read_text(encoding="utf-8"), field_parsers=parsers)
    return [
        [(token["form"], token["feats"]) for token in sentence if isinstance(token["id"], int)]
        for sentence in sentences
    ]


def untrained(layer: str | None) -> Language:
    config = load_config(CONFIG, overrides={"nlp.pipeline": ["morphologizer"]})
    network = config["components"]["morphologizer"]["model"]["tok2vec"]
    network["encode"].update(width=WIDTH, depth=DEPTH)
    embed = network["embed"]
    network["embed"] = {**embed, "@architectures": layer} if layer else embed["embed"]
    return load_model_from_config(config, auto_fill=True)


def trained(layer: str | None, sentences: Sequence[Sentence], seed: int) -> Language:
    fix_random_seed(seed)
    nlp = untrained(layer)
    examples = []
    for sentence in sentences:
        words, labels = map(list, zip(*sentence, strict=True))
        examples.append(Example(Doc(nlp.vocab, words), Doc(nlp.vocab, words, morphs=labels)))
    optimizer = nlp.initialize(lambda: examples)
    order = random.Random(seed)
    for _ in range(EPOCHS):
        order.shuffle(examples)
        for start in range(0, len(examples), SENTENCES_PER_BATCH):
            batch = examples[start : start + SENTENCES_PER_BATCH]
            nlp.update(batch, sgd=optimizer, drop=nlp.config["training"]["dropout"])
    return nlp


def outcomes(nlp: Language, sentences: Sequence[Sentence]) -> Iterator[tuple[str, bool]]:
    docs = nlp.pipe(Doc(nlp.vocab, [word for word, _ in sentence]) for sentence in sentences)
    for doc, sentence in zip(docs, sentences, strict=True):
        for token, (word, label) in zip(doc, sentence, strict=True):
            yield word, str(token.morph) == label


def report(sentences: Sequence[Sentence], part: str) -> Iterator[str]:
    held_out = {place for places in HELD_OUT.values() for place in places}
    training = [each for i, each in enumerate(sentences) if i % 10 not in held_out]
    measured = [each for i, each in enumerate(sentences) if i % 10 in HELD_OUT[part]]
    seen = {word.lower() for sentence in training for word, _ in sentence}
    words = [word for sentence in measured for word, _ in sentence]
    unseen = {word for word in words if word.lower() not in seen}
    analyzer = Analyzer.load()
    groups = {
        "All words": set(words),
        "Unseen words": unseen,
        "Unseen compounds": {word for word in unseen if len(analyzer.split(word)) > 1},
    }
    yield f"{sum(map(len, training)):,} tokens for training\n"
    titles = (f"{name} ({sum(w in group for w in words):,})" for name, group in groups.items())
    yield f"| Layer | {' | '.join(titles)} |"
    yield "|---" * (1 + len(groups)) + "|"
    for layer in LAYERS:
        runs = [list(outcomes(trained(layer, training, seed), measured)) for seed in SEEDS]
        cells = []
        for group in groups.values():
            found = [100 * fmean(right for word, right in run if word in group) for run in runs]
            cells.append(f"{fmean(found):.1f} ({min(found):.1f} to {max(found):.1f})")
        yield f"| {layer or 'none'} | {' | '.join(cells)} |"


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m scripts.measure_embedding", description=__doc__)
    parser.add_argument("folder", type=Path, help=f"the training data, with {TREEBANK}")
    parser.add_argument("--part", choices=HELD_OUT, default="test", help="what to measure on")
    options = parser.parse_args(arguments)
    path = options.folder / TREEBANK
    try:
        sentences = read(path)
    except (OSError, UnicodeError, ParseException) as error:
        sys.exit(f"Cannot read {path}: {error}")
    for line in report(sentences, options.part):
        print(line, flush=True)


if __name__ == "__main__":
    main()
