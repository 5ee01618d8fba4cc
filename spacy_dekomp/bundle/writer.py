"""Lays out the lexemes and contexts of a layer, the shipped one or a user's."""

from __future__ import annotations

import json
from array import array
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import accumulate
from typing import Any

from ..automata.numbering import Numbering
from ..structure.edits import Pattern
from ..structure.words import Part
from .layout import LETTER_BITS, NONE, STRING_BITS, encode_key

# What may follow an allomorph, with its cost: endings by their letters, suffixes by their names.
Followers = tuple[tuple[str, int], ...]


class LayerWriter:
    def __init__(self, lemmas: list[str]) -> None:
        """`add` must be called for each of the lemmas, in their order."""
        self.pos: Numbering[str] = Numbering()
        self.patterns: Numbering[Pattern] = Numbering()
        self._strings = [*lemmas]
        self._string_numbers = {text: number for number, text in reversed([*enumerate(lemmas)])}
        self._pattern_numbers: dict[int, tuple[int, Pattern]] = {}
        self._facts, self._parts, self._paths = array("H"), array("I"), array("I")
        self._part_offsets, self._path_offsets = array("I", [0]), array("I", [0])

    def pattern_number(self, pattern: Pattern) -> int:
        # Hashing a pattern is slow, and most are the same few objects.
        if (known := self._pattern_numbers.get(id(pattern))) is None:
            known = self._pattern_numbers[id(pattern)] = (self.patterns[pattern], pattern)
        return known[0]

    def add(
        self, facts: Iterable[int], parts: Sequence[Part], path: Iterable[tuple[int, int]]
    ) -> None:
        """`facts` as Facts orders them. The path holds each piece's lexeme, and its end."""
        self._facts.extend(facts)
        for lemma, start in parts if len(parts) > 1 else ():
            self._parts.append(self._string(lemma) | start << STRING_BITS)
        for lexeme, end in path:
            self._paths.append(lexeme | end << STRING_BITS)
        self._part_offsets.append(len(self._parts))
        self._path_offsets.append(len(self._paths))

    def add_json(self, value: object) -> int:
        """For what the description would be slow to load with. Gives the number of its string."""
        self._strings.append(json.dumps(value, separators=(",", ":")))
        return len(self._strings) - 1

    def arrays(self, description: dict[str, Any]) -> dict[str, array[int]]:
        """Also notes in the description what is needed to read them."""
        edits = dict.fromkeys(edit for pattern in self.patterns for edit in pattern)
        numbers = {
            edit: self.add_json((*edit[:4], self._string(" ".join(edit.cells)), edit.role))
            for edit in edits
        }
        description["pos"], description["patterns"] = list(self.pos), len(self._strings)
        for pattern in self.patterns:
            self._strings.append(" ".join([str(numbers[edit]) for edit in pattern]))
        encoded = [string.encode() for string in self._strings]
        return {
            "facts": self._facts,
            "parts": self._parts,
            "part_offsets": self._part_offsets,
            "paths": self._paths,
            "path_offsets": self._path_offsets,
            "text": array("B", b"".join(encoded)),
            "text_offsets": array("I", accumulate(map(len, encoded), initial=0)),
        }

    def _string(self, text: str) -> int:
        number = self._string_numbers.setdefault(text, len(self._strings))
        if number == len(self._strings):
            self._strings.append(text)
        return number


def context_arrays(
    ending_contexts: Collection[Followers],
    suffix_contexts: Collection[Followers],
    affixes: Sequence[str],
    codes: dict[int, int],
) -> dict[str, array[int]]:
    packed = {
        ending: sum(
            code + 1 << LETTER_BITS * place
            for place, code in enumerate((encode_key(ending, codes) or b"")[::-1])
        )
        for context in ending_contexts
        for ending, _ in context
    }
    endings = sorted(set(packed.values()))
    columns = {ending: endings.index(code) for ending, code in packed.items()}
    numbers = {name: number for number, name in enumerate(affixes)}
    return {
        "endings": array("Q", endings),
        "ending_costs": _matrix(ending_contexts, columns, len(endings)),
        "suffix_costs": _matrix(suffix_contexts, numbers, len(affixes)),
    }


def _matrix(contexts: Iterable[Followers], columns: Mapping[str, int], width: int) -> array[int]:
    matrix = array("H")
    for followers in contexts:
        row = array("H", [NONE]) * width
        for name, price in followers:
            row[columns[name]] = price
        matrix += row
    return matrix
