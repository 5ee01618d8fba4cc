"""Puts the learned costs on the scale of listed words, and their odds on that of real errors."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from statistics import median

from spacy_dekomp.analysis import confidence, tokens
from spacy_dekomp.analysis.resources import Resources
from spacy_dekomp.analysis.values import LISTED, Reading
from spacy_dekomp.morphology.words import Word

from .choice import Option, fit
from .examples import Example


def unlisted_cost(resources: Resources, compounds: Iterable[Word]) -> float:
    """With it, a listed compound that is composed anew typically costs what it does as listed."""
    gaps = []
    for word in compounds:
        if (case := resources.alphabet.plain_case(word.lemma)) >= 0:
            query = resources.alphabet.word(word.lemma, case)
            listed = resources.lookup.paths(resources.lexicon.shipped, query)
            if listed and (composed := resources.searcher.compose(query)):
                gaps.append(min(p.cost for p in listed) - min(p.cost for p in composed))
    return round(median(gaps) / 100, 2) if gaps else 0.0


def confidence_weights(resources: Resources, examples: Iterable[Example]) -> dict[str, float]:
    """A logistic regression on whether the best reading is right."""
    questions = []
    for example in examples:
        found = tokens.readings(resources, example.form)
        if found[0].source not in LISTED and resources.alphabet.plain_case(example.form) >= 0:
            features = confidence.describe(resources, example.form, found, _agrees_with(found[0]))
            right = example.is_right(found[0])
            questions.append([Option(features, right), Option({}, not right)])
    return fit(questions, penalty=1.0)


def _agrees_with(best: Reading) -> Callable[[Reading], bool]:
    return lambda other: other.part_lemmas() == best.part_lemmas()
