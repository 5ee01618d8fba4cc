"""Lays the lexicon, the grammar's automaton and the weights out as a bundle."""

from __future__ import annotations

import json
from array import array
from collections.abc import Iterable, Mapping
from itertools import accumulate, chain
from pathlib import Path
from typing import Any

from ..automata.cfg import Grammar
from ..automata.letters import compile_keys
from ..automata.numbering import Numbering
from ..automata.rtn import approximate
from ..bundle import container, layout
from ..bundle.layout import Facts, Role
from ..bundle.tables import gram_table, name_table
from ..bundle.writer import LayerWriter, context_arrays
from ..errors import GrammarError
from ..grammar.formation import flag_of, number_of
from ..grammar.grounding import ground
from ..grammar.statements import read_toml
from ..morphology import costs, stored
from ..morphology.allomorphs import Allomorphs
from ..morphology.evidence import Evidence
from ..morphology.words import Word
from ..structure.edits import Pattern
from ..structure.signs import MorphClass
from .inventory import Inventory
from .lexemes import Lexemes
from .models import models
from .unlisted import labelled_paths, read_attested
from .weights import Weights


def read_assets(assets: Path) -> Lexemes:
    lexemes = Lexemes(Inventory(assets))
    lexemes.read_structures(assets / "lexicon" / "structures.tsv")
    lexemes.complete()
    return lexemes


class Compiler:
    """The evidence is that of all known words, unless training or a preview brings its own."""

    def __init__(
        self, lexemes: Lexemes, weights: Weights, evidence: Evidence | None = None
    ) -> None:
        self._lexemes = lexemes
        self._weights = weights
        self._inventory = inventory = lexemes.inventory
        self._settings: Mapping[str, Any] = inventory.settings["build"]
        self.evidence = evidence or Evidence(
            inventory, chain((w.path for w in inventory.words), labelled_paths(inventory).values())
        )
        self._allomorphs = Allomorphs(
            inventory, self.evidence, {**weights.ranking, **weights.words}
        )
        self.words = [*inventory.affixes, *inventory.words, *lexemes.unknown.values()]
        self._numbers = {word: number for number, word in enumerate(self.words)}
        self._unlisted = set(lexemes.unknown.values())
        self._alphabet = inventory.formation.statements.single("alphabet").require("letters")
        if len(self._alphabet.value) > layout.EDGE:
            raise self._alphabet.place.error(f"there is room for {layout.EDGE} letters.")
        self._codes = layout.letter_codes(self._alphabet.value)
        self._latin_codes = bytes(self._codes.get(point, layout.EDGE) for point in range(256))
        self._keys = self._spell_out()
        self._unknown_classes = self._classes_of_unknown_members()
        self._allomorphs.admit_new_words()
        self.classes = [morph for morph, _ in self._allomorphs.classes]

    def grammar(self) -> Grammar:
        return ground(self._inventory.formation.rules, self.classes)

    def write(self, target: Path, fingerprint: str = "") -> None:
        # The guessing context must have its number before the contexts are laid out.
        description = self._description() | {"fingerprint": fingerprint}
        writer = LayerWriter([word.lemma for word in self.words])
        self._add_lexemes(writer, description)
        arrays = self._letter_arrays() | self._grammar_arrays() | writer.arrays(description)
        arrays |= self._tables()
        allomorphs, affixes = self._allomorphs, [word.name for word in self._inventory.affixes]
        arrays |= context_arrays(
            allomorphs.ending_contexts, allomorphs.suffix_contexts, affixes, self._codes
        )
        container.write(target, description, arrays)

    def _encode(self, text: str) -> bytes | None:
        try:
            key = text.encode("latin-1").translate(self._latin_codes)
        except UnicodeEncodeError:
            return layout.encode_key(text, self._codes)
        return key if key and layout.EDGE not in key else None

    def _spell_out(self) -> dict[bytes, tuple[int, ...]]:
        keys: dict[bytes, tuple[int, ...]] = {}
        least_uses = self._settings["least_uses"]
        for number, word in enumerate(self.words):
            if word in self._unlisted and self.evidence.modifier_uses[word] < least_uses:
                continue
            if word in self._lexemes.unsure:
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
        formation, ranking = self._inventory.formation, self._weights.ranking
        gender = formation.statements.single("gender")
        genitive = formation.statements.single("genitive")
        respellings = [
            (
                statement.get("written"),
                statement.require("standard").value,
                statement.get("before"),
                round(100 * number_of(statement, "cost")),
                flag_of(statement, "rare"),
                flag_of(statement, "members"),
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
                "plurals": gender.require("plurals").value.split(),
                **{key: gender.require(key).value for key in ("masculine", "after")},
            },
            "search": read_toml(self._inventory.assets / "grammar" / "search.toml"),
            "clitic": formation.statements.single("clitic").require("ending").value,
            "genitive": {key: genitive.require(key).value for key in ("ending", "silent_after")},
            "settings": self._inventory.settings,
            "sentences": read_toml(self._inventory.assets / "grammar" / "sentences.toml"),
            "tables": read_toml(self._inventory.assets / "grammar" / "tables.toml"),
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
            "particles": self._particles(),
            "unknown_classes": self._unknown_classes,
            "cheapest_head": self._allomorphs.cheapest_head,
            "guessing_context": self._allomorphs.guessing_context(),
            "unknown_costs": [
                [100 * ranking.get(f"unknown {kind} {name}", 0) for name in costs.UNKNOWN_FEATURES]
                for kind in costs.UNKNOWN_KINDS
            ],
            "case_costs": [
                max(0, round(100 * ranking.get(name, 0))) for name in costs.CASE_FEATURES
            ],
            "unlisted_cost": round(100 * ranking.get(costs.UNLISTED, 0)),
            "confidence": self._weights.confidence,
        }

    def _particles(self) -> list[str]:
        """All that can be separated from a listed verb."""
        entries = (word.entry for word in self._inventory.words)
        return sorted({entry.lemma[: entry.particle] for entry in entries if entry.particle})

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
            "trigrams": array("B", costs.trigram_surprisals(spelt, self._settings["smoothing"])),
        }

    def _tables(self) -> dict[str, array[int]]:
        return {
            "grams": gram_table(self._weights.letters, self._codes),
            "cut_weights": name_table(self._weights.bracketing),
            "attested": name_table(read_attested(self._inventory.assets)),
        }

    def _grammar_arrays(self) -> dict[str, array[int]]:
        automaton = (
            approximate(self.grammar(), self._settings["depth"]).nfa.determinize().minimize()
        )
        dead = automaton.dead_state()
        written = [layout.NONE if n == dead else n for n in range(len(automaton.table))]
        roles = array("B")
        for morph, role in self._allomorphs.classes:
            made = morph.sign or morph.operations[0].makes
            category = self._inventory.formation.category(made) if role != Role.PREFIXES else None
            roles.append(role | (layout.CAPITALISED if category and category.capitalised else 0))
        return {
            "transitions": array("H", map(written.__getitem__, chain(*automaton.table))),
            "finals": array("B", (n in automaton.finals for n in range(len(automaton.table)))),
            "roles": roles,
        }

    def _add_lexemes(self, writer: LayerWriter, description: dict[str, Any]) -> None:
        inventory = self._inventory
        extra: Numbering[MorphClass] = Numbering()
        types: Numbering[tuple[str, ...]] = Numbering()
        first = len(self.classes)
        classes: dict[tuple[MorphClass, int], tuple[int, int]] = {}
        for word in self.words:
            entry = word.entry if word.affix else inventory.with_particle(word.entry)
            shape = (word.morph, word.sign)
            if shape not in classes:
                classes[shape] = (first + extra[word.morph], first + extra[word.exact])
            facts = Facts(
                round(100 * entry.frequency),
                self._flags(word),
                writer.pos[entry.pos],
                *classes[shape],
                writer.pattern_number(entry.pattern),
                entry.particle,
                entry.prefix,
                self.evidence.modifier_uses.get(word, 0),
                self.evidence.head_uses.get(word, 0),
                types[entry.types],
            )
            path, end = [], 0
            for member, surface in word.path:
                end += len(surface)
                path.append((self._numbers[member], end))
            writer.add(facts, word.parts, path)
        description["classes"] = [*self.classes, *extra]
        description["cell_features"] = _cell_features(writer.patterns)
        guessed = inventory.features.read(self.classes[self._unknown_classes["stem"]].sign, "cat")
        analogies = models(inventory.words, self._numbers, guessed, inventory.settings["analogy"])
        description["models"] = writer.add_json(analogies | {"learned": self._weights.endings})
        context = (inventory.assets / "weights" / "context.json").read_text(encoding="utf-8")
        description["context"] = writer.add_json(json.loads(context))
        ranking = self._weights.ranking
        description["morphology"] = writer.add_json(
            stored.dump(inventory, self.evidence, types, ranking)
        )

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
            layout.FUSES: word.fuses,
        }
        return sum(flag for flag, holds in conditions.items() if holds)


def _cell_features(patterns: Iterable[Pattern]) -> dict[str, list[str]]:
    cells = {cell for pattern in patterns for edit in pattern for cell in edit.cells}
    features: dict[str, list[str]] = {}
    for item in sorted({item for cell in cells if cell for item in cell.split("|")}):
        name, value = item.split("=")
        features.setdefault(name, []).append(value)
    return features
