"""Scores a derivation in log odds. No source labels derivations: the weights are model-written."""

from __future__ import annotations

from os.path import commonprefix

from spacy_dekomp.compiler.inventory import Inventory
from spacy_dekomp.grammar.formation import ANY_LETTERS, number_of
from spacy_dekomp.morphology.words import Word

from .candidates import Candidate, Option
from .hints import Hints, genders, inflects_alike, is_adjectival, unstressed

_IMPOSSIBLE = -20.0
_STEM_KINDS = {
    "reduced": -1.8,
    "discipline": 1.0,
    "truncated": -0.6,
    "latinate": -0.6,
    "syncopated": -0.2,
    "clipped": -0.2,
}
_SHORT_STEMS = {1: -8.0, 2: -3.0, 3: -0.6}
# A suffix this weak is told from chance only by a base that is clearly the older word.
_FAINT_SUFFIXES = ("-∅/V>N", "-e/V>N", "-t/V>N")


def score(word: Word, candidate: Candidate, inventory: Inventory, hints: Hints) -> float:
    base = next(option for option in candidate if option.word.morph.kind == "stem")
    affixes = [option.word.affix for option in candidate if option is not base]
    total = 1.0 + sum(number_of(affix.statement, "bias") for affix in affixes if affix)
    total -= 2.5 * (len(candidate) - 2)
    total += _agreement(word, candidate) + _plausibility(word, base, hints)
    first, last = candidate[0], candidate[-1]
    if first.word.morph.kind == "prefix":
        total += _prefix(word, candidate)
    if base is not candidate[-1] and any(o.word.name in _FAINT_SUFFIXES for o in candidate[2:]):
        total -= 2.5
    # Erstaun-lich comes from the verb, not from its infinitive used as a noun.
    if base.word.category == "N" and f"{base.word.lemma.lower()}/V" in inventory.by_name:
        total -= 1.5 * (base.surface != base.word.lemma.lower())
    if base.stem:
        following = candidate[candidate.index(base) + 1].word
        assert following.affix
        usable = base.stem.kinds.intersection(following.affix.takes)
        total += max(_STEM_KINDS.get(kind, 0.0) for kind in usable)
        usual = inventory.rules.umlaut[following.affix.statement.get("umlaut")]
        total -= 0.6 * (base.stem.umlaut not in (None, *usual))
        if last.word.name in _FAINT_SUFFIXES:
            total += _faint(word, base)
    elif base.link not in ("", "none"):
        total -= 0.3 if base.link in ("s", "plural", "verb", "clipped", "o") else 2.0
    return total


def _agreement(word: Word, candidate: Candidate) -> float:
    last = candidate[-1].word
    if word.category == "V":
        return 0.0 if last.affix or inflects_alike(word, last) > 0.6 else _IMPOSSIBLE
    if word.category != "N":
        return 0.0
    if is_adjectival(word) and is_adjectival(last) and last.affix:
        return 4.0
    if word.entry.sure and is_adjectival(word) != is_adjectival(last):
        return -6.0
    own, expected = genders(word.entry.types), genders(last.entry.types)
    if own and expected and own.isdisjoint(expected):
        return -7.0 if word.entry.sure else -1.5
    # An infinitive used as a noun is neuter and nothing else, or it is a noun of its own.
    if last.name in ("-en/N", "-n/N") and len(own) > 1:
        return -4.0
    return 1.5 * (inflects_alike(word, last) - 1) if not last.affix or last.lemma else 0.0


def _plausibility(word: Word, base: Option, hints: Hints) -> float:
    if base.unknown:
        return -2.5
    frequency = base.word.entry.frequency if not base.word.affix else 3.0
    total = 0.45 * (min(frequency, 4.5) - 2.5) + 0.5 * min(0, frequency - word.entry.frequency + 1)
    total += min(0, frequency - word.entry.frequency + 2)
    total += _SHORT_STEMS.get(len(base.surface), 0.0) + 0.08 * min(len(base.surface), 14)
    mentioned = hints.mentions(word, base.word)
    total += {True: 1.5, False: -0.5, None: 0.0}[mentioned]
    if base.word.category == "NAME":
        # Mannheim-er is too long to be chance.
        total -= 0.5 if mentioned else -1.5 if len(base.surface) > 6 else 2.0
    if not base.word.entry.sure:
        total -= 0.3 if frequency else 2.0
    if word.lemma.lower().startswith(base.word.lemma.lower()[:3]):
        pairs = [(a, b) for a in hints.sounds(word) for b in hints.sounds(base.word)]
        if pairs and max(len(commonprefix(list(map(unstressed, pair)))) for pair in pairs) < 2:
            total -= 2.0
    return total


def _prefix(word: Word, candidate: Candidate) -> float:
    prefix, entry = candidate[0], word.entry
    assert prefix.word.affix
    if word.category != "V":
        return 0.0
    separable = prefix.word.affix.has("separable")
    if separable != bool(entry.particle) or len(prefix.surface) > (entry.particle or 99):
        return _IMPOSSIBLE
    if len(prefix.surface) == (entry.particle or entry.prefix):
        return 5.0 if ANY_LETTERS not in prefix.word.name else 4.0
    # Particles may stack, and a classical prefix has no mark in the lexicon.
    stacked = candidate[1].word.entry.particle + len(prefix.surface) == entry.particle
    return 4.5 if stacked else 0.0 if word.lemma.endswith("ieren") else _IMPOSSIBLE


def _faint(word: Word, base: Option) -> float:
    verb = base.word.entry
    assert base.stem
    if not verb.sure and verb.frequency < word.entry.frequency:
        return -3.0
    if "verb" not in base.stem.kinds:
        return 2.5
    strong = any(name.startswith("strong") for name in verb.types)
    lead = max(-2.5, min(1.0, verb.frequency - word.entry.frequency))
    return 1.2 * lead + (3.0 if verb.particle or verb.prefix else 1.5 if strong else -1.0)
