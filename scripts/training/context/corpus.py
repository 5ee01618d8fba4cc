"""All that the model learns from: the labelled sentences, and copies that are written otherwise."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Sequence
from pathlib import Path

from . import treebanks, written
from .labels import NAME, NOUN, VERBAL, Sentence

FOLDS = 5
# Neighbouring sentences share their words, so they are held out together.
_BLOCK = 10
_WRITTEN_WEIGHT = 2.0
_COPY_WEIGHT = 0.5
_RAW_TEXTS, _LEAST_RAW_WORDS = 4000, 8


def examples(
    folder: Path, sentences: Path, names: written.Names, namers: Container[str], fold: int
) -> Iterator[Sentence]:
    """`namers` are the words, in lower case, after which a proper noun is a person's name."""
    for source, name in treebanks.FILES.items():
        for number, example in enumerate(treebanks.read(folder / f"{name}.conllu", source)):
            example = _with_persons(example, namers)
            example = example._replace(held_out=number // _BLOCK % FOLDS == fold)
            yield example
            yield example._replace(tagged=True, weight=_COPY_WEIGHT)
            yield from _copies(example, number, every=3)
            yield from _elliptical(example)
            if any(label.roles == NAME for label in example.labels):
                yield _renamed(example, names, namers)
    for path in sorted(sentences.glob("*.txt")):
        for number, filled in enumerate(written.read(path, names)):
            for example in filled:
                example = example._replace(weight=_WRITTEN_WEIGHT, held_out=number % FOLDS == fold)
                yield example
                yield from _copies(example, number, every=4 if len(filled) > 1 else 1)


def raw_examples(texts: Sequence[str], namers: Container[str]) -> Iterator[Sentence]:
    """An even sample of those that are long enough for a clause, and name no person."""
    usable = [text for text in texts if text.count(" ") >= _LEAST_RAW_WORDS and ", " in text]
    for number, text in enumerate(usable[:: max(1, len(usable) // _RAW_TEXTS)]):
        example = written.unmarked(text)._replace(weight=_COPY_WEIGHT)
        if not any(label.text.lower() in namers for label in example.labels if label.capital):
            yield example
            yield from _copies(example, number, every=2)


def _with_persons(example: Sentence, namers: Container[str]) -> Sentence:
    labels = list(example.labels)
    surnames = {
        label.text
        for before, label in zip(labels, labels[1:], strict=False)
        if label.pos == "PROPN" and before.text.lower() in namers and label.text.istitle()
    }
    for index, label in enumerate(labels):
        if label.pos == "PROPN" and label.text in surnames:
            labels[index] = label._replace(roles=NAME)
    return example._replace(labels=tuple(labels))


def _renamed(example: Sentence, names: written.Names, namers: Container[str]) -> Sentence:
    """Few real surnames look like words, and those are the ones that need the model."""
    labels = [
        label._replace(text=names.fill("surname"), lemmas=frozenset())
        if label.roles == NAME and label.text.lower() not in namers
        else label
        for label in example.labels
    ]
    return example._replace(source="renamed", labels=tuple(labels), weight=_COPY_WEIGHT)


def _elliptical(example: Sentence) -> Iterator[Sentence]:
    """Without the noun between an adjective and a verb: die anderen wissen. Treebanks have too few
    of these to show that the missing capital outweighs the adjective."""
    labels = example.labels
    for index in range(1, len(labels) - 1):
        before, noun, after = labels[index - 1 : index + 2]
        if before.pos == "ADJ" and noun.roles == NOUN and after.roles and after.roles <= VERBAL:
            yield example._replace(source="elliptical", labels=labels[:index] + labels[index + 1 :])


def _copies(example: Sentence, number: int, every: int) -> Iterator[Sentence]:
    """As people type: in lower case, without the last mark, or shouting."""
    labels = example.labels
    if number % 2 and len(labels) > 2 and not labels[-1].text[0].isalnum():
        labels = labels[:-1]
    styles: dict[str, Callable[[str], str]] = {}
    styles |= {"lower case": str.lower} if number % every == 0 else {}
    styles |= {"upper case": str.upper} if number % (10 * every) == 1 else {}
    styles |= {"no last mark": str} if number % (4 * every) == 3 else {}
    for name, style in styles.items():
        restyled = tuple(label._replace(text=style(label.text)) for label in labels)
        source = f"{example.source}, {name}"
        yield example._replace(source=source, labels=restyled, weight=example.weight * _COPY_WEIGHT)
