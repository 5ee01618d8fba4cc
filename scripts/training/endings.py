"""Rules from the tail of an unknown form to its lemma, as rare listed words show them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from os.path import commonprefix

from spacy_dekomp.compiler.inventory import Inventory
from spacy_dekomp.morphology.words import Word

from .examples import RARE, plain_forms

# The share of a word's uses that its lemma has, where it has other forms too.
_AS_LEMMA = {"N": 0.6, "A": 0.3, "V": 0.4}
# The share of a word's uses that are not cased as its lemma is.
_OTHER_CASE = 0.1
# A tail leans on the next shorter one as on so many words, and needs as many to have a rule.
_SMOOTHING = 2.0
_SURE = 0.6
_DOUBT = ""

# A text, the way to its lemma, and how much it counts.
_Seen = tuple[str, str, float]


def learn(inventory: Inventory) -> dict[str, dict[str, str]]:
    longest = inventory.settings["analogy"]["longest_rule"]
    words = [
        word
        for word in inventory.words
        if word.category in _AS_LEMMA
        and word.entry.sure
        and len(word.parts) == 1
        and word.entry.frequency < RARE
        and word.lemma.isalpha()
        and not word.is_acronym
        # What an unknown verb's participle is like, only the attested ones show.
        and (word.entry.frequency or not word.entry.base)
    ]
    forms = [(word.lemma[0].isupper(), seen) for word in words for seen in _forms(word)]
    tables = {"modifier": list(_modifiers(inventory))}
    for name, title in (("title", True), ("lower", False)):
        tables[name] = [
            (form, way, count * (1 if upper == title else _OTHER_CASE))
            for upper, (form, way, count) in forms
        ]
    return {name: _rules(seen, longest) for name, seen in tables.items()}


def _forms(word: Word) -> Iterator[_Seen]:
    lemma, share = word.lemma.lower(), _AS_LEMMA[word.category]
    plain = plain_forms(word)
    forms = [
        (form.lower(), edit)
        for form, edit in zip(word.entry.forms(), word.entry.pattern, strict=True)
        if form in plain and form != word.lemma and not edit.infix
    ]
    yield lemma, f"{word.entry.pos}  ", share
    # A form that fills more cells is commoner.
    total = sum(len(edit.cells) for _, edit in forms)
    for form, edit in forms:
        kept = len(commonprefix([form, lemma]))
        way = f"{word.entry.pos} {form[kept:]} {lemma[kept:]}"
        yield form, way, (1 - share) * len(edit.cells) / total


def _modifiers(inventory: Inventory) -> Iterator[_Seen]:
    """Only a link that is added is taken off again."""
    compounds = (word.path for word in inventory.words if len(word.parts) > 1 and word.path)
    pieces = {path[0] for path in compounds if path[1:] and path[1].word.morph.kind == "stem"}
    for word, surface in sorted(pieces, key=lambda piece: (piece.word.name, piece.surface)):
        if word.entry.frequency < RARE + 1 and len(word.parts) == 1:
            lemma = word.lemma.lower()
            yield surface, surface[len(lemma) :] if surface.startswith(lemma) else "", 1.0


def _rules(seen: Iterable[_Seen], longest: int) -> dict[str, str]:
    """A tail has a rule only where it differs from the next shorter tail."""
    counts: defaultdict[str, defaultdict[str, float]] = defaultdict(lambda: defaultdict(float))
    for text, way, count in seen:
        for size in range(1, min(longest, len(text) - 1) + 1):
            counts[text[-size:]][way] += count
    odds: dict[str, dict[str, float]] = {"": {}}
    decided, rules = {"": _DOUBT}, {}
    for tail in sorted(counts, key=lambda tail: (len(tail), tail)):
        total, shorter = sum(counts[tail].values()), tail[1:]
        if total < _SMOOTHING:
            continue
        odds[tail] = {
            way: (counts[tail][way] + _SMOOTHING * odds[shorter].get(way, 0)) / (total + _SMOOTHING)
            for way in sorted({*counts[tail], *odds[shorter]})
        }
        best = max(odds[tail], key=odds[tail].__getitem__)
        decided[tail] = best if odds[tail][best] >= _SURE else _DOUBT
        if decided[tail] != decided[shorter]:
            rules[tail] = decided[tail]
    return rules
