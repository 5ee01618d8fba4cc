"""The features of the ranking model. A morph's cost is their weighted sum, in nats."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from math import log, log1p

from ..bundle.layout import EDGE, Role
from .evidence import Evidence
from .inventory import Word

Vector = dict[str, float]
# The kernel prices these itself, from a bias, the surprisal of the letters and their number.
UNKNOWN_KINDS = ("word", "modifier", "stem", "head")
UNKNOWN_FEATURES = ("bias", "surprisal", "letters", "excess letters")
CASE_FEATURES = ("capital on a word without one", "no capital on a word with one")
_MOST_SURPRISE = 10.0
_NAMES = {Role.INFLECTS: "head", Role.LINKS: "modifier", Role.DERIVES: "base"}


def morph_features(word: Word, role: Role, evidence: Evidence) -> Vector:
    if word.morph.kind != "stem":
        uses = log1p(evidence.affix_uses[word])
        vector = {word.morph.kind: 1.0, f"{word.morph.kind} uses": uses, f"affix {word.name}": 1.0}
        return vector | ({f"suffix as {_NAMES[role]}": 1.0} if role in _NAMES else {})
    name, entry = _NAMES[role], word.entry
    as_modifier, as_head = evidence.modifier_uses[word], evidence.head_uses[word]
    own, other = (as_head, as_modifier) if role == Role.INFLECTS else (as_modifier, as_head)
    letters = min(len(word.lemma), 9)
    return {
        name: 1.0,
        f"{name} {word.category}": 1.0,
        f"{name} frequency": entry.frequency,
        f"{name} {word.category} frequency": entry.frequency,
        f"{name} unattested": float(not entry.frequency),
        f"{name} induced": float(not entry.sure),
        f"{name} uses": log1p(own),
        f"{name} {word.category} uses": log1p(own),
        f"{name} other uses": log1p(other),
        f"{name} unused": float(not own),
        f"{name} unused though frequent": 0.0 if own else entry.frequency,
        f"{name} of {letters} letters": 1.0,
        f"{name} short uses": log1p(own) if letters < 5 else 0.0,
        f"{name} compound": float(len(word.parts) > 1),
        f"{name} derived": float(bool(word.path) and len(word.parts) == 1),
        f"{name} participle": float(bool(entry.base)),
    }


def link_features(link: str, odds: float) -> Vector:
    return {"link surprisal": min(-log(odds), _MOST_SURPRISE), f"link {link}": 1.0}


def cost(vector: Vector, weights: Mapping[str, float]) -> int:
    # Summed as integers, so that every platform and Python version builds the same bundle.
    return (
        sum([round(1000 * value * weights.get(name, 0.0)) for name, value in vector.items()]) // 10
    )


def trigram_surprisals(words: Iterable[bytes]) -> list[int]:
    """Interpolated with bigrams and single letters."""
    size = EDGE + 1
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
            odds = (after_one[letter] + 5 * singles[letter] / sum(singles)) / (sum(after_one) + 5)
            odds = (after_two[letter] + 10 * odds) / (sum(after_two) + 10)
            surprisals.append(min(255, round(-10 * log(odds))))
    return surprisals
