"""The evidence for one way to read a listed word as a compound."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterable, Mapping, Sequence
from math import nan

from spacy_dekomp.morphology.words import Word

from .candidates import Candidate, Option, members
from .hints import PRIMARY, SECONDARY, Hints, genders, inflects_alike, unstressed

_CATEGORIES = ("N", "NAME", "A", "V", "ADV", "NUM", "CF")
# This many features, at the start of a row, come from dictionaries that lack many words.
DICTIONARY_FEATURES = 9
# The columns in which a higher value can only speak for a candidate.
RISING = (0, 1, 2, 3, 4, 7, 8, *range(9, 16), 18, 21, 22, 25)


class Usage:
    """How often members are used. Only labels may tell homographs apart, or errors would breed."""

    def __init__(self, chosen: Mapping[Word, Candidate], labelled: Container[Word]) -> None:
        self._uses = {word: Counter(_uses(c, word in labelled)) for word, c in chosen.items()}
        self._counts = Counter(use for uses in self._uses.values() for use in uses.elements())

    def without(self, word: Word) -> tuple[Counter[object], Counter[object]]:
        """All counts, and those to take off so that a word is no evidence for itself."""
        return self._counts, self._uses.get(word, Counter())


def _uses(candidate: Candidate, labelled: bool) -> Iterable[object]:
    *modifiers, head = members(candidate)
    yield ("head", _name(head))
    for *_, last in modifiers:
        yield ("surface", last.surface)
        if labelled:
            yield from (("modifier", last.word.name), ("form", last.word.name, last.surface))
            yield from (("ending", _ending(last)), ("link", _ending(last), last.link))
            yield ("labelled surface", last.surface)


def _ending(option: Option) -> tuple[str, ...]:
    return (option.word.category, *option.word.entry.types[:1], option.word.lemma[-2:])


def _name(member: Candidate) -> str:
    return " ".join(option.word.name for option in member)


def describe(
    word: Word, candidates: Sequence[Candidate], derivation: float, usage: Usage, hints: Hints
) -> list[list[float]]:
    """A row for each candidate. Its second half says how it compares with its rivals."""
    counts, own = usage.without(word)
    rows = []
    for candidate in candidates:
        *modifiers, head = members(candidate)
        stems = [next(o for o in member if o.word.morph.kind == "stem") for member in modifiers]
        core = next(option for option in head if option.word.morph.kind == "stem")
        head_uses = counts["head", _name(head)] - own["head", _name(head)]
        described = [_modifier(member[-1], counts, own, hints) for member in modifiers]
        rows.append(
            [
                *_dictionary(word, stems, head, hints),
                *(min(values) for values in zip(*described, strict=True)),
                head_uses,
                *_member(core, hints),
                len(candidate),
                len(modifiers),
                len(head),
                max(map(len, modifiers)),
                _CATEGORIES.index(word.category),
                len(word.lemma),
                word.entry.frequency,
                max(0.0, hints.english.get(word.lemma.lower(), 0.0) - word.entry.frequency),
                derivation,
            ]
        )
    # Uses of the modifier's letters, uses of the head, length of the head.
    telling = [DICTIONARY_FEATURES + offset for offset in (0, 12, 14)]
    sound = [n for n, candidate in enumerate(candidates) if _is_sound(candidate, rows[n])]
    fewest = min((len(candidates[n]) for n in sound), default=9)
    best = [max((rows[n][column] for n in sound), default=0.0) for column in telling]
    for row, candidate in zip(rows, candidates, strict=True):
        row += [(row[column] + 1) / (most + 1) for column, most in zip(telling, best, strict=True)]
        row += [len(sound), len(candidate) - fewest, *_homographs(candidate, candidates)]
    return rows


def _homographs(candidate: Candidate, rivals: Sequence[Candidate]) -> list[float]:
    """How the first member fares against other words that are spelt like it: Schlaf, schlafen."""
    first = candidate[0]
    others = [
        rival[0]
        for rival in rivals
        if rival[0].surface == first.surface and rival[0].word is not first.word
    ]
    if not others:
        return [nan, nan, nan]
    strongest = max(others, key=lambda option: option.word.entry.frequency)
    lead = first.word.entry.frequency - strongest.word.entry.frequency
    return [lead, _CATEGORIES.index(strongest.word.category or "CF"), strongest.link == "none"]


def _is_sound(candidate: Candidate, row: Sequence[float]) -> bool:
    """All members are listed, and the gender does not speak against it."""
    return not any(option.unknown for option in candidate) and row[0] != 0


def _member(option: Option, hints: Hints) -> list[float]:
    entry = option.word.entry
    return [
        hints.frequencies.get(option.surface, 0.0) if option.unknown else entry.frequency,
        len(option.surface),
        float(option.unknown),
        float(entry.sure),
        _CATEGORIES.index(option.word.category),
        float(bool(entry.base or entry.particle)),
    ]


def _modifier(
    option: Option, counts: Counter[object], own: Counter[object], hints: Hints
) -> list[float]:
    name, ending = option.word.name, _ending(option)
    keys = ("modifier", name), ("form", name, option.surface), ("link", ending, option.link)
    uses, form, link, alike = (counts[key] - own[key] for key in (*keys, ("ending", ending)))
    prior = (link + 0.01) / (alike + 1)
    plain = float(option.link in ("none", "verb"))
    spelt, labelled = (
        counts[kind, option.surface] - own[kind, option.surface]
        for kind in ("surface", "labelled surface")
    )
    habits = [spelt, form, prior, (form + prior) / (uses + 1), (form + 0.5) / (labelled + 1)]
    return [*habits, plain, *_member(option, hints)]


def _dictionary(word: Word, stems: Sequence[Option], head: Candidate, hints: Hints) -> list[float]:
    last = head[-1]
    gender = forms = nan
    if word.entry.sure and not last.unknown:
        own, expected = genders(word.entry.types), genders(last.word.entry.types)
        gender = float(not own.isdisjoint(expected)) if own and expected else nan
        forms = inflects_alike(word, last.word)
    sounds = hints.sounds(word)
    ends = starts = stressed = initial = marks = nan
    if sounds:
        initial = float(any(sound.startswith(PRIMARY) for sound in sounds))
        marks = max(sound.count(PRIMARY) + sound.count(SECONDARY) for sound in sounds)
        if heads := [unstressed(sound) for sound in hints.sounds(last.word) if len(head) == 1]:
            ends = float(any(unstressed(sound).endswith(tuple(heads)) for sound in sounds))
            stressed = float(any(_stressed_at(sound, len(h)) for sound in sounds for h in heads))
        if firsts := [unstressed(sound)[:3] for sound in hints.sounds(stems[0].word)]:
            starts = float(any(unstressed(sound).startswith(tuple(firsts)) for sound in sounds))
    mentioned = [hints.mentions(word, option.word) for option in (stems[0], head[0])]
    glossed = [nan if value is None else float(value) for value in mentioned]
    return [gender, forms, ends, starts, stressed, initial, marks, *glossed]


def _stressed_at(sounds: str, from_end: int) -> bool:
    cut = len(sounds)
    while cut and len(unstressed(sounds[cut:])) < from_end:
        cut -= 1
    return sounds[:cut].endswith((PRIMARY, SECONDARY))
