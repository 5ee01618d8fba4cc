"""What the arrays of a bundle hold. `kernel.pyx` reads the same layout.

arcs            the letter automaton, which maps a key to its rank (automata/letters.py)
key_offsets     by rank, the key's first entry
entries         two numbers each: lexeme | class << 20, and context | (cost & 0xFFFF) << 16
transitions     the grammar's automaton: state × class -> state, or NONE;  finals  by state
roles           by class, its Role, plus CAPITALISED
endings         sorted; five bits for each letter, counted from 1
ending_costs    context × ending -> cost, or NONE
suffix_costs    context × affix -> cost, or NONE; affixes are the first lexemes
trigrams        32 × 32 × 32 surprisals in tenths of a nat; 31 is a word's edge
text            UTF-8 strings, cut by text_offsets; string n is the lemma of lexeme n
facts           by lexeme, the numbers that Facts names
parts           by part_offsets: string | start << 24; none for a word that is its own only part
paths           by path_offsets: lexeme | end << 24

Costs are hundredths: of a nat in a composed word, of a Zipf unit in a listed one.
"""

from __future__ import annotations

import unicodedata
from enum import IntEnum
from typing import Any, NamedTuple

from ..structure.signs import Features, MorphClass, Operation, Rule, Rules

NONE = 0xFFFF
BLOCKED = 0x7FFF
LONGEST_ENDING = 12
LONGEST_WORD = 200
# An unknown word pays extra for each letter beyond these.
LONG = 12
EDGE = 31
CAPITALISED = 4

# Flags of a lexeme.
ACRONYM, OPAQUE, BESIDE, SETTLED, UNLISTED, SILENT, SEPARABLE = (1 << bit for bit in range(7))


class Role(IntEnum):
    """What must follow an allomorph."""

    INFLECTS = 0  # an ending that its context admits, and the end of the word
    LINKS = 1  # another member, or a suffix that selects a modifier
    DERIVES = 2  # a suffix that its context admits
    PREFIXES = 3  # a base


class Facts(NamedTuple):
    # A Zipf value in hundredths.
    frequency: int
    flags: int
    pos: int
    # The class with origin and valency open, as stored paths use it, and the exact one.
    open_class: int
    exact_class: int
    pattern: int
    particle: int
    prefix: int
    modifier_uses: int
    head_uses: int


def pack_entry(lexeme: int, morph_class: int, context: int, cost: int) -> tuple[int, int]:
    return lexeme | morph_class << 20, context | (cost & 0xFFFF) << 16


def letter_codes(alphabet: str) -> dict[int, int]:
    """For str.translate: the code of each letter, and of the Latin letters that add an accent."""
    codes = {}
    for point in range(0xC0, 0x250):
        bare = unicodedata.normalize("NFD", chr(point))[0]
        if bare in alphabet:
            codes[point] = alphabet.index(bare)
    return codes | {ord(letter): code for code, letter in enumerate(alphabet)}


def encode_key(text: str, codes: dict[int, int]) -> bytes | None:
    """None if the text is empty or has a letter that the automaton does not read."""
    key = text.translate(codes).encode()
    return key if key and max(key) < EDGE else None


def load_class(stored: list[Any]) -> MorphClass:
    kind, sign, operations, inner, phrasal = stored
    return MorphClass(kind, sign, tuple(Operation(*each) for each in operations), inner, phrasal)


def load_rules(description: dict[str, Any]) -> Rules:
    rules = tuple(
        Rule(partner, Operation(*operation), modifier, historic)
        for partner, operation, modifier, historic in description["rules"]
    )
    return Rules(Features(description["features"]), description["word"], rules)
