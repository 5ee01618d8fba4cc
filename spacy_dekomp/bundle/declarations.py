"""Declares the layout's numbers to Cython, so that the kernel copies none of them."""

from __future__ import annotations

from enum import IntEnum
from pathlib import Path

from ..automata import letters
from . import layout


def write(folder: Path) -> None:
    """Make `layout.pxd`. An unchanged file is left alone, or all of the kernel would compile."""
    numbers = {"ARC_SIZE": letters.ARC_SIZE, "FINAL_BIT": letters.FINAL_BIT}
    for name, value in vars(layout).items():
        if type(value) is int and name.isupper():
            numbers[name] = value
        elif isinstance(value, type) and issubclass(value, IntEnum):
            numbers |= {member.name: member.value for member in value}
    numbers |= {f"FACT_{name.upper()}": index for index, name in enumerate(layout.Facts._fields)}
    numbers["FACTS"] = len(layout.Facts._fields)
    text = "cdef enum:\n" + "".join(f"    {name} = {value}\n" for name, value in numbers.items())
    target = folder / "layout.pxd"
    if not target.exists() or target.read_text() != text:
        folder.mkdir(parents=True, exist_ok=True)
        target.write_text(text)
