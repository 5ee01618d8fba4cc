"""The kernel on a sound bundle, on which no word may raise, and on damaged ones.

A damaged bundle must raise BundleError when it is loaded, or else no more than ordinary exceptions
when it is used.
"""

from __future__ import annotations

import json
import zlib
from array import array
from collections import Counter
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

from spacy_dekomp import Analysis, Analyzer
from spacy_dekomp.analysis import tokens
from spacy_dekomp.analysis.finders import guessed
from spacy_dekomp.analysis.resources import Resources
from spacy_dekomp.analysis.terms import terms_of
from spacy_dekomp.bundle import container
from spacy_dekomp.errors import BundleError

from .damage import damaged_array, damaged_bytes, damaged_json
from .words import Words


def on_heap(mapped: Mapping[str, memoryview]) -> dict[str, array[int]]:
    """AddressSanitizer knows the bounds of a block on the heap, but none inside a file."""
    return {name: array(view.format, bytes(view)) for name, view in mapped.items()}


def read_all(analysis: Analysis) -> None:
    for name in ("parts", "spans", "features", "morphs", "tree", "base", "valency"):
        getattr(analysis, name)
    terms_of(analysis, bases=True)


def analyse(analyzer: Analyzer, word: str) -> None:
    analyzer.split(word)
    for analysis in analyzer.analyze(word)[:2]:
        read_all(analysis)
        assert 0 <= analysis.confidence <= 1 or analyzer._bundle


class Bundles:
    def __init__(self, bundle: Path, random: Random) -> None:
        self._content = bundle.read_bytes()
        self._scratch = Path("scratch.bundle")
        self._description, mapped = container.read(bundle)
        self._arrays = on_heap(mapped)
        self.resources = Resources(self._description, self._arrays)
        self.words = Words(self.resources, random)
        self.random = random
        self.outcomes: Counter[str] = Counter()

    def word(self) -> None:
        self.search(self.resources, self.words.any())

    def arrays(self) -> None:
        name = self.random.choice(list(self._arrays))
        arrays = self._arrays | {name: damaged_array(self.random, self._arrays[name])}
        self.survive_opening(partial(Resources, self._description, arrays))

    def description(self) -> None:
        # Half of the damage goes to the little that the kernel reads itself.
        read = ("settings", "respellings", "unknown_costs", "unlisted_cost", "affixes", "pos")
        part: Any = {key: self._description[key] for key in read}
        part = self.random.choice((part, self._description))
        description = self._description | damaged_json(self.random, part)
        self.survive_opening(partial(Resources, description, self._arrays))

    def file(self) -> None:
        """The whole analyser on a damaged file, whose checksum has mostly been put right."""
        random, size = self.random, container.HEADER.size
        magic, version, _, _, length = container.HEADER.unpack_from(self._content)
        text, body = self._content[size : size + length], bytearray(self._content[size + length :])
        kind = random.randrange(5)
        if kind == 0:
            text = damaged_bytes(random, text)
        elif kind == 1:
            _, start, extent = random.choice(list(self._description["sections"].values()))
            stride = random.choice((1, 3, 7, 61, 997))
            count = len(range(0, extent, stride))
            body[start : start + extent : stride] = random.randbytes(count)
        elif kind < 4:
            part = self._description if kind == 2 else {"sections": self._description["sections"]}
            text = json.dumps(self._description | damaged_json(random, part)).encode()
            text += b" " * (-len(text) % 8 + (random.random() < 0.1))
        checksum = zlib.crc32(body, zlib.crc32(text))
        header = container.HEADER.pack(
            magic, version, checksum, size + len(text) + len(body), len(text)
        )
        content = (damaged_bytes(random, header) if kind == 4 else header) + text + body
        if random.random() < 0.1:
            content = damaged_bytes(random, content)
        # A new file, for the last one may still be mapped.
        self._scratch.unlink(missing_ok=True)
        self._scratch.write_bytes(content)
        try:
            analyzer = Analyzer.load(self._scratch, cache_size=0)
        except BundleError:
            self.outcomes["files refused"] += 1
        else:
            self.outcomes["files loaded"] += 1
            self.survive(lambda word: analyse(analyzer, word))

    def search(self, resources: Resources, word: str) -> None:
        """By the cascade, and as training does."""
        random, alphabet = self.random, resources.alphabet
        readings = list(tokens.readings(resources, word))[:2]
        query = random.choice((alphabet.word, alphabet.modifier))(word, random.randrange(3))
        paths = resources.searcher.cheapest(query, random.choice((-1, 0, 1, 4, 32, 1000)))
        readings += resources.reader.read([guessed.named(resources, path) for path in paths[:2]])
        for reading in readings:
            read_all(Analysis(word, reading))
            reading.paradigm()
            resources.cutter.choices(word.lower(), reading.structure().children[:8])

    def survive_opening(self, opening: Callable[[], Resources]) -> None:
        opened: list[Resources] = []
        self.attempt(lambda: opened.append(opening()))
        for resources in opened:
            self.survive(partial(self.search, resources))

    def survive(self, use: Callable[[str], None]) -> None:
        for _ in range(12):
            self.attempt(partial(use, self.words.plausible()))

    def attempt(self, call: Callable[[], object]) -> None:
        try:
            call()
        except (SystemError, MemoryError):
            raise
        except Exception as error:
            self.outcomes[type(error).__name__] += 1
