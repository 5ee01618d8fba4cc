"""Learns when a verb and a possible particle make one verb."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

from spacy_dekomp.context.chooser import Chooser
from spacy_dekomp.context.particles import Pairing

from ..choice import Option, fit
from .labels import PARTICLE, Sentence

_PENALTY = 0.5


def learn(chooser: Chooser, examples: Iterable[Sentence]) -> dict[str, int]:
    """From the particles that the chooser's lattice finds, rightly or not."""
    options, questions = cache(lambda text: chooser.options(text)[0]), []
    for example in examples:
        if example.marks_particles and not example.tagged:
            words = [options(label.text) for label in example.labels]
            choices = chooser.model.lattice.choose(words, bytes(len(words)))
            for index, fields in chooser.pairer.pairings(choices).items():
                if weighed := chooser.particles.weighed(Pairing(*fields)):
                    right = example.labels[index].roles == PARTICLE
                    questions.append([Option(weighed[1], right), Option({}, not right)])
    return {name: round(100 * weight) for name, weight in fit(questions, _PENALTY).items()}
