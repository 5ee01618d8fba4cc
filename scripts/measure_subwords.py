"""Count the compound boundaries that a BPE tokenizer keeps, trained with and without marks."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from statistics import fmean

from tokenizers import Tokenizer, models, pre_tokenizers, trainers

from spacy_dekomp import mark_cuts

from . import sources
from .evaluation import gold

LABELS = Path(__file__).parents[1] / "assets" / "labels" / "held_out"
MARK = "\u00ad"
SIZES = (8_000, 32_000)
# One text in so many is kept from training, to count tokens on.
HELD_OUT = 20


def trained(texts: Sequence[str], size: int) -> Tokenizer:
    tokenizer = Tokenizer(models.BPE())
    tokenizer.pre_tokenizer = pre_tokenizers.Sequence(
        [
            pre_tokenizers.Metaspace(),
            pre_tokenizers.Punctuation(),
            pre_tokenizers.Split(MARK, "removed"),
        ]
    )
    tokenizer.train_from_iterator(texts, trainers.BpeTrainer(vocab_size=size, show_progress=False))
    return tokenizer


def head_starts(compounds: Sequence[Sequence[str]]) -> dict[str, int]:
    """Where the label puts the head. Words with a hyphen are cut by any tokenizer."""
    return {
        word: len(word) - len(head)
        for word, _, head in compounds
        if word.isalpha() and word.lower().endswith(head.lower())
    }


def token_starts(tokenizer: Tokenizer, text: str) -> set[int]:
    """As offsets in the text without its marks."""
    return {start - text.count(MARK, 0, start) for start, _ in tokenizer.encode(text).offsets}


def report(texts: Sequence[str], cuts: Mapping[str, int], sizes: Sequence[int]) -> Iterator[str]:
    marked = {text: mark_cuts(text, MARK) for text in [*texts, *cuts]}
    training, running = [t for i, t in enumerate(texts) if i % HELD_OUT], texts[::HELD_OUT]
    words = sum(len(text.split()) for text in running)
    yield f"{sum(len(t.split()) for t in training):,} words for training, {len(cuts):,} compounds\n"
    yield "| Vocabulary | Marks | Boundaries kept | Tokens a compound | Tokens a word of text |"
    yield "|--:|---|--:|--:|--:|"
    for size in sizes:
        plain, aware = trained(training, size), trained([marked[t] for t in training], size)
        for name, tokenizer, shown in (
            ("none", plain, {text: text for text in marked}),
            ("in training only", aware, {text: text for text in marked}),
            ("in training and use", aware, marked),
        ):
            kept = fmean(cut in token_starts(tokenizer, shown[w]) for w, cut in cuts.items())
            pieces = fmean(len(tokenizer.encode(shown[word])) for word in cuts)
            tokens = sum(len(tokenizer.encode(shown[text])) for text in running)
            yield f"| {size:,} | {name} | {kept:.1%} | {pieces:.2f} | {tokens / words:.2f} |"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.measure_subwords", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=sources.DOWNLOADS)
    folder = parser.parse_args().folder
    try:
        texts = [*sources.read("fortunes", folder), *sources.read("glosses", folder).values()]
    except sources.SourceError as error:
        sys.exit(str(error))
    texts = list(dict.fromkeys(text.replace(MARK, "") for text in texts))
    for line in report(texts, head_starts(gold.read(LABELS, "compounds")), SIZES):
        print(line, flush=True)


if __name__ == "__main__":
    main()
