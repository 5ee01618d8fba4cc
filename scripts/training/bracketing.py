"""Questions for the bracketing: where a labelled compound of three or more members is cut."""

from __future__ import annotations

from spacy_dekomp.analysis import cascade
from spacy_dekomp.analysis.resources import Resources
from spacy_dekomp.bundle.layout import Case

from .choice import Option


def question(resources: Resources, word: str, head: str) -> list[Option]:
    reading = cascade.best(resources, resources.alphabet.word(word, Case.TITLE))
    tree = reading.structure() if reading else None
    if tree is None or tree.kind != "compound":
        return []
    choices = resources.cutter.choices(word.lower(), tree.children)
    return [Option(features, cut == len(word) - len(head)) for cut, features in choices]
