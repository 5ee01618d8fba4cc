"""Learns where a compound of three or more members is cut."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from itertools import product

from spacy_dekomp.analysis import cascade
from spacy_dekomp.analysis.resources import Resources
from spacy_dekomp.morphology.words import Word

from ..importing.labels import is_held_out
from .choice import Option, fit, report, score
from .partners import partner_vectors

_HABIT = "habit in listed words"
_BEFORE, _AFTER = ("closes", "modifies"), ("opens", "heads")
# A weight of single members that is smaller than this is not worth its room.
_LEAST = 0.05


def learn(
    resources: Resources, words: Sequence[Word], top_cuts: Mapping[str, int]
) -> dict[str, float]:
    """What stands in for a lemma while learning is added up to one weight for it."""
    habits = fit(list(_listed_questions(words, top_cuts)), penalty=1.0)
    stand_ins = {name: {_HABIT: weight} for name, weight in habits.items() if _is_own(name)}
    for roles, vectors in zip((_BEFORE, _AFTER), partner_vectors(words), strict=True):
        for role, (lemma, vector) in product(roles, vectors.items()):
            features = stand_ins.setdefault(f"{role} {lemma}", {})
            features |= {f"partners {number} {role}": value for number, value in enumerate(vector)}
    questions: dict[bool, list[list[Option]]] = {False: [], True: []}
    for word, cut in top_cuts.items():
        if len(question := _question(resources, word, cut, stand_ins)) > 1:
            questions[is_held_out(word)].append(question)
    learned = fit(questions[False], penalty=1.5)
    report("Held-out bracketings", questions[True], learned)
    weights = {n: w for n, w in learned.items() if n != _HABIT and not n.startswith("partners ")}
    for name, features in stand_ins.items():
        weights[name] = round(weights.get(name, 0.0) + score(Option(features, True), learned), 2)
    return {n: w for n, w in sorted(weights.items()) if abs(w) >= _LEAST or not _is_own(n)}


def _is_own(name: str) -> bool:
    return name.partition(" ")[0] in (*_BEFORE, *_AFTER, "parts")


def _listed_questions(words: Iterable[Word], labelled: Container[str]) -> Iterator[list[Option]]:
    """A listed compound's constituents are listed too, so it can teach only its lemmas' habits."""
    for word in words:
        if len(word.parts) < 3 or word.lemma in labelled or is_held_out(word.lemma):
            continue
        if [piece.word.morph.kind for piece in word.path] == ["stem", "stem"]:
            lemmas, last = [lemma for lemma, _ in word.parts], len(word.parts) - 1
            yield [
                Option(
                    {
                        f"{'closes' if cut > 1 else 'modifies'} {lemmas[cut - 1]}": 1,
                        f"{'opens' if cut < last else 'heads'} {lemmas[cut]}": 1,
                        "first cut": cut == 1,
                        "last cut": cut == last,
                    },
                    word.parts[cut][1] == len(word.path[0].surface),
                )
                for cut in range(1, last + 1)
            ]


def _question(
    resources: Resources, word: str, top_cut: int, stand_ins: Mapping[str, Mapping[str, float]]
) -> list[Option]:
    case = resources.alphabet.plain_case(word)
    reading = cascade.best(resources, resources.alphabet.word(word, case)) if case >= 0 else None
    tree = reading.structure() if reading else None
    if tree is None or tree.kind != "compound":
        return []
    return [
        Option(features, cut == top_cut, shared=[stand_ins[n] for n in features if n in stand_ins])
        for cut, features in resources.cutter.choices(word.lower(), tree.children)
    ]
