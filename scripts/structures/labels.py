"""Words that Wiktionary's editors gave members, and words that they traced to another language."""

from __future__ import annotations

import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from spacy_dekomp.compiler.inventory import Inventory

from ..sources import read
from .hints import PRIMARY, SECONDARY, Hints

_LONGEST_INHERITED = 7
_GERMANIC = ("German", "Dutch", "Norse", "Saxon", "English")


def is_held_out(word: str) -> bool:
    return zlib.crc32(word.encode()) % 8 == 0


def compounds(downloads: Path, inventory: Inventory) -> dict[str, tuple[str, str]]:
    """Each compound with its modifier and head. A prefix or a verb's particle is no modifier."""
    prefixes = {word.lemma for word in inventory.affixes if word.morph.kind == "prefix"}
    listed = {word.lemma for word in inventory.words if word.category in ("N", "A")}
    found = {}
    for word, members in read("etymologies", downloads).items():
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


def simple_words(downloads: Path, inventory: Inventory, hints: Hints) -> Iterator[str]:
    """A word with two stresses, or a long Germanic one, may be an old compound: it is left out."""
    listed = {word.lemma: word for word in inventory.words if word.category in ("N", "A")}
    for lemma, languages in read("origins", downloads).items():
        if lemma in listed and "German" not in languages:
            sounds = hints.sounds(listed[lemma])
            stressed_twice = any(SECONDARY in sound.partition(PRIMARY)[2] for sound in sounds)
            germanic = any(name in languages[0] for name in _GERMANIC)
            if not stressed_twice and (not germanic or len(lemma) <= _LONGEST_INHERITED):
                yield lemma


def write(folder: Path, name: str, rows: Iterable[tuple[str, ...]]) -> None:
    ordered = sorted(rows)
    for split, held_out in (("train", False), ("held_out", True)):
        (folder / split).mkdir(parents=True, exist_ok=True)
        lines = ["\t".join(row) + "\n" for row in ordered if is_held_out(row[0]) == held_out]
        (folder / split / name).write_text("".join(lines), encoding="utf-8", newline="\n")
