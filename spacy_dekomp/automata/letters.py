"""A minimal acyclic automaton that maps each of a sorted list of keys to its rank.

An arc is three 32-bit numbers: the letters that leave its target (bit 31: the target is final),
the index of the target's first arc, and the number of keys that taking the arc skips. The arcs of
a state are stored in letter order, so a step is one population count. Arc 0 leads to the start.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable

ARC_SIZE = 3
FINAL_BIT = 31
FINAL = 1 << FINAL_BIT

# The letters and final bit, the first arc, and the number of keys accepted from here.
_State = tuple[int, int, int]


def compile_keys(keys: Iterable[bytes]) -> array[int]:
    """Keys are distinct and ascending, and their letters are 0..30."""
    arcs = array("I", (0, 0, 0))
    register: dict[tuple[object, ...], _State] = {}
    masks = [0]
    children: list[list[_State]] = [[]]

    def freeze() -> _State:
        mask, targets = masks.pop(), children.pop()
        signature = (mask, *targets)
        state = register.get(signature)
        if state is None:
            first, skipped = len(arcs) // 3, mask >> 31
            for letters, start, count in targets:
                arcs.extend((letters, start, skipped))
                skipped += count
            state = register[signature] = (mask, first, skipped)
        return state

    def close(depth: int) -> None:
        while len(masks) > depth + 1:
            state = freeze()
            children[-1].append(state)

    previous = b""
    for key in keys:
        size = min(len(previous), len(key))
        differing = int.from_bytes(previous[:size]) ^ int.from_bytes(key[:size])
        shared = size - (differing.bit_length() + 7) // 8
        close(shared)
        for letter in key[shared:]:
            masks[-1] |= 1 << letter
            masks.append(0)
            children.append([])
        masks[-1] |= FINAL
        previous = key
    close(0)
    arcs[0], arcs[1], _ = freeze()
    return arcs
