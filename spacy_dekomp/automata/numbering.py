"""Gives equal items equal numbers, in the order of their arrival."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TypeVar

Item = TypeVar("Item", bound=Hashable)


class Numbering(dict[Item, int]):
    """Looking up a new item numbers it."""

    def __init__(self, *first: Item) -> None:
        super().__init__((item, number) for number, item in enumerate(first))
        # Unlike the dict, this may be walked while it grows.
        self.order = list(first)

    def __missing__(self, item: Item) -> int:
        self[item] = number = len(self.order)
        self.order.append(item)
        return number
