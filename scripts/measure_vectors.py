"""Compare composed vectors of hidden compounds with their true ones.

Half of the compounds choose the weights, and the other half give the figures.
"""

from __future__ import annotations

import argparse
import random
import re
import sys
import zlib
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy

from spacy_dekomp import Analyzer
from spacy_dekomp.analysis.constituents import Constituent, constituents
from spacy_dekomp.pipeline.composing import Composer, Families, Vector

from . import sources

SEED = 0
# A rarer word's true vector is too noisy to be a target.
LEAST_COUNT = 20
NEIGHBOURS = 10
WEIGHTS = {"head_weight": (0.4, 0.5, 0.6, 0.7), "family_weight": (0.5, 0.75, 1.0)}
TRAINING = {"vector_size": 100, "sg": 1, "min_count": 5, "epochs": 5, "workers": 1, "seed": SEED}
_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")

Sentences = list[list[str]]
Method = Callable[[str], Vector | None]


class Score(NamedTuple):
    covered: float
    cosine: float
    median_rank: float
    among_nearest: float
    cosines: list[float]


def sentences_of(paragraphs: Iterable[str]) -> Sentences:
    """Each paragraph once: manual pages repeat their boilerplate thousands of times."""
    found = [words for text in dict.fromkeys(paragraphs) if len(words := _WORD.findall(text)) > 2]
    # Or the last source would be learned at the lowest rate.
    random.Random(SEED).shuffle(found)
    return found


def choose_hidden(sentences: Sentences, analyzer: Analyzer) -> dict[str, Constituent]:
    """Frequent compound nouns, one form for each lemma."""
    by_lemma: dict[str, tuple[str, Constituent]] = {}
    for word, count in Counter(word for words in sentences for word in words).most_common():
        if count < LEAST_COUNT:
            break
        analysis = analyzer.analyze(word)[0]
        if analysis.pos == "NOUN" and len(analysis.parts) > 1:
            by_lemma.setdefault(analysis.lemma, (word, constituents(analysis)))
    candidates = sorted(by_lemma.values())
    return dict(random.Random(SEED).sample(candidates, len(candidates)))


def without(sentences: Sentences, lemmas: set[str], analyzer: Analyzer) -> Sentences:
    """The text with no form of these lemmas left."""
    vocabulary = {word for words in sentences for word in words}
    gone = {word for word in vocabulary if analyzer.analyze(word)[0].lemma in lemmas}
    return [[word for word in words if word not in gone] for words in sentences]


def alignment(source: Any, target: Any) -> Vector:
    """The linear map from one model's space to another's, fitted on the words of the first."""
    words = source.index_to_key
    return numpy.linalg.lstsq(source[words], target[words], rcond=None)[0]


def score(method: Method, words: list[str], truth: Any) -> Score:
    """Vectors are centred, because all skip-gram vectors share one large direction."""
    centre = truth.vectors.mean(axis=0)
    table = truth.vectors - centre
    table /= numpy.linalg.norm(table, axis=1, keepdims=True)
    cosines, ranks, covered = [], [], 0
    for word in words:
        if (vector := method(word)) is None:
            cosines.append(0.0)
            ranks.append(len(table))
            continue
        covered += 1
        similarities = table @ (vector - centre) / numpy.linalg.norm(vector - centre)
        own = similarities[truth.key_to_index[word]]
        cosines.append(float(own))
        ranks.append(int((similarities >= own).sum()))
    return Score(
        100 * covered / len(words),
        float(numpy.mean(cosines)),
        float(numpy.median(ranks)),
        100 * sum(rank <= NEIGHBOURS for rank in ranks) / len(words),
        cosines,
    )


def report(sentences: Sentences) -> str:
    from gensim.models import FastText, Word2Vec

    analyzer = Analyzer.load()
    hidden = choose_hidden(sentences, analyzer)
    blind_text = without(sentences, {word.lemma for word in hidden.values()}, analyzer)
    # Python's own hash, which gensim would seed with, differs from run to run.
    settings = {**TRAINING, "hashfxn": lambda word: zlib.crc32(word.encode())}
    truth = Word2Vec(sentences, **settings).wv
    blind = Word2Vec(blind_text, **settings).wv
    subwords = FastText(blind_text, bucket=500_000, **settings).wv
    from_blind, from_subwords = alignment(blind, truth), alignment(subwords, truth)

    def known(word: str) -> Vector | None:
        return blind[word] @ from_blind if word in blind else None

    shipped = Composer(known, Families.among(blind.index_to_key))

    def composed(**changes: Any) -> Method:
        composer = replace(shipped, **changes)
        return lambda word: composer.vector(hidden[word])

    def head_alone(word: str) -> Vector | None:
        head = hidden[word]
        while head.children:
            head = head.children[-1]
            if (vector := shipped.vector(head.closed())) is not None:
                return vector
        return None

    methods: dict[str, Method] = {
        "dekomp_vectors": composed(),
        "members without their families": composed(families=Families({}, {})),
        "head alone": head_alone,
        "fastText": lambda word: subwords[word] @ from_subwords,
    }
    tuning, test = list(hidden)[0::2], list(hidden)[1::2]
    lines = [
        f"{sum(map(len, sentences)):,} words of text, {len(truth):,} vectors, "
        f"{len(tuning)} compounds for tuning and {len(test)} for the table",
        *(
            f"{name} {weight}: cosine {tried.cosine:.3f}, rank {tried.median_rank:.0f} in tuning"
            for name, weights in WEIGHTS.items()
            for weight in weights
            for tried in [score(composed(**{name: weight}), tuning, truth)]
        ),
        "",
        f"| Method | Has a vector | Cosine | Median rank | Among the {NEIGHBOURS} nearest |",
        "|---|---|---|---|---|",
    ]
    row = "| {} | {:.1f}% | {:.3f} | {:.0f} | {:.1f}% |"
    scores = {name: score(method, test, truth) for name, method in methods.items()}
    lines += [row.format(name, *each) for name, each in scores.items()]
    lead = numpy.subtract(scores["dekomp_vectors"].cosines, scores["fastText"].cosines)
    error = lead.std() / len(lead) ** 0.5
    lines += ["", f"Lead over fastText in cosine: {lead.mean():.3f}, standard error {error:.3f}"]
    return "\n".join(lines)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.measure_vectors", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=sources.DOWNLOADS)
    folder = parser.parse_args().folder
    try:
        paragraphs = sources.read("fortunes", folder) + sources.read("manpages", folder)
        glosses = sources.read("glosses", folder).values()
        paragraphs += [sense for senses in glosses for sense in senses.split(" | ")]
        print(report(sentences_of(paragraphs)))
    except sources.SourceError as error:
        sys.exit(str(error))
    except ModuleNotFoundError as error:
        sys.exit(f'{error.name} is missing. In the checkout, run: pip install ".[gensim]"')


if __name__ == "__main__":
    main()
