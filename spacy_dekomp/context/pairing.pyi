from typing import Any

from .options import Choices
from .particles import Particles

class Pairer:
    def __init__(self, particles: Particles, traits: bytes) -> None: ...
    def pairings(self, choices: Choices) -> dict[int, tuple[Any, ...]]: ...
