"""The morphology with all the words that the assets list."""

from __future__ import annotations

from pathlib import Path

from ..grammar.lexicon import Entry, read_lexicon
from ..grammar.statements import Statements, read_table, read_toml
from ..morphology.shapes import Morphology
from ..morphology.words import Word
from ..structure.bracketer import Bracketer, Parse
from ..structure.signs import MorphClass


class Inventory(Morphology):
    def __init__(self, assets: Path) -> None:
        super().__init__(
            Statements(assets / "grammar" / "formation"),
            Statements(assets / "grammar" / "inflection"),
            read_toml(assets / "weights" / "settings.toml"),
        )
        self.assets = assets
        self._bracketer = Bracketer(self.formation.rules)
        self._parses: dict[tuple[MorphClass, ...], Parse | None] = {}
        entries = filter(_is_one_word, read_lexicon(assets, self.inflection))
        self.words = [self.word(entry) for entry in entries]
        self.by_name = {word.name: word for word in reversed([*self.affixes, *self.words])}
        stems = self.formation.statements.of("stem")
        for place, row in read_table(assets / "lexicon" / "curated" / "stems.tsv", 3):
            lemma, _, category = row[0].partition("/")
            if category not in self.formation.categories or row[1] not in stems:
                raise place.error("expected lemma/category, a kind of stem, and stems.")
            known = self.irregular.setdefault((lemma, category), [])
            known += [(row[1], stem) for stem in row[2].split()]

    def is_unknown(self, word: Word) -> bool:
        return self.by_name.get(word.name) is not word

    def parse(self, morphs: tuple[MorphClass, ...]) -> Parse | None:
        if morphs not in self._parses:
            self._parses[morphs] = self._bracketer.parse(morphs)
        return self._parses[morphs]


def _is_one_word(entry: Entry) -> bool:
    """False where hyphens join whole words, which are looked up one by one: Cloud-Dienst."""
    if "-" not in entry.lemma or entry.pos == "PROPN":
        return True
    first, *rest = entry.lemma.split("-")
    return len(rest) == 1 and (len(first) == 1 or (first.istitle() and rest[0].islower()))
