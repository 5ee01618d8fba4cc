"""Hash tables of weights, which kernel/table.pxd reads in place.

A slot holds a key and a weight in hundredths, or 0. The key of a run of letters is a 1, the
letters' codes, the Unknown and the GramPlace. The key of a name is a hash of it.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping

from .layout import HASH_FACTOR, HASH_SHIFT, LETTER_BITS, WEIGHT_BITS, GramPlace, Unknown

_STARTS = {(k, p): f"{k.name} {p.name} ".lower() for k in Unknown for p in GramPlace}
_KEY_MASK = (1 << 64 - WEIGHT_BITS) - 1


def is_gram(name: str) -> bool:
    return name[: name.rfind(" ") + 1] in _STARTS.values()


def gram_name(kind: Unknown, place: GramPlace, letters: str) -> str:
    """As the weights have it: `name ends dorf`."""
    return _STARTS[kind, place] + letters


def gram_table(weights: Mapping[str, float], codes: Mapping[int, int]) -> array[int]:
    def key_of(name: str) -> int:
        kind, place, letters = name.split()
        key = 1
        for code in letters.translate(codes).encode():
            key = key << LETTER_BITS | code
        return (key << LETTER_BITS | Unknown[kind.upper()]) << LETTER_BITS | GramPlace[
            place.upper()
        ]

    return _table(map(key_of, weights), list(weights.values()))


def name_table(weights: Mapping[str, float]) -> array[int]:
    def key_of(name: str) -> int:
        key = 1
        for letter in name:
            key = (key * HASH_FACTOR + ord(letter)) & _KEY_MASK
        return key

    return _table(map(key_of, weights), list(weights.values()))


def _table(keys: Iterable[int], weights: list[float]) -> array[int]:
    size = 1 << (3 * len(weights) // 2).bit_length()
    table = array("Q", bytes(8 * size))
    for key, weight in sorted(zip(keys, weights, strict=True)):
        slot = (key * HASH_FACTOR * HASH_FACTOR >> HASH_SHIFT) % size
        while table[slot]:
            slot = (slot + 1) % size
        table[slot] = key << WEIGHT_BITS | round(100 * weight) % (1 << WEIGHT_BITS)
    return table
