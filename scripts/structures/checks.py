"""Faults that fail an import. A curated row for the word settles each of them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence

from spacy_dekomp.compiler.inventory import Inventory
from spacy_dekomp.morphology.words import Word

from .agreement import clashes, genders, is_adjectival


def faults(inventory: Inventory, curated: Container[object]) -> list[str]:
    words = [word for word in inventory.words if word.entry.key not in curated]
    return [
        *_genders(words, inventory),
        *_forms_as_lemmas(words, inventory),
        *_respelt_lemmas(words, inventory),
    ]


def report(found: Sequence[str]) -> str:
    remedy = "Mend each word's structure, or give it a row in classes.tsv or dropped.tsv."
    return "\n".join([*found, f"The lexicon has {len(found)} faults. {remedy}"])


def _genders(words: Sequence[Word], inventory: Inventory) -> Iterator[str]:
    for word in words:
        if word.category == "N" and word.path and word.path[-1].surface:
            head = word.path[-1].word
            if not inventory.is_unknown(head) and clashes(word, head):
                own, expected = ("/".join(sorted(genders(w.entry.types))) for w in (word, head))
                yield f"{word.name} is {own}, but ends in {head.name}, which is {expected}."


def _forms_as_lemmas(words: Sequence[Word], inventory: Inventory) -> Iterator[str]:
    owners: defaultdict[tuple[str, str], list[Word]] = defaultdict(list)
    for word in inventory.words:
        if word.category in ("N", "A"):
            for form in set(word.entry.forms()) - {word.lemma}:
                if f"{form}/{word.category}" in inventory.by_name:
                    owners[form, word.category].append(word)
    for word in words:
        for owner in owners.get((word.lemma, word.category), ()):
            if not _is_own_word(word, owner):
                yield f"{word.name} is a form of {owner.name}."
                break


def _is_own_word(word: Word, owner: Word) -> bool:
    """Der Reifen is spelt like a form of Reif, and die Angestellte like one of Angestellter."""
    if word.category == "A":
        return bool(word.entry.base)
    if is_adjectival(word) and is_adjectival(owner):
        return genders(word.entry.types) != genders(owner.entry.types)
    return bool(genders(word.entry.types)) and (word.entry.sure or bool(word.path))


def _respelt_lemmas(words: Sequence[Word], inventory: Inventory) -> Iterator[str]:
    for word in words:
        if "ss" in word.lemma and not word.entry.base and word.category != "NAME":
            pieces = word.name.split("ss")
            for n in range(1, len(pieces)):
                twin = inventory.by_name.get("ss".join(pieces[:n]) + "ß" + "ss".join(pieces[n:]))
                if twin:
                    yield f"{word.name} and {twin.name} are spellings of one word."
