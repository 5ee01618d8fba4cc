"""The lexeme lexicon (Trost 1993): what listed words are made of, and whether that still holds."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from ..grammar.formation import ANY_LETTERS, pattern_of
from ..grammar.statements import Field, Place, read_table
from ..morphology.words import Piece, Word
from ..structure.bracketer import Parse
from ..structure.words import parts_of
from .inventory import Inventory

UNSURE = "?"
TABLES = ("lexemes", "valency", "opaque")
RELATIONS = ("confirm", "beside", "restrict", "block", "opaque", "joins")
# Besides feature values, `restrict` can take these uses from a word.
RESTRICTIONS = ("no-head", "no-modifier", "no-base")


def write_path(path: tuple[Piece, ...], inventory: Inventory) -> str:
    """`kinder=Kind/N Buch/N`. A surface that is the lemma is left out; `?` marks an unknown one."""
    written = []
    for word, surface in path:
        name = ANY_LETTERS + word.lemma if inventory.is_unknown(word) else word.name
        written.append(name if surface == word.lemma.lower() else f"{surface}={name}")
    return " ".join(written)


def _is_unknown(name: str) -> bool:
    return name.startswith(ANY_LETTERS) and "/" not in name


class Lexemes:
    """Gives each word of the inventory its relations, path, sign and parts."""

    def __init__(self, inventory: Inventory) -> None:
        self.inventory = inventory
        self._features = inventory.features
        self.unknown: dict[tuple[str, str], Word] = {}
        self._restrictions: dict[Word, int] = {}
        self._places: dict[Word, Place] = {}
        self._composed: dict[tuple[object, ...], tuple[Parse, int]] = {}
        self._listed_compound = self._features.bit["complexity", "listed_compound"]
        self._pieces: dict[str, Piece] = {}
        # Words whose structure the import must leave alone.
        self.settled: set[Word] = set()
        # Words that are left to the grammar, as if the lexicon lacked them.
        self.unsure: set[Word] = set()
        curated = inventory.assets / "lexicon" / "curated"
        for table in TABLES:
            for place, (relation, names, value) in read_table(curated / f"{table}.tsv", 3, 1):
                for name in names.split():
                    self._relate(self.find(name, place), relation, value, place)
        self._join_participles()

    def read_structures(self, path: Path) -> None:
        for place, (name, written) in read_table(path, 2):
            word = self.inventory.by_name.get(name)
            # A correction may have dropped a word since the import.
            if not word or word in self.settled:
                continue
            if written == UNSURE or not all(map(self._exists, written.split())):
                self.unsure.add(word)
            else:
                word.path = self.read_path(word, written, place)

    def complete(self) -> None:
        origin = self.inventory.formation.statements.single("origin")
        self._origin = origin.name
        self._spelling = pattern_of(origin, "spelling")
        self._exempt = set(self._bases_of_other_origin())
        for word in [*self.inventory.affixes, *self.inventory.words]:
            self._complete(word, ())

    def find(self, name: str, place: Place) -> Word:
        if name not in self.inventory.by_name:
            raise place.error(f"the lexicon has no '{name}'; names look like Kind/N or an|sehen/V.")
        return self.inventory.by_name[name]

    def _exists(self, written: str) -> bool:
        name = written.rpartition("=")[2]
        return _is_unknown(name) or name in self.inventory.by_name

    def _relate(self, word: Word, relation: str, value: str, place: Place) -> None:
        if relation not in RELATIONS:
            raise place.error(f"'{relation}' is none of: {', '.join(RELATIONS)}.")
        word.relations |= {relation}
        if relation == "restrict":
            terms = value.split()
            word.relations |= {term for term in terms if term in RESTRICTIONS}
            description = " ".join(term for term in terms if term not in RESTRICTIONS)
            sign = self.inventory.formation.sign(Field(description, place))
            self._restrictions[word] = self._restrictions.get(word, sign) & sign
        elif relation == "block":
            self.settled.add(word)
        elif value:
            word.path = self.read_path(word, value, place)
            self.settled.add(word)
        elif relation == "confirm":
            raise place.error("'confirm' needs the structure in a third column.")

    def read_path(self, word: Word, written: str, place: Place) -> tuple[Piece, ...]:
        path = []
        items = written.split()
        for number, item in enumerate(items, 1):
            if piece := self._pieces.get(item):
                path.append(piece)
                continue
            surface, _, name = item.rpartition("=")
            if _is_unknown(name):
                made = self.inventory.unknown(name[1:], word if number == len(items) else None)
                member = self.unknown.setdefault((made.lemma, made.category), made)
                piece = Piece(member, surface or made.lemma.lower())
            else:
                member = self.find(name, place)
                piece = self._pieces[item] = Piece(member, surface or member.lemma.lower())
            path.append(piece)
        if "".join([surface for _, surface in path]) != word.lemma.lower():
            raise place.error(f"'{written}' does not spell {word.lemma}.")
        self._places[word] = place
        return tuple(path)

    def _join_participles(self) -> None:
        inventory = self.inventory
        suffix = next(w for w in inventory.affixes if w.affix and w.affix.has("participle"))
        verbs: dict[str, list[Word]] = {}
        for word in inventory.words:
            if inventory.conjugates(word.entry):
                verbs.setdefault(word.lemma, []).append(word)
        for word in inventory.words:
            for verb in verbs.get(word.entry.base, ()) if word not in self.settled else ():
                for edit in verb.entry.pattern:
                    if not word.lemma.endswith(edit.append):
                        continue
                    if (form := edit.apply(verb.lemma, verb.entry.particle)) == word.lemma:
                        cut = len(form) - edit.ending
                        word.path = (Piece(verb, form[:cut]), Piece(suffix, form[cut:]))
                        self.settled.add(word)

    def _bases_of_other_origin(self) -> Iterator[Word]:
        bit = self._features.bit["origin", self._origin]
        for word in self.inventory.words:
            for (base, _), (suffix, _) in zip(word.path, word.path[1:], strict=False):
                if any(not operation.selects & bit for operation in suffix.morph.operations):
                    yield base

    def _complete(self, word: Word, within: tuple[Word, ...]) -> None:
        if word.parts:
            return
        if word in within:
            raise self._places[word].error(f"{word.name} is made from itself.")
        for member, _ in word.path:
            if not member.parts:
                self._complete(member, (*within, word))
        word.parts = [(word.lemma, 0)]
        word.sign = word.morph.sign
        if word.path:
            self._compose(word)
        elif self._spelling.search(word.lemma.lower()) and word not in self._exempt:
            word.sign = word.sign and self._features.assign(word.sign, "origin", self._origin)
        if word in self._restrictions:
            restriction = self._restrictions[word]
            for field in self._features.field.values():
                if restriction & field != field:
                    word.sign = word.sign & ~field | restriction & field

    def _compose(self, word: Word) -> None:
        inventory, features = self.inventory, self._features
        morphs = [piece.word for piece in word.path]
        key = (word.sign, *[(id(morph.morph), morph.sign) for morph in morphs])
        if key not in self._composed:
            self._composed[key] = self._parse(word)
        parse, word.sign = self._composed[key]
        starts = [0]
        for piece in word.path:
            starts.append(starts[-1] + len(piece.surface))
        if not inventory.conjugates(word.entry) and not word.entry.base:
            text = word.lemma.lower()
            parts = parts_of(text, morphs, starts, parse.members, inventory.formation.category)
            word.parts = parts if len(parts) > 1 else word.parts
            self._absorb_suffix(word)
        if len(word.parts) > 1:
            word.sign = word.sign & ~features.field["complexity"] | self._listed_compound

    def _parse(self, word: Word) -> tuple[Parse, int]:
        """With the word's sign, which takes origin and valency from its morphs."""
        inventory, fields = self.inventory, self._features.field
        parse = inventory.parse(tuple([member.morph for member, _ in word.path]))
        if parse is None:
            written = write_path(word.path, inventory)
            raise self._places[word].error(f"the grammar makes no word of '{written}'.")
        exact = inventory.parse(tuple([member.exact for member, _ in word.path]))
        inherited = fields["origin"] | fields["valency"]
        return parse, word.sign & ~inherited | (exact or parse).members[-1].sign & inherited

    def _absorb_suffix(self, word: Word) -> None:
        """Where a compound's head and a suffix make a word of their own, that is the last part."""
        start = word.parts[-1][1]
        if start and word.path[-1].word.morph.kind == "suffix":
            lemma = self.inventory.formation.categories[word.category].cased(word.lemma[start:])
            own = self.inventory.by_name.get(f"{lemma}/{word.category}")
            if own is None or not own.path or not (own.entry.sure or own.entry.frequency):
                return
            # An adjective that is far rarer only shares the letters: hauptsächlich, sächlich.
            rarer = word.entry.frequency - own.entry.frequency
            if word.category != "A" or rarer < self.inventory.settings["build"]["rarer_adjective"]:
                word.parts[-1] = (lemma, start)
