"""Measures a model on examples, through the component's own code."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from statistics import fmean
from typing import Any

from spacy.tokens import Doc
from spacy.vocab import Vocab

from spacy_dekomp.context.chooser import Chooser
from spacy_dekomp.pipeline.annotator import Annotator
from spacy_dekomp.pipeline.vocabulary import FINDER, Vocabulary

from .labels import NAME, PARTICLE, Sentence

_OPEN_CLASSES = ("NOUN", "VERB", "ADJ", "ADV")


def verdicts(chooser: Chooser, examples: Iterable[Sentence]) -> Iterator[tuple[str, bool, str]]:
    """The name of a measure, whether an item of it is right, and the item."""
    annotator, vocab = Annotator(Vocabulary.of(None, "full"), False, chooser), Vocab()
    for example in examples:
        words = [label.text for label in example.labels]
        tags: Any = [label.pos for label in example.labels] if example.tagged else None
        annotator.annotate(doc := Doc(vocab, words=words, pos=tags))
        source = example.source + ", tagged" * example.tagged
        found = [FINDER.values(token) for token in doc]
        for token, label, values in zip(doc, example.labels, found, strict=True):
            lemma, around = values.lemma.casefold(), doc[max(0, token.i - 3) : token.i + 4]
            item = f"{label.text}\t{'|'.join(sorted(label.lemmas))}\t{values.lemma}\t{around}"
            if label.roles == NAME and label.text.istitle():
                kept = label.text.casefold() in (lemma, lemma + "s")
                yield f"{source}: persons kept", kept and len(FINDER.parts(token)) == 1, item
            elif label.pos in _OPEN_CLASSES:
                yield f"{source}: lemmas", lemma in label.lemmas, item
            elif label.roles == {"imperative"}:
                yield f"{source}: imperatives", values.lemma.islower(), item
        wanted = sum(label.roles == PARTICLE for label in example.labels)
        joined = sum(each.full_lemma != each.lemma and each.text.isalpha() for each in found)
        if example.marks_particles and (wanted or joined):
            yield f"{source}: sentences with particles", wanted == joined, f"{joined}\t{doc}"


def report(chooser: Chooser, examples: Iterable[Sentence]) -> None:
    by_measure = defaultdict(list)
    for measure, right, _ in verdicts(chooser, examples):
        by_measure[measure].append(right)
    for measure, values in sorted(by_measure.items()):
        print(f"{measure:<48}{100 * fmean(values):7.2f}  of {len(values)}")
