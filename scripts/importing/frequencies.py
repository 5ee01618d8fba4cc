"""Shares the frequency of each case-folded form among the lemmas that have that form.

A lemma's claim on a form is what its other forms lead one to expect. Plain EM would let a rare
noun (das Ist) absorb whatever a frequent word's model leaves unexplained; leaving the form itself
out of the estimate prevents that.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import log10

from spacy_dekomp.grammar.lexicon import Entry

_ROUNDS = 5
# The part of a form's count that a lemma claims with no other evidence.
_PRIOR = {"NOUN": 0.01, "PROPN": 0.004, "VERB": 0.002, "ADJ": 0.005, "ADV": 0.5, "INTJ": 0.1}
_CLOSED_CLASS_PRIOR = 3.0
_INFLECTED_DISCOUNT = 0.1
# About this share of the German list's text is English.
_ENGLISH_SHARE = 0.006
# Lemmas above this count per billion words teach how usage spreads over a paradigm.
_RELIABLE = 3000
# The estimate from paradigms weighs as much as this many cased occurrences.
_CASE_SMOOTHING = 4
# Definitions are a genre of their own, so their capitals do not decide alone.
_CASE_WEIGHT = 0.65
# A noun is at most this many times as frequent in other text as in definitions.
_GENRE_FACTOR = 5
# A verb is at most this many times as frequent as its past forms. More than that comes from an
# unlisted word that looks like its imperative (time, game).
_MOST_PER_PAST_FORM = 60

# A part of speech and the cells of one form.
_Kind = tuple[str, tuple[str, ...]]


def lemma_frequencies(
    entries: Sequence[Entry],
    german: dict[str, float],
    english: dict[str, float],
    cased_counts: Counter[str],
) -> list[float]:
    """One Zipf value per entry."""
    counts = {
        form: max(10**zipf - _ENGLISH_SHARE * 10 ** english.get(form, 0), 0.05 * 10**zipf)
        for form, zipf in german.items()
    }
    kinds: dict[_Kind, int] = {}
    paradigms = [_paradigm(entry, kinds) for entry in entries]
    owners: dict[str, list[int]] = defaultdict(list)
    for number, paradigm in enumerate(paradigms):
        for form in paradigm.keys() & counts.keys():
            owners[form].append(number)
    cases: dict[str, Counter[int]] = defaultdict(Counter)
    for word, count in cased_counts.items():
        cases[word.casefold()][_case(word)] += count

    ceiling = _GENRE_FACTOR * 1e9 / max(cased_counts.total(), 1)  # per cased occurrence

    # At first, only forms with one owner count as evidence.
    shares: list[dict[str, float]] = [{} for _ in entries]
    for form, numbers in sorted(owners.items()):
        for number in numbers:
            shares[number][form] = counts[form] if len(numbers) == 1 else 0.0
    unshared = [sum(share.values()) for share in shares]
    usage = [1.0] * len(kinds)
    for _ in range(_ROUNDS):
        totals = [sum(share.values()) for share in shares]
        masses = [sum(usage[kind] for kind in paradigm.values()) for paradigm in paradigms]
        for form, numbers in owners.items():
            if len(numbers) == 1:
                continue
            claims = []
            for n in numbers:
                # A name that shares both its forms with a noun would vouch for itself.
                others = unshared[n] if entries[n].pos == "PROPN" else totals[n] - shares[n][form]
                chance = usage[paradigms[n][form]] / masses[n]
                expected = chance * max(others, 0) / (1.1 - chance)
                claim = min(expected / counts[form], 3) + _prior(entries[n], form)
                # A word that is marked as rare leaves the form to the others.
                given = entries[n].frequency
                claims.append(claim * min(1, 10**given / counts[form]) ** 2 if given else claim)
            parts = _divide(
                claims, [entries[n] for n in numbers], cases[form], ceiling / counts[form]
            )
            for n, part in zip(numbers, parts, strict=True):
                shares[n][form] = part * counts[form]
        usage = _usage(paradigms, shares, len(kinds))
    totals = [_total(entry, share) for entry, share in zip(entries, shares, strict=True)]
    return [round(max(log10(total), 0.1), 1) if total else 0.0 for total in totals]


def _case(word: str) -> int:
    return word[0].isupper() + word.isupper()


def _prior(entry: Entry, form: str) -> float:
    if entry.pos not in _PRIOR:
        return _CLOSED_CLASS_PRIOR
    plain = form == entry.lemma.casefold() and not entry.lemma.isupper()
    return _PRIOR[entry.pos] * (1 if plain else _INFLECTED_DISCOUNT)


def _total(entry: Entry, share: dict[str, float]) -> float:
    if entry.pos != "VERB":
        return sum(share.values())
    past = dict.fromkeys(
        form.casefold()
        for form, edit in zip(entry.forms(), entry.pattern, strict=True)
        if "Tense=Past" in edit.cells[0]
    )
    return min(sum(share.values()), _MOST_PER_PAST_FORM * (5 + sum(share.get(f, 0) for f in past)))


def _paradigm(entry: Entry, kinds: dict[_Kind, int]) -> dict[str, int]:
    cells: dict[str, tuple[str, ...]] = {}
    for form, edit in zip(entry.forms(), entry.pattern, strict=True):
        cells[form.casefold()] = cells.get(form.casefold(), ()) + edit.cells
    pos = entry.pos + ("+" if entry.base else "") + ("|" if entry.particle else "")
    return {form: kinds.setdefault((pos, found), len(kinds)) for form, found in cells.items()}


def _divide(
    claims: list[float], owners: list[Entry], seen: Counter[int], ceiling: float
) -> list[float]:
    """Parts in proportion to the claims, corrected by how often the form has capitals."""
    parts = [claim / sum(claims) for claim in claims]
    cases = [_case(owner.lemma) for owner in owners]
    claimed: dict[int, float] = defaultdict(float)
    for part, case in zip(parts, cases, strict=True):
        claimed[case] += part
    if len(claimed) == 1:
        return parts
    weights = dict(claimed)
    # Definitions seldom say ich, hast or würde, so they tell nothing about function words.
    if all(owner.pos in _PRIOR for owner in owners):
        for case, part in claimed.items():
            weights[case] *= (seen[case] / part + _CASE_SMOOTHING) ** _CASE_WEIGHT
    total = sum(weights.values())
    for case in weights.keys() - {0}:
        weights[case] = min(weights[case], total * ceiling * (seen[case] + 1))
    total = sum(weights.values())
    return [
        part / claimed[case] * weights[case] / total
        for part, case in zip(parts, cases, strict=True)
    ]


def _usage(
    paradigms: list[dict[str, int]], shares: list[dict[str, float]], kinds: int
) -> list[float]:
    """For each kind of form, its mean part of its lemma's count."""
    parts, lemmas = [0.1] * kinds, [1] * kinds
    for paradigm, share in zip(paradigms, shares, strict=True):
        total = sum(share.values())
        if total > _RELIABLE:
            for form, kind in paradigm.items():
                parts[kind] += share.get(form, 0.0) / total
                lemmas[kind] += 1
    return [part / count for part, count in zip(parts, lemmas, strict=True)]
