"""The structures that were settled by reading. docs/lexicon.md describes the files."""

from __future__ import annotations

from spacy_dekomp.compiler.lexemes import Lexemes
from spacy_dekomp.grammar.statements import Place, read_table
from spacy_dekomp.morphology.words import Piece, Word

WHOLE, FROM = "-", "< "


class Review:
    def __init__(self, lexemes: Lexemes) -> None:
        self._lexemes = lexemes
        # An empty path says that the word is neither a compound nor derived.
        self.paths: dict[Word, tuple[Piece, ...]] = {}
        # Where only the base is given, the grammar has to find the affixes.
        self.bases: dict[Word, Word] = {}
        folder = lexemes.inventory.assets / "lexicon" / "reviewed"
        for place, (surface, modifier, heads) in read_table(folder / "families.tsv", 3):
            for head in heads.split():
                self._read_compound(surface, modifier, head, place)
        for place, (name, written) in read_table(folder / "structures.tsv", 2):
            self._read_word(lexemes.find(name, place), written, place)

    def _read_compound(self, surface: str, modifier: str, head: str, place: Place) -> None:
        lemma, category = surface + head.lower(), "N" if head[0].isupper() else "A"
        cased = self._lexemes.inventory.formation.categories[category].cased(lemma)
        word = self._lexemes.find(f"{cased}/{category}", place)
        self._read_word(word, f"{surface}={modifier} {head}/{category}", place)

    def _read_word(self, word: Word, written: str, place: Place) -> None:
        if word in self._lexemes.settled:
            return
        self.paths.pop(word, None)
        if written.startswith(FROM):
            self.bases[word] = self._lexemes.find(written.removeprefix(FROM), place)
        else:
            self.paths[word] = (
                () if written == WHOLE else self._lexemes.read_path(word, written, place)
            )
