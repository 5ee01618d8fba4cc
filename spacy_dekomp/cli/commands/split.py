"""`dekomp split`: the parts of words."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from ...analysis.analyzer import Analyzer
from ...analysis.constituents import constituents
from .. import files, options, reading, running
from ..jsonl import dumped


@click.command()
@options.words
@click.option("--json", "as_json", is_flag=True, help="Print each row as a JSON object.")
@click.option("--lines", is_flag=True, help="Print one row for each line, or for each argument.")
@options.split
@options.user_lexicon
def split(
    words: Sequence[str], as_json: bool, lines: bool, mode: str, user_lexicon: Path | None
) -> None:
    """Print each word, a tab, and its parts joined by +.

    Without a WORD, the words come from standard input.

    \b
      dekomp split Kinderbuchverlage Holzwürmer
      dekomp split --split head < words.txt
      dekomp split --lines --json < titles.txt
    """
    if len(words) == 1 and os.path.isfile(words[0]):
        warnings.warn(
            f"{words[0]} is taken for a word. To read that file, put < before it.", stacklevel=1
        )
    analyzer = Analyzer.load(user_lexicon=user_lexicon)

    def joined(word: str) -> str:
        if mode == "full":
            return "+".join(analyzer.split(word))
        return "+".join(part.lemma for part in constituents(analyzer.analyze(word)[0]).split(mode))

    def described(word: str) -> dict[str, object]:
        best = analyzer.analyze(word)[0]
        parts = constituents(best).split(mode)
        return {
            "text": word,
            "lemma": best.lemma,
            "pos": best.pos,
            "parts": [part.lemma for part in parts],
            "spans": [part.span for part in parts],
            "source": best.source,
        }

    def word_row(word: str) -> str:
        return dumped(described(word)) if as_json else f"{word}\t{joined(word)}"

    def line_row(line: str) -> str:
        found = line.split()
        if as_json:
            return dumped({"text": line, "words": list(map(described, found))})
        return f"{' '.join(found)}\t{' '.join(map(joined, found))}"

    row, batches = (line_row, _line_batches) if lines else (word_row, running.word_batches)
    for batch in batches(words):
        files.write_standard_output("".join(f"{row(item)}\n" for item in batch))


def _line_batches(arguments: Sequence[str]) -> Iterator[list[str]]:
    if arguments:
        yield list(map(running.decodable, arguments))
    else:
        for lines in files.read_standard_input(reading.whole_lines):
            yield [line.rstrip("\r\n") for line in lines]
