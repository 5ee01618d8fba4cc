"""The features of the ranking model. A morph's cost is their weighted sum, in nats."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from math import log, log1p

from ..bundle.layout import EDGE, Role
from .evidence import Evidence
from .words import Word

Vector = dict[str, float]
# All that the cost of a stem depends on, so that stems which are alike are priced once.
Traits = tuple[str, float, bool, int, int, int, bool, bool, bool, str]
# The kernel prices these itself, from a bias, the surprisal of the letters and their number.
UNKNOWN_KINDS = ("word", "modifier", "stem", "head", "name")
UNKNOWN_FEATURES = ("bias", "surprisal", "letters", "excess letters", "lower case")
# What any other reading costs more than a listed word.
UNLISTED = "unlisted"
CASE_FEATURES = ("capital on a word without one", "no capital on a word with one")
# A base that an affix does not prefer: schrumpf-bar.
VIOLATION = "violation"
_NAMES = {Role.INFLECTS: "head", Role.LINKS: "modifier", Role.DERIVES: "base"}


def morph_features(word: Word, role: Role, evidence: Evidence) -> Vector:
    if word.morph.kind != "stem":
        violates = word.affix.violates if word.affix else ""
        name, kind = violates or word.name, word.morph.kind
        vector = {kind: 1.0, f"{kind} uses": log1p(evidence.affix_uses[name]), f"affix {name}": 1.0}
        if violates:
            vector[VIOLATION] = 1.0
        return vector | ({f"suffix as {_NAMES[role]}": 1.0} if role in _NAMES else {})
    return stem_features(stem_traits(word, evidence), role) | {own_feature(word, role): 1.0}


def own_feature(word: Word, role: Role) -> str:
    """It holds what the other features miss, such as that a word often ends others by chance."""
    return f"{_NAMES[role]}: {word.name}"


def word_of_feature(name: str) -> str:
    """Empty unless it is a word's own feature."""
    return name.partition(": ")[2]


def stem_traits(word: Word, evidence: Evidence) -> Traits:
    entry, last = word.entry, word.path[-1].word.affix if word.path else None
    return (
        "acronym" if word.is_acronym else word.category,
        entry.frequency,
        entry.sure,
        evidence.modifier_uses.get(word, 0),
        evidence.head_uses.get(word, 0),
        min(len(word.lemma), 9),
        len(word.parts) > 1,
        bool(word.path),
        bool(entry.base),
        word.path[-2].word.category if last and last.is_silent and not entry.base else "",
    )


def stem_features(traits: Traits, role: Role) -> Vector:
    name = _NAMES[role]
    category, frequency, sure, as_modifier, as_head, letters = traits[:6]
    compound, composed, participle, converted_from = traits[6:]
    own, other = (as_head, as_modifier) if role == Role.INFLECTS else (as_modifier, as_head)
    return {
        name: 1.0,
        f"{name} {category}": 1.0,
        f"{name} frequency": frequency,
        f"{name} {category} frequency": frequency,
        f"{name} unattested": float(not frequency),
        f"{name} induced": float(not sure),
        f"{name} uses": log1p(own),
        f"{name} {category} uses": log1p(own),
        f"{name} other uses": log1p(other),
        f"{name} unused": float(not own),
        f"{name} {category} unused": float(not own),
        f"{name} {category} letters": letters / 3,
        f"{name} unused though frequent": 0.0 if own else frequency,
        f"{name} of {letters} letters": 1.0,
        f"{name} short uses": log1p(own) if letters < 5 else 0.0,
        f"{name} compound": float(compound),
        f"{name} derived": float(composed and not compound),
        f"{name} participle": float(participle),
        f"{name} {category} from {converted_from}": float(bool(converted_from)),
        f"{name} {category} from {converted_from} uses": log1p(own) if converted_from else 0.0,
    }


def link_features(link: str, odds: float, most_surprisal: float) -> Vector:
    return {"link surprisal": min(-log(odds), most_surprisal), f"link {link}": 1.0}


def cost(vector: Vector, weights: Mapping[str, float]) -> int:
    # Summed as integers, so that every platform and Python version builds the same bundle.
    weighted = (value * weights.get(name, 0.0) for name, value in vector.items() if value)
    return sum([round(1000 * each) for each in weighted]) // 10


def trigram_surprisals(words: Iterable[bytes], smoothing: Sequence[int]) -> list[int]:
    """Interpolated with bigrams and single letters."""
    size, (for_two, for_three) = EDGE + 1, smoothing
    counts = [0] * size**3
    for word in words:
        history = EDGE * size + EDGE
        for letter in (*word, EDGE):
            counts[history * size + letter] += 1
            history = history % size * size + letter
    bigrams = [sum(counts[pair :: size * size]) for pair in range(size * size)]
    singles = [sum(bigrams[letter::size]) + 1 for letter in range(size)]
    surprisals = []
    for history in range(size * size):
        after_two = counts[history * size : (history + 1) * size]
        after_one = bigrams[history % size * size : (history % size + 1) * size]
        for letter in range(size):
            prior = for_two * singles[letter] / sum(singles)
            odds = (after_one[letter] + prior) / (sum(after_one) + for_two)
            odds = (after_two[letter] + for_three * odds) / (sum(after_two) + for_three)
            surprisals.append(min(255, round(-10 * log(odds))))
    return surprisals
