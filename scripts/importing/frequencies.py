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
_PRIOR = {"NOUN": 0.01, "PROPN": 0.03, "VERB": 0.002, "ADJ": 0.005, "ADV": 0.5, "INTJ": 0.1}
_CLOSED_CLASS_PRIOR = 2.0
_INFLECTED_DISCOUNT = 0.1
# About this share of the German list's text is English.
_ENGLISH_SHARE = 0.006
# Lemmas above this count per billion words teach how usage spreads over a paradigm.
_RELIABLE = 3000
# The estimate from paradigms weighs as much as this many cased occurrences.
_CASE_SMOOTHING = 4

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
    capitals: dict[str, list[int]] = defaultdict(lambda: [0, 0])
    for word, count in cased_counts.items():
        capitals[word.casefold()][word[0].isupper()] += count

    # At first, only forms with one owner count as evidence.
    shares: list[dict[str, float]] = [{} for _ in entries]
    for form, numbers in sorted(owners.items()):
        for number in numbers:
            shares[number][form] = counts[form] if len(numbers) == 1 else 0.0
    usage = [1.0] * len(kinds)
    for _ in range(_ROUNDS):
        totals = [sum(share.values()) for share in shares]
        masses = [sum(usage[kind] for kind in paradigm.values()) for paradigm in paradigms]
        for form, numbers in owners.items():
            if len(numbers) == 1:
                continue
            claims = []
            for n in numbers:
                chance = usage[paradigms[n][form]] / masses[n]
                expected = chance * max(totals[n] - shares[n][form], 0) / (1.1 - chance)
                prior = _PRIOR.get(entries[n].pos, _CLOSED_CLASS_PRIOR)
                if entries[n].pos in _PRIOR and form != entries[n].lemma.casefold():
                    prior *= _INFLECTED_DISCOUNT
                claims.append(min(expected, 3 * counts[form]) + prior * counts[form])
            upper = [entries[n].lemma[0].isupper() for n in numbers]
            for n, part in zip(numbers, _divide(claims, upper, capitals[form]), strict=True):
                shares[n][form] = part * counts[form]
        usage = _usage(paradigms, shares, len(kinds))
    totals = [sum(share.values()) for share in shares]
    return [round(max(log10(total), 0.1), 1) if total else 0.0 for total in totals]


def _paradigm(entry: Entry, kinds: dict[_Kind, int]) -> dict[str, int]:
    cells: dict[str, tuple[str, ...]] = {}
    for form, edit in zip(entry.forms(), entry.pattern, strict=True):
        cells[form.casefold()] = cells.get(form.casefold(), ()) + edit.cells
    pos = entry.pos + ("+" if entry.base else "") + ("|" if entry.particle else "")
    return {form: kinds.setdefault((pos, found), len(kinds)) for form, found in cells.items()}


def _divide(claims: list[float], upper: list[bool], seen: list[int]) -> list[float]:
    """Parts in proportion to the claims, corrected by how often the form has a capital."""
    by_case = [0.0, 0.0]
    for claim, case in zip(claims, upper, strict=True):
        by_case[case] += claim
    if not all(by_case):
        return [claim / sum(by_case) for claim in claims]
    parts = [
        (count + _CASE_SMOOTHING * claimed / sum(by_case)) / (sum(seen) + _CASE_SMOOTHING)
        for count, claimed in zip(seen, by_case, strict=True)
    ]
    return [parts[case] * claim / by_case[case] for claim, case in zip(claims, upper, strict=True)]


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
