"""What the arrays of a bundle hold. The kernel gets these constants through `declarations.py`.

arcs            the letter automaton, which maps a key to its rank (automata/letters.py)
key_offsets     by rank, the key's first entry
entries         two numbers each: lexeme and class, and context and cost; see `pack_entry`
transitions     the grammar's automaton: state × class -> state, or NONE;  finals  by state
roles           by class, its Role, plus CAPITALISED
endings         sorted; LETTER_BITS for each letter from the last, counted from 1
ending_costs    context × ending -> cost, or NONE
suffix_costs    context × affix -> cost, or NONE; affixes are the first lexemes
trigrams        32 × 32 × 32 surprisals in tenths of a nat; 31 is a word's edge
grams           the costs of short runs of letters, as a table of tables.py
cut_weights     the same for the bracketing's weights;  attested  for the Zipf values of compounds
text            UTF-8 strings, cut by text_offsets; string n is the lemma of lexeme n
                A pattern is a string of the numbers of its edits' strings, which are JSON.
facts           by lexeme, the numbers that Facts names
parts           by part_offsets: string and start; none for a word that is its own only part
paths           by path_offsets: lexeme and end

A user's layer has the same arrays, less those of the grammar and of what is learned.
Costs are hundredths: of a nat in a composed word, of a Zipf unit in a listed one.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping
from enum import IntEnum
from typing import Any, NamedTuple

from ..structure.signs import Features, MorphClass, Operation, Rule, Rules

NONE = 0xFFFF
BLOCKED = 0x7FFF
LONGEST_ENDING = 12
LONGEST_WORD = 200
LETTER_BITS = 5
EDGE = (1 << LETTER_BITS) - 1
# Accented letters are read up to this code point.
CODE_POINTS = 0x250
# What stands in the low bits of an entry's two numbers, and of a part or a piece of a path.
LEXEME_BITS, CONTEXT_BITS, STRING_BITS = 20, 16, 24
# The longest run of letters with a cost of its own at a start, an end, inside and across a cut.
START_GRAM, END_GRAM, INNER_GRAM, CUT_GRAM = 5, 6, 3, 4
# Of the tables in tables.py.
WEIGHT_BITS, HASH_FACTOR, HASH_SHIFT = 16, 0x61C88647, 32
# Added to a Role.
CAPITALISED = 4

# Flags of a lexeme.
ACRONYM, OPAQUE, BESIDE, SETTLED, UNLISTED, SILENT, SEPARABLE, FUSES = (
    1 << bit for bit in range(8)
)


class Role(IntEnum):
    """What must follow an allomorph."""

    INFLECTS = 0  # an ending that its context admits, and the end of the word
    LINKS = 1  # another member, or a suffix that selects a modifier
    DERIVES = 2  # a suffix that its context admits
    PREFIXES = 3  # a base


class Case(IntEnum):
    """How a word is capitalised."""

    LOWER = 0
    TITLE = 1
    UPPER = 2


class Unknown(IntEnum):
    """What the lexicon may lack, in the order of `unknown_costs`."""

    WORD = 0
    MODIFIER = 1
    STEM = 2
    HEAD = 3
    NAME = 4


class GramPlace(IntEnum):
    """Where a run of letters stands in something unknown."""

    STARTS = 0
    ENDS = 1
    HOLDS = 2
    # Half of the run lies on either side of a cut.
    STRADDLES = 3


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
    # Its inflection types, as a number in the morphology's list.
    types: int


def pack_entry(lexeme: int, morph_class: int, context: int, cost: int) -> tuple[int, int]:
    return lexeme | morph_class << LEXEME_BITS, context | (cost & 0xFFFF) << CONTEXT_BITS


def letter_codes(alphabet: str) -> dict[int, int]:
    """For str.translate: the code of each letter, and of the Latin letters that add an accent."""
    codes = {}
    for point in range(0xC0, CODE_POINTS):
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


def load_rules(description: Mapping[str, Any]) -> Rules:
    rules = tuple(
        Rule(partner, Operation(*operation), *rest)
        for partner, operation, *rest in description["rules"]
    )
    return Rules(Features(description["features"]), description["word"], rules)
