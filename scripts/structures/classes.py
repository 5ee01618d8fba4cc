"""A word whose class no source gives takes it from the head or suffix that its structure names."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from spacy_dekomp.compiler.inventory import Inventory
from spacy_dekomp.grammar.lexicon import Curated
from spacy_dekomp.morphology.words import Word

from .agreement import genders, is_adjectival

_FILES = {"N": "nouns", "A": "adjectives"}
_PLURAL_ONLY = ("noun.pl-0",)


class Classes:
    def __init__(self, inventory: Inventory) -> None:
        self._inventory = inventory
        curated = Curated(inventory.assets, inventory.inflection)
        # A curated row has the last word on a class.
        self.curated = {entry.key for entry in curated.entries}
        self._done: set[Word] = set()

    def inherit(self, words: Iterable[Word]) -> None:
        for word in words:
            if word.path and word not in self._done:
                self._done.add(word)
                self.inherit([word.path[-1].word])
                if word.entry.key not in self.curated and (types := self._from_head(word)):
                    pattern = self._inventory.inflection.pattern(word.lemma, types)
                    word.entry = word.entry._replace(types=types, pattern=pattern)

    def write(self, folder: Path) -> None:
        # A head may have got its own structure, and so its class, after its compounds.
        words, self._done = self._done, set()
        self.inherit(words)
        for category, name in _FILES.items():
            types = {
                word.lemma: " ".join(word.entry.types)
                for word in self._done
                if word.category == category and word.entry.key not in self.curated
            }
            path = folder / f"{name}.tsv"
            rows = [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()]
            for row in rows:
                if row[0] in types:
                    row[1] = types[row[0]]
            text = "".join("\t".join(row) + "\n" for row in rows)
            path.write_text(text, encoding="utf-8", newline="\n")

    def _from_head(self, word: Word) -> tuple[str, ...]:
        head, surface = word.path[-1]
        if word.category == "A" and not word.entry.base and not head.affix:
            # The spelling shows a regular adjective's class, but not finanzschwach, -schwächer.
            return head.entry.types if _is_irregular(head) and surface == head.lemma else ()
        # Conversion gives a noun no class: der Kauf, das Verbot.
        converted = not surface and head.category == word.category
        if word.category != "N" or converted or self._inventory.is_unknown(head):
            return ()
        if word.entry.sure:
            return ()
        if surface != head.lemma.lower():
            plural = (edit for edit in head.entry.pattern if "Number=Plur" in edit.cells[-1])
            is_plural = any(edit.apply(head.lemma).lower() == surface for edit in plural)
            return _PLURAL_ONLY if is_plural and not is_adjectival(head) else ()
        # Of a head's several genders, the word keeps the one that it has: das Messer, der Messer.
        own = genders(word.entry.types)
        alike = tuple(name for name in head.entry.types if genders((name,)) & own)
        first = genders(head.entry.types[:1])
        return alike or tuple(name for name in head.entry.types if genders((name,)) == first)


def _is_irregular(adjective: Word) -> bool:
    return (
        any(edit.cut > 2 for edit in adjective.entry.pattern) or len(adjective.entry.pattern) == 1
    )
