"""Joins hard-wrapped lines, as PDFs and e-mails have them, into paragraphs."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache

from ..analysis.analyzer import Analyzer
from ..analysis.resources import shipped_resources
from ..context.line_ends import SOFT_HYPHEN, LineEnds
from ..context.sentences import Sentences
from . import reading

_BULLET = re.compile(r"\s*(?:[•◦▪■●‣·*]|[-–]|\d{1,2}\)|[a-z]\)|\(\d{1,2}\))\s+\S")
# A hyphen that only a line break brings, and one that may belong to the word.
_SOFT = SOFT_HYPHEN + "¬"
_BROKEN = re.compile(rf"(?<!\w)(\w*[\w.])([-\u2010\u2011{_SOFT}])\n(?=(\w+))")


def paragraph_batches(
    source: Iterable[bytes], name: str, encoding: str | None
) -> Iterator[list[str]]:
    """As `reading.batches`, but each item holds the lines of a paragraph."""
    gatherer = _Gatherer()
    for lines in reading.batches(source, name, encoding):
        if batch := list(gatherer.add(lines)):
            yield batch
    if last := gatherer.close():
        yield [last]


def unwrapped(text: str) -> str:
    """Each paragraph on one line, and without an end after the last."""
    gatherer = _Gatherer()
    paragraphs = [*gatherer.add(re.findall(r".*\n", re.sub(r"\r\n?", "\n", text) + "\n"))]
    return "\n".join(map(_joined, filter(None, [*paragraphs, gatherer.close()])))


class _Gatherer:
    def __init__(self) -> None:
        self._lines: list[str] = []
        self._size = 0

    def add(self, lines: Iterable[str]) -> Iterator[str]:
        """The paragraphs that these lines complete."""
        for line in lines:
            last = self._lines[-1].rstrip() if self._lines else ""
            # A word may run on over the empty lines at the end of a page.
            broken = len(last) > 1 and last[-1] in "-" + _SOFT and last[-2].isalpha()
            if broken and line.isspace():
                continue
            parted = line.isspace() or _BULLET.match(line)
            full = self._size > reading.LONGEST_LINE * (1 + broken)
            if (parted or full) and (paragraph := self.close()):
                yield paragraph
            if not line.isspace():
                self._lines.append(line)
                self._size += len(line)

    def close(self) -> str:
        paragraph = "".join(self._lines)
        self._lines, self._size = [], 0
        return paragraph


def _joined(paragraph: str) -> str:
    lines = "\n".join(line.strip() for line in paragraph.strip().split("\n"))
    return _BROKEN.sub(_mended, lines).replace("\n", " ")


def _mended(found: re.Match[str]) -> str:
    """As the component reads a broken word."""
    before, hyphen, after = found.groups()
    hyphen = SOFT_HYPHEN if hyphen in _SOFT else hyphen
    joined = _line_ends().joined((before + hyphen, after), True)
    if joined is None:
        return f"{before}{hyphen} "
    return before + hyphen if joined.endswith(f"-{after}") else before


@cache
def _line_ends() -> LineEnds:
    sentences = Sentences(shipped_resources().description["sentences"])
    return LineEnds(sentences, Analyzer.load().analyze)
