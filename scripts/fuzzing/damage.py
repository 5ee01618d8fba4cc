"""Ways to damage an array, a file and a description."""

from __future__ import annotations

from array import array
from random import Random
from typing import Any

NUMBERS = (-1, 0, 1, 3, 31, 32, 255, 0x7FFF, 0xFFFF, 2**31 - 1, -(2**31), 2**32 - 1, 2**63 - 1)
VALUES: tuple[Any, ...] = (
    None,
    "",
    "x",
    "ßßßß",
    "Q",
    "d",
    [],
    {},
    [[]],
    True,
    1e308,
    float("nan"),
)


def damaged_array(random: Random, values: array[int]) -> array[int]:
    if random.random() < 0.25:
        return values[: random.choice((0, 1, len(values) - 1, random.randrange(len(values))))]
    damaged = values[:]
    # A word reads few cells, so a single wrong one would hardly ever be met.
    cells = slice(random.randrange(3), None, random.choice((1, 2, 3, 7, 61, 997)))
    value = random.choice((*NUMBERS, random.getrandbits(64), random.choice(values)))
    filler = array(values.typecode, [value % 256**values.itemsize])
    damaged[cells] = filler * len(range(len(values))[cells])
    return damaged


def damaged_bytes(random: Random, content: bytes) -> bytes:
    place = random.randrange(len(content))
    if random.random() < 0.2:
        return content[:place]
    return content[:place] + random.randbytes(1) + content[place + 1 :]


def damaged_json(random: Random, value: Any) -> Any:
    """A copy in which one value somewhere is changed, dropped or repeated."""
    if not isinstance(value, dict | list) or not value:
        near = (value + 1, value - 1) if isinstance(value, int) else ()
        return random.choice((*near, *near, *NUMBERS, *VALUES))
    copy = value.copy()
    key = random.choice(list(value) if isinstance(value, dict) else range(len(value)))
    chance = random.random()
    if chance < 0.05:
        del copy[key]
    elif chance < 0.1 and isinstance(copy, list):
        copy *= 9
    else:
        copy[key] = damaged_json(random, None if chance < 0.2 else value[key])
    return copy
