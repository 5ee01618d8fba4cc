"""The roles that a reading can play in a sentence, and how well two roles go together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy
from numpy.typing import NDArray

from ..analysis.analyzer import Analyzer
from ..analysis.values import Analysis, Unanalysed
from .german import GERMAN, by_word
from .lattice import MOST_CANDIDATES, Lattice, Trait
from .tags import ADJECTIVAL_PARTICIPLES, parse_features

# The first is also the edge of a sentence.
ROLES: tuple[str, ...] = tuple(GERMAN["follows"])
_NUMBERS = {role: number for number, role in enumerate(ROLES)}
_WORD_ROLES = by_word("words")
_LEMMA_ROLES = by_word("lemmas")
_GOVERNED = by_word("governs")
_SIGNALS = GERMAN["signals"]
_TRAITS = {
    "stop": Trait.ENDS_SENTENCE | Trait.OPENS,
    "comma": Trait.SEPARATES_CLAUSES,
    "quote": Trait.OPENS,
    # A finite verb is often mistaken for one of the last two.
    **dict.fromkeys(
        ("finite", "modal", "imperative", "infinitive", "participle"), Trait.TAKES_PARTICLE
    ),
}
# No context outweighs such a lead.
_BEAM = 6.0
_IMPOSSIBLE = -1000.0
_CELLS = [
    {"Case": case, "Gender": gender, "Number": number}
    for case, gender, number in product(
        ("Nom", "Acc", "Dat", "Gen"), ("Masc", "Fem", "Neut"), ("Sing", "Plur")
    )
]


class Candidate(NamedTuple):
    """One reading of a word in one of its roles, with fields in the order that `Word` reads."""

    reading: int
    lemma: str
    role: int
    # At the start of a sentence, and elsewhere.
    first_score: float
    score: float
    # The cells that it admits after it, and those that it fills.
    offers: int
    needs: int


def new_lattice(particle_labels: frozenset[int], capacity: int) -> Lattice:
    weights = numpy.zeros((len(ROLES), len(ROLES)), dtype=numpy.float32)
    for left, row in GERMAN["follows"].items():
        for *rights, weight in (group.split() for group in row.split(",") if group):
            weights[_NUMBERS[left], [_NUMBERS[right] for right in rights]] = float(weight)
    traits = bytes(_TRAITS.get(role, 0) for role in ROLES)
    tables = (weights, _signal_weights(), traits, _clause_ends())
    return Lattice(*tables, GERMAN["disagreement"], particle_labels, capacity)


def _clause_ends() -> NDArray[numpy.uint8]:
    ends = numpy.zeros((len(ROLES), len(ROLES)), dtype=numpy.uint8)
    for role, beyond in GERMAN["particles"]["before"].items():
        admitted = set(beyond.get("only", ROLES)).difference(beyond.get("not", ()))
        ends[_NUMBERS[role], [_NUMBERS[each] for each in admitted]] = 1
    return ends


def _signal_weights() -> NDArray[numpy.float32]:
    weights = numpy.zeros((len(ROLES), 1 << len(_SIGNALS)), dtype=numpy.float32)
    combinations = numpy.arange(weights.shape[1])
    for bit, signal in enumerate(_SIGNALS):
        for role, weight in signal["favours"].items():
            weights[_NUMBERS[role], combinations >> bit & 1 == 1] += weight
    return weights


def signals(reading: Analysis) -> int:
    """What the word tells about its whole sentence, as a bit for each signal."""
    return sum(1 << bit for bit, each in enumerate(_SIGNALS) if reading.lemma in each["lemmas"])


def readings_of(analyzer: Analyzer, text: str) -> list[Analysis]:
    """The analyser's readings, and the word as written where none explains its capital."""
    readings = analyzer.analyze(text)
    first = readings[0]
    unexplained = text.istitle() and all(each.pos in ("VERB", "ADJ") for each in readings)
    if unexplained and len(first.parts) == 1:
        roles = dict(_inflected_roles(first.pos, first.features))
        pos = "NOUN" if "infinitive" in roles or "attribute" in roles else "PROPN"
        readings.append(Analysis(text, Unanalysed(len(text), text, pos)))
    return readings


def candidates(text: str, readings: Sequence[Analysis], numbers: Sequence[int]) -> list[Candidate]:
    """For the readings with these numbers, in their order."""
    found: list[Candidate] = []
    for number, score in _scores(text, readings, numbers):
        reading = readings[number]
        lemma = text if reading.lemma == text else reading.lemma
        miscapitalised = text.istitle() and lemma[:1].islower()
        for role, offers, needs in _roles(text, reading):
            first = inner = score + _rarity(text, reading, role)
            if miscapitalised:
                first += GERMAN["capital_at_start"]
                inner += GERMAN["capital_inside"].get(role, 0.0)
            elif role == "noun" and len(numbers) > 1 and text.istitle():
                opener = _NUMBERS["first_noun"]
                found.append(Candidate(number, lemma, opener, first, _IMPOSSIBLE, offers, needs))
                first = _IMPOSSIBLE
            found.append(Candidate(number, lemma, _NUMBERS[role], first, inner, offers, needs))
            if role == "determiner" and all(other.pos != "PRON" for other in readings):
                cost, alone = GERMAN["rare"]["determiner_alone"], _NUMBERS["pronoun"]
                found.append(Candidate(number, lemma, alone, first + cost, inner + cost, 0, needs))
    return found[:MOST_CANDIDATES]


def _scores(
    text: str, readings: Sequence[Analysis], numbers: Sequence[int]
) -> Iterator[tuple[int, float]]:
    """The readings that context may choose, with scores that can be compared."""
    best = ceiling = readings[numbers[0]].score
    yield numbers[0], best
    if readings[numbers[0]].source == "unknown":
        return
    for number in numbers[1:]:
        # The analyser's order holds even where its scores say otherwise.
        score = ceiling = min(ceiling, readings[number].score)
        if text.istitle() and (base := _nominalised(readings[number], readings)):
            score = max(score, min(best, base.score + GERMAN["rare"]["nominalisation"]))
        if readings[number].source == "unknown":
            score = best + GERMAN["as_written"][readings[number].pos]
        if score >= best - _BEAM:
            yield number, score


def _nominalised(reading: Analysis, others: Sequence[Analysis]) -> Analysis | None:
    """The verb or adjective that an unlisted noun is a mere use of: zum Bleiben, die Vielen."""
    if reading.source == "composed" and reading.pos == "NOUN":
        for other in others:
            if other.source == "lexicon" and other.pos != "NOUN" and other.lemma == reading.base:
                roles = dict(_inflected_roles(other.pos, other.features))
                same = other.lemma == reading.lemma.lower()
                if "attribute" in roles or ("infinitive" in roles and same):
                    return other
    return None


def _rarity(text: str, reading: Analysis, role: str) -> float:
    """A reading's score counts all forms of its lemma, but some forms are seldom meant."""
    rare: dict[str, float] = GERMAN["rare"]
    if reading.pos in ("VERB", "AUX"):
        if role == "attribute":
            return rare["declined_participle"]
        if role == "participle" and text.lower() in ADJECTIVAL_PARTICIPLES:
            return rare["adjectival_participle"]
        # The augment is likelier than a prefix that looks the same: gehört, gebraucht.
        if role == "participle" and reading.lemma.startswith(GERMAN["participles"]["augment"]):
            return rare[role] + rare["prefix_like_augment"]
    if role == "predicate" and "Degree=Cmp" in reading.features:
        return rare["comparative"]
    return rare.get(role, 0.0)


def _roles(text: str, reading: Analysis) -> Iterator[tuple[str, int, int]]:
    """Each role with the cells that it offers and needs."""
    lowered, pos = text.lower(), reading.pos
    governed = _cell_mask(_GOVERNED[lowered]) if pos == "ADP" and lowered in _GOVERNED else 0
    if lowered in _WORD_ROLES:
        yield _WORD_ROLES[lowered], governed, 0
    elif text.isspace() and text.count("\n") > 1:
        yield "stop", 0, 0
    elif pos == "X":
        yield "name" if text.istitle() else "other", 0, 0
    else:
        for role, cells in _inflected_roles(pos, reading.features):
            if role in ("finite", "determiner"):
                role = _LEMMA_ROLES.get(reading.lemma, role)
            yield role, cells if role in ("determiner", "attribute") else governed, cells


@lru_cache(4096)
def _inflected_roles(pos: str, features: tuple[str, ...]) -> tuple[tuple[str, int], ...]:
    cells: dict[str, int] = {}
    for cell in features or ("",):
        role = _role(pos, cell)
        cells[role] = cells.get(role, 0) | _cell_mask(cell)
    return tuple(cells.items())


def _role(pos: str, cell: str) -> str:
    if pos == "PRON" and "Person=" in cell:
        return "subject" if "Case=Nom" in cell else "object"
    if pos not in ("ADJ", "VERB", "AUX"):
        role: str = GERMAN["roles"].get(pos, "other")
        return role
    if "Case=" in cell:
        return "attribute"
    if pos == "ADJ" or "Tense=Pres|VerbForm=Part" in cell:
        return "predicate"
    if "VerbForm=Fin" in cell:
        return "imperative" if "Mood=Imp" in cell else "finite"
    return "participle" if "VerbForm=Part" in cell else "infinitive"


@lru_cache(4096)
def _cell_mask(features: str) -> int:
    """A bit for each combination of case, gender and number. None for a form without case."""
    values = parse_features(features)
    if "Case" not in values:
        return 0
    return sum(
        1 << bit
        for bit, cell in enumerate(_CELLS)
        if all(name not in values or value in values[name] for name, value in cell.items())
    )
