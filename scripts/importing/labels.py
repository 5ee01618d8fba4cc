"""Words that Wiktionary's editors gave members, words of foreign origin, and English ones."""

from __future__ import annotations

import zlib
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from spacy_dekomp.compiler.inventory import Inventory

_PRIMARY, _SECONDARY = "ˈ", "ˌ"
_LONGEST_INHERITED = 7
_SHORTEST_FOREIGN, _LEAST_FOREIGN, _MORE_IN_ENGLISH = 6, 2.0, 0.8
_GERMANIC = ("German", "Dutch", "Norse", "Saxon", "English")


def is_held_out(word: str) -> bool:
    return zlib.crc32(word.encode()) % 8 == 0


def import_labels(read: Callable[[str], Any], assets: Path) -> None:
    inventory, folder = Inventory(assets), assets / "labels"
    _write(folder, "compounds.tsv", ((w, *pair) for w, pair in _compounds(read, inventory).items()))
    _write(folder, "non_compounds.tsv", ((word,) for word in _simple_words(read, inventory)))
    foreign = "".join(f"{word}\n" for word in sorted(_english_words(read, inventory)))
    (folder / "train" / "foreign.tsv").write_text(foreign, encoding="utf-8", newline="\n")


def _english_words(read: Callable[[str], Any], inventory: Inventory) -> Iterator[str]:
    """Those that German text has, and the lexicon does not."""
    forms = {form.casefold() for word in inventory.words for form in word.entry.forms()}
    english = read("english_frequencies")
    for word, zipf in read("frequencies").items():
        plain = word.isascii() and word.isalpha() and len(word) >= _SHORTEST_FOREIGN
        far_commoner = english.get(word, 0) > zipf + _MORE_IN_ENGLISH
        if plain and zipf >= _LEAST_FOREIGN and far_commoner and word not in forms:
            yield word


def _compounds(read: Callable[[str], Any], inventory: Inventory) -> dict[str, tuple[str, str]]:
    """Each compound with its modifier and head. A prefix or a verb's particle is no modifier."""
    prefixes = {word.lemma for word in inventory.affixes if word.morph.kind == "prefix"}
    prefixes -= {word.lemma for word in inventory.words if word.category == "NUM"}
    listed = {word.lemma for word in inventory.words if word.category in ("N", "A")}
    found = {}
    for word, members in read("etymologies").items():
        free = [member.rstrip("-") for member in members if not member.startswith("-")]
        if (
            len(free) == 2
            and word.isalpha()
            and (word in listed or word.istitle())
            and free[0] not in prefixes
            and f"{word}/NAME" not in inventory.by_name
            and word.lower().endswith(free[1].lower())
            and word[:1].isupper() == free[1][:1].isupper()
            and word[:2].lower() == free[0][:2].lower()
            and all(member.isalpha() for member in free)
        ):
            found[word] = (free[0], free[1])
    return found


def _simple_words(read: Callable[[str], Any], inventory: Inventory) -> Iterator[str]:
    """A word with two stresses, or a long Germanic one, may be an old compound: it is left out."""
    listed = {word.lemma for word in inventory.words if word.category in ("N", "A")}
    pronunciations = read("pronunciations")
    for lemma, languages in read("origins").items():
        if lemma in listed and "German" not in languages:
            sounds = pronunciations.get(lemma, ())
            stressed_twice = any(_SECONDARY in sound.partition(_PRIMARY)[2] for sound in sounds)
            germanic = any(name in languages[0] for name in _GERMANIC)
            if not stressed_twice and (not germanic or len(lemma) <= _LONGEST_INHERITED):
                yield lemma


def _write(folder: Path, name: str, rows: Iterable[tuple[str, ...]]) -> None:
    ordered = sorted(rows)
    for split, held_out in (("train", False), ("held_out", True)):
        (folder / split).mkdir(parents=True, exist_ok=True)
        lines = ["\t".join(row) + "\n" for row in ordered if is_held_out(row[0]) == held_out]
        (folder / split / name).write_text("".join(lines), encoding="utf-8", newline="\n")
