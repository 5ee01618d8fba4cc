"""Lays the lexicon, the grammar's automaton and the weights out as a bundle."""

from __future__ import annotations

import json
from array import array
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import accumulate, chain
from pathlib import Path
from typing import Any

import srsly

from ..automata.cfg import Grammar
from ..automata.letters import compile_keys
from ..automata.numbering import Numbering
from ..automata.rtn import approximate
from ..bundle import container, layout
from ..bundle.layout import Facts, Role
from ..errors import GrammarError
from ..grammar.formation import flag_of, number_of
from ..grammar.grounding import ground
from ..structure.edits import Pattern
from ..structure.signs import MorphClass
from . import costs
from .allomorphs import Allomorphs, Followers
from .evidence import Evidence
from .inventory import Inventory, Word
from .lexemes import Lexemes
from .models import models

# Kuhn's d for the shipped automaton.
DEPTH = 3
# A listed member that the lexicon lacks may stand in new words once this many words have it.
_LEAST_USES = 3
# A longer part is a compound of more members than the import tries. The kernel does better.
_LONGEST_PART = 23

Weights = Mapping[str, Mapping[str, float]]


def read_assets(assets: Path) -> Lexemes:
    lexemes = Lexemes(Inventory(assets))
    lexemes.read_structures(assets / "lexicon" / "structures.tsv")
    lexemes.complete()
    return lexemes


def read_weights(assets: Path) -> Weights:
    stored = srsly.read_json(assets / "weights" / "weights.json")
    # Releases of srsly parse a fraction differently in its last digit.
    return {
        model: {name: round(value, 4) for name, value in values.items()}
        for model, values in stored.items()
    }


class Compiler:
    """The words in `unseen` are listed but are no evidence, as training on them needs."""

    def __init__(self, lexemes: Lexemes, weights: Weights, unseen: Collection[Word] = ()) -> None:
        self._lexemes = lexemes
        self._weights = weights
        self._inventory = inventory = lexemes.inventory
        self.evidence = Evidence(inventory, (w for w in inventory.words if w not in unseen))
        self._allomorphs = Allomorphs(inventory, self.evidence, weights["ranking"])
        self.words = [*inventory.affixes, *inventory.words, *lexemes.unknown.values()]
        self._numbers = {word: number for number, word in enumerate(self.words)}
        self._unlisted = set(lexemes.unknown.values())
        self._alphabet = inventory.formation.statements.single("alphabet").require("letters")
        if len(self._alphabet.value) > layout.EDGE:
            raise self._alphabet.place.error(f"there is room for {layout.EDGE} letters.")
        self._codes = layout.letter_codes(self._alphabet.value)
        self._latin_codes = bytes(self._codes.get(point, layout.EDGE) for point in range(256))
        self._strings = [word.lemma for word in self.words]
        self._keys = self._spell_out()
        self._unknown_classes = self._classes_of_unknown_members()
        categories = inventory.formation.categories.values()
        self._templates = {
            category.name: self._allomorphs.template(category.name)
            for category in categories
            if category.pos and not category.half
        }
        self.classes = [morph for morph, _ in self._allomorphs.classes]

    def grammar(self) -> Grammar:
        return ground(self._inventory.formation.rules, self.classes)

    def write(self, target: Path, fingerprint: str = "") -> None:
        # The guessing context must have its number before the contexts are laid out.
        description = self._description() | {"fingerprint": fingerprint}
        arrays = self._letter_arrays() | self._grammar_arrays() | self._context_arrays()
        arrays |= self._lexeme_arrays(description)
        encoded = [string.encode() for string in self._strings]
        arrays["text"] = array("B", b"".join(encoded))
        arrays["text_offsets"] = array("I", accumulate(map(len, encoded), initial=0))
        container.write(target, description, arrays)

    def _encode(self, text: str) -> bytes | None:
        try:
            key = text.encode("latin-1").translate(self._latin_codes)
        except UnicodeEncodeError:
            return layout.encode_key(text, self._codes)
        return key if key and layout.EDGE not in key else None

    def _spell_out(self) -> dict[bytes, tuple[int, ...]]:
        keys: dict[bytes, tuple[int, ...]] = {}
        for number, word in enumerate(self.words):
            if word in self._unlisted and self.evidence.modifier_uses[word] < _LEAST_USES:
                continue
            long = len(word.lemma) > _LONGEST_PART and word.category != "NAME"
            if long and any(len(part) > _LONGEST_PART for part, _ in word.parts):
                continue
            for text, morph_class, context, cost in self._allomorphs.of(word):
                if key := self._encode(text):
                    keys[key] = keys.get(key, ()) + layout.pack_entry(
                        number, morph_class, context, cost
                    )
        return keys

    def _classes_of_unknown_members(self) -> dict[str, int]:
        classes = {}
        statements = self._inventory.formation.statements.of("unknown")
        for kind, role in (
            ("modifier", Role.LINKS),
            ("stem", Role.DERIVES),
            ("head", Role.INFLECTS),
        ):
            if kind not in statements:
                raise GrammarError(f"The grammar needs a statement 'unknown {kind}'.")
            sign = self._inventory.formation.sign(statements[kind].require("makes"))
            classes[kind] = self._allomorphs.classes[MorphClass("stem", sign), role]
        return classes

    def _description(self) -> dict[str, Any]:
        formation, ranking = self._inventory.formation, self._weights["ranking"]
        gender = formation.statements.single("gender")
        respellings = [
            (
                statement.get("written"),
                statement.require("standard").value,
                statement.get("before"),
                round(100 * number_of(statement, "cost")),
            )
            for statement in formation.statements.of("respelling").values()
            if statement.get("written")
        ]
        return {
            "alphabet": self._alphabet.value,
            "respellings": respellings,
            "gender": {
                "marks": gender.require("marks").value.split(),
                "suffix": gender.require("suffix").value,
                "forms": gender.require("forms").value.split(),
            },
            "marked_values": [
                statement.get("features")
                for statement in formation.statements.of("cell").values()
                if flag_of(statement, "marked")
            ],
            "features": formation.features.values,
            "word": formation.rules.word,
            "rules": formation.rules.rules,
            "categories": list(formation.categories.values()),
            "affixes": [word.affix.label for word in self._inventory.affixes if word.affix],
            "stranded_particles": [a.form for a in formation.affixes.values() if a.has("stranded")],
            "unknown_classes": self._unknown_classes,
            "templates": self._templates,
            "cheapest_head": self._allomorphs.cheapest_head,
            "guessing_context": self._allomorphs.guessing_context(),
            "unknown_costs": [
                [100 * ranking.get(f"unknown {kind} {name}", 0) for name in costs.UNKNOWN_FEATURES]
                for kind in costs.UNKNOWN_KINDS
            ],
            "case_costs": [
                max(0, round(100 * ranking.get(name, 0))) for name in costs.CASE_FEATURES
            ],
            "bracketing": self._weights["bracketing"],
        }

    def _letter_arrays(self) -> dict[str, array[int]]:
        keys = sorted(self._keys)
        rows = list(map(self._keys.__getitem__, keys))
        entries = array("I", chain.from_iterable(rows))
        sizes = [len(row) // 2 for row in rows]
        simple = (word for word in self._inventory.words if not word.path and word.entry.sure)
        spelt = filter(None, (self._encode(word.lemma.lower()) for word in simple))
        return {
            "arcs": compile_keys(keys),
            "key_offsets": array("I", accumulate(sizes, initial=0)),
            "entries": entries,
            "trigrams": array("B", costs.trigram_surprisals(spelt)),
        }

    def _grammar_arrays(self) -> dict[str, array[int]]:
        automaton = approximate(self.grammar(), DEPTH).nfa.determinize().minimize()
        dead = automaton.dead_state()
        targets = (target for row in automaton.table for target in row)
        roles = array("B")
        for morph, role in self._allomorphs.classes:
            made = morph.sign or morph.operations[0].makes
            category = self._inventory.formation.category(made) if role != Role.PREFIXES else None
            roles.append(role | (layout.CAPITALISED if category and category.capitalised else 0))
        return {
            "transitions": array("H", (layout.NONE if t == dead else t for t in targets)),
            "finals": array("B", (n in automaton.finals for n in range(len(automaton.table)))),
            "roles": roles,
        }

    def _context_arrays(self) -> dict[str, array[int]]:
        contexts = self._allomorphs.ending_contexts
        packed = {
            ending: sum(
                code + 1 << 5 * n for n, code in enumerate((self._encode(ending) or b"")[::-1])
            )
            for context in contexts
            for ending, _ in context
        }
        endings = sorted(set(packed.values()))
        columns = {ending: endings.index(code) for ending, code in packed.items()}
        affixes = {word.name: number for number, word in enumerate(self._inventory.affixes)}
        return {
            "endings": array("Q", endings),
            "ending_costs": _matrix(contexts, columns, len(endings)),
            "suffix_costs": _matrix(self._allomorphs.suffix_contexts, affixes, len(affixes)),
        }

    def _lexeme_arrays(self, description: dict[str, Any]) -> dict[str, array[int]]:
        inventory = self._inventory
        extra: Numbering[MorphClass] = Numbering()
        pos: Numbering[str] = Numbering()
        patterns: Numbering[Pattern] = Numbering()
        first = len(self.classes)
        classes: dict[tuple[MorphClass, int], tuple[int, int]] = {}
        pattern_numbers: dict[int, int] = {}
        texts = {text: number for number, text in reversed([*enumerate(self._strings)])}
        facts, parts, paths = array("H"), array("I"), array("I")
        part_offsets, path_offsets = array("I", [0]), array("I", [0])
        for word in self.words:
            entry = word.entry if word.affix else inventory.with_particle(word.entry)
            if id(entry.pattern) not in pattern_numbers:
                pattern_numbers[id(entry.pattern)] = patterns[entry.pattern]
            shape = (word.morph, word.sign)
            if shape not in classes:
                classes[shape] = (first + extra[word.morph], first + extra[word.exact])
            facts.extend(
                Facts(
                    round(100 * entry.frequency),
                    self._flags(word),
                    pos[entry.pos],
                    *classes[shape],
                    pattern_numbers[id(entry.pattern)],
                    entry.particle,
                    entry.prefix,
                    self.evidence.modifier_uses.get(word, 0),
                    self.evidence.head_uses.get(word, 0),
                )
            )
            for lemma, start in word.parts if len(word.parts) > 1 else ():
                if lemma not in texts:
                    texts[lemma] = self._add_string(lemma)
                parts.append(texts[lemma] | start << 24)
            end = 0
            for member, surface in word.path:
                end += len(surface)
                paths.append(self._numbers[member] | end << 24)
            part_offsets.append(len(parts))
            path_offsets.append(len(paths))
        description["classes"] = [*self.classes, *extra]
        description["cell_features"] = _cell_features(patterns)
        description["pos"] = list(pos)
        description["patterns"] = self._add_patterns(list(patterns))
        guessed = inventory.features.read(self.classes[self._unknown_classes["stem"]].sign, "cat")
        description["models"] = self._add_string(
            json.dumps(models(inventory.words, self._numbers, guessed))
        )
        return {
            "facts": facts,
            "parts": parts,
            "part_offsets": part_offsets,
            "paths": paths,
            "path_offsets": path_offsets,
        }

    def _flags(self, word: Word) -> int:
        if not (word.relations or word.affix or word.is_acronym or word in self._unlisted):
            return layout.SETTLED if word in self._lexemes.settled else 0
        conditions = {
            layout.ACRONYM: word.is_acronym,
            layout.OPAQUE: "opaque" in word.relations,
            layout.BESIDE: "beside" in word.relations,
            layout.SETTLED: word in self._lexemes.settled,
            layout.UNLISTED: word in self._unlisted,
            layout.SILENT: word.affix and word.affix.is_silent,
            layout.SEPARABLE: word.affix and word.affix.has("separable"),
        }
        return sum(flag for flag, holds in conditions.items() if holds)

    def _add_string(self, string: str) -> int:
        self._strings.append(string)
        return len(self._strings) - 1

    def _add_patterns(self, patterns: Sequence[Pattern]) -> int:
        """Each is a JSON string whose cells are other strings. Returns the number of the first."""
        cell_sets = dict.fromkeys(edit.cells for pattern in patterns for edit in pattern)
        numbers = {cells: self._add_string(" ".join(cells)) for cells in cell_sets}
        first = len(self._strings)
        for pattern in patterns:
            rows = [(*edit[:4], numbers[edit.cells], edit.role) for edit in pattern]
            self._add_string(json.dumps(rows, separators=(",", ":")))
        return first


def _cell_features(patterns: Iterable[Pattern]) -> dict[str, list[str]]:
    cells = {cell for pattern in patterns for edit in pattern for cell in edit.cells}
    features: dict[str, list[str]] = {}
    for item in sorted({item for cell in cells if cell for item in cell.split("|")}):
        name, value = item.split("=")
        features.setdefault(name, []).append(value)
    return features


def _matrix(contexts: Iterable[Followers], columns: Mapping[str, int], width: int) -> array[int]:
    matrix = array("H")
    for followers in contexts:
        row = array("H", [layout.NONE]) * width
        for name, price in followers:
            row[columns[name]] = price
        matrix += row
    return matrix
