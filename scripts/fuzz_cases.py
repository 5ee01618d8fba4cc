"""The cases of `scripts.fuzz`, which runs this module in the folder of its sanitized copy.

With a sound bundle no word may raise. A damaged bundle must raise BundleError when it is loaded,
or else no more than ordinary exceptions when it is used.
"""

from __future__ import annotations

import faulthandler
import json
import sys
import time
import zlib
from array import array
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from random import Random
from typing import Any

from spacy_dekomp import Analyzer
from spacy_dekomp.analysis import kernel
from spacy_dekomp.bundle import container, layout
from spacy_dekomp.errors import BundleError

_STALL_SECONDS = 120
_AMBIGUOUS = ("ei", "staubecken", "er", "en", "s", "un", "ver", "ab", "ung", "bau", "ur", "lich")
_RESPELT = ("ss", "ae", "oe", "ue", "ß", "ff", "ph", "masse", "strasse", "schiffahrt", "fuesse")
_MARKS = "-*:_/·.'0123456789 \0\xad\u0308\u200b\u2011\ufb01ẞİſ\u024f\u0250ÿ\u0100\ud800"
_NUMBERS = (-1, 0, 1, 3, 31, 32, 255, 0x7FFF, 0xFFFF, 2**31 - 1, -(2**31), 2**32 - 1, 2**63 - 1)
_VALUES: tuple[Any, ...] = (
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


class Fuzzer:
    def __init__(self, bundle: Path) -> None:
        self._content = bundle.read_bytes()
        self._scratch = Path("scratch.bundle")
        self._analyzer = Analyzer.load(bundle, cache_size=0)
        self._description, mapped = container.read(bundle)
        # AddressSanitizer knows the bounds of a block on the heap, but none inside a mapped file.
        self._arrays = {name: array(view.format, bytes(view)) for name, view in mapped.items()}
        self._codes = layout.letter_codes(self._description["alphabet"])
        self._kernel = kernel.Kernel(self._description, self._arrays, self._codes)
        self._lexemes = len(self._arrays["facts"]) // len(layout.Facts._fields)
        self.random = Random()
        self.outcomes: Counter[str] = Counter()

    def word(self) -> None:
        word = self._any_word()
        self._search(self._kernel, word)
        self._analyse(self._analyzer, word)

    def arrays(self) -> None:
        """The kernel on damaged arrays."""
        name = self.random.choice(list(self._arrays))
        arrays = self._arrays | {name: self._damaged_array(self._arrays[name])}
        damaged = kernel.Kernel(self._description, arrays, self._codes)
        self._survive(lambda word: self._search(damaged, word))

    def description(self) -> None:
        """The kernel with a damaged description."""
        description = self._damaged_json(self._description)
        self._survive(
            lambda word: self._search(kernel.Kernel(description, self._arrays, self._codes), word)
        )

    def file(self) -> None:
        """The whole analyser on a damaged file, whose checksum has mostly been put right."""
        random, size = self.random, container.HEADER.size
        magic, version, _, _, length = container.HEADER.unpack_from(self._content)
        text, body = self._content[size : size + length], bytearray(self._content[size + length :])
        kind = random.randrange(5)
        if kind == 0:
            text = self._damaged_bytes(text)
        elif kind == 1:
            _, start, extent = random.choice(list(self._description["sections"].values()))
            stride = random.choice((1, 3, 7, 61, 997))
            count = len(range(0, extent, stride))
            body[start : start + extent : stride] = random.randbytes(count)
        elif kind < 4:
            part = self._description if kind == 2 else {"sections": self._description["sections"]}
            text = json.dumps(self._description | self._damaged_json(part)).encode()
            text += b" " * (-len(text) % 8 + (random.random() < 0.1))
        checksum = zlib.crc32(body, zlib.crc32(text))
        header = container.HEADER.pack(
            magic, version, checksum, size + len(text) + len(body), len(text)
        )
        content = (self._damaged_bytes(header) if kind == 4 else header) + text + body
        if random.random() < 0.1:
            content = self._damaged_bytes(content)
        # A new file, for the last one may still be mapped.
        self._scratch.unlink(missing_ok=True)
        self._scratch.write_bytes(content)
        try:
            analyzer = Analyzer.load(self._scratch, cache_size=0)
        except BundleError:
            self.outcomes["files refused"] += 1
        else:
            self.outcomes["files loaded"] += 1
            self._survive(lambda word: self._analyse(analyzer, word))

    def _survive(self, use: Callable[[str], None]) -> None:
        for _ in range(12):
            word = self._glued(3) + self.random.choice(("", "", *_RESPELT))
            try:
                use(word)
            except (SystemError, MemoryError):
                raise
            except Exception as error:
                self.outcomes[type(error).__name__] += 1

    def _search(self, searcher: kernel.Kernel, word: str) -> None:
        random = self.random
        searcher.split(word)
        keep = random.choice((-1, 0, 1, 4, 32, 1000))
        flags = random.random() < 0.7, random.random() < 0.3
        for _, _, pieces, _ in searcher.readings(word.lower(), random.randrange(3), keep, *flags):
            for lexeme, _, _ in pieces:
                if lexeme >= 0:
                    searcher.fact(lexeme, 9)
                    searcher.parts(lexeme)
                    searcher.path(lexeme)

    @staticmethod
    def _analyse(analyzer: Analyzer, word: str) -> None:
        analyzer.split(word)
        for analysis in analyzer.analyze(word)[:2]:
            for name in ("parts", "spans", "features", "morphs", "tree", "base"):
                getattr(analysis, name)

    def _glued(self, most: int) -> str:
        random = self.random
        numbers = (random.randrange(self._lexemes) for _ in range(random.randint(1, most)))
        members = (self._kernel.string(n) + random.choice(("", "", "s", "en")) for n in numbers)
        return "".join(members).capitalize()

    def _any_word(self) -> str:
        random = self.random
        kind = random.randrange(6)
        length = random.choice((random.randint(1, 40), random.randint(195, 202)))
        if kind == 0:
            top = random.choice((0x80, 0x260, sys.maxunicode + 1))
            return "".join(chr(random.randrange(top)) for _ in range(length - 1))
        if kind < 3:
            stock = random.sample(_AMBIGUOUS if kind == 1 else _RESPELT, random.randint(1, 3))
            word = "".join(random.choices(stock, k=length))[:length]
        else:
            word = self._glued(4) if kind < 5 else (self._glued(20) * length)[:length]
        for _ in range(random.choice((0, 0, 1, 3))):
            place = random.randint(0, len(word))
            letter = random.choice(random.choice((_MARKS, self._description["alphabet"])))
            word = word[:place] + letter * random.randrange(2) + word[place + random.randrange(2) :]
        return random.choice((str, str.lower, str.capitalize, str.upper))(word)

    def _damaged_array(self, values: array[int]) -> array[int]:
        random = self.random
        if random.random() < 0.25:
            return values[: random.choice((0, 1, len(values) - 1, random.randrange(len(values))))]
        damaged = values[:]
        # A word reads few cells, so a single wrong one would hardly ever be met.
        cells = slice(random.randrange(3), None, random.choice((1, 2, 3, 7, 61, 997)))
        value = random.choice((*_NUMBERS, random.getrandbits(64), random.choice(values)))
        filler = array(values.typecode, [value % 256**values.itemsize])
        damaged[cells] = filler * len(range(len(values))[cells])
        return damaged

    def _damaged_bytes(self, content: bytes) -> bytes:
        place = self.random.randrange(len(content))
        if self.random.random() < 0.2:
            return content[:place]
        return content[:place] + self.random.randbytes(1) + content[place + 1 :]

    def _damaged_json(self, value: Any) -> Any:
        """A copy in which one value somewhere is changed, dropped or repeated."""
        random = self.random
        if not isinstance(value, dict | list) or not value:
            near = (value + 1, value - 1) if isinstance(value, int) else ()
            return random.choice((*near, *near, *_NUMBERS, *_VALUES))
        copy = value.copy()
        key = random.choice(list(value) if isinstance(value, dict) else range(len(value)))
        chance = random.random()
        if chance < 0.05:
            del copy[key]
        elif chance < 0.1 and isinstance(copy, list):
            copy *= 9
        else:
            copy[key] = self._damaged_json(None if chance < 0.2 else value[key])
        return copy


def run(bundle: Path, seed: int, seconds: float) -> None:
    if not Path(kernel.__file__).resolve().is_relative_to(Path.cwd()):
        sys.exit(f"{kernel.__file__} is not the sanitized kernel.")
    faulthandler.enable()
    fuzzer = Fuzzer(bundle)
    shares = {fuzzer.word: 4, fuzzer.arrays: 2, fuzzer.description: 1, fuzzer.file: 3}
    spent = dict.fromkeys(shares, 0.0)
    counts: Counter[str] = Counter()
    # A sanitizer ends the process at once, so the case is noted beforehand.
    with Path("case").open("w") as note:
        while sum(spent.values()) < seconds:
            case = min(shares, key=lambda each: spent[each] / shares[each])
            counts[case.__name__] += 1
            name = f"{case.__name__} case {counts[case.__name__]}"
            note.seek(0)
            print(name.ljust(40), file=note, flush=True)
            fuzzer.random.seed(f"{seed} {name}")
            faulthandler.dump_traceback_later(_STALL_SECONDS, exit=True)
            began = time.monotonic()
            case()
            spent[case] += time.monotonic() - began
    print("Passed:", ", ".join(f"{count:,} {name} cases" for name, count in counts.items()))
    print("Damage gave:", ", ".join(f"{n:,} {name}" for name, n in fuzzer.outcomes.most_common()))


if __name__ == "__main__":
    run(Path(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]))
