"""`dekomp split`: the parts of words."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import click

from ...analysis.analyzer import Analyzer
from ...analysis.constituents import constituents
from .. import files, options, running


@click.command()
@options.words
@options.split
@options.user_lexicon
def split(words: Sequence[str], mode: str, user_lexicon: Path | None) -> None:
    """Print each word, a tab, and its parts joined by +.

    Without a WORD, the words come from standard input.

    \b
      dekomp split Kinderbuchverlage Holzwürmer
      dekomp split --split head < words.txt
    """
    analyzer = Analyzer.load(user_lexicon=user_lexicon)

    def parts(word: str) -> list[str]:
        if mode == "full":
            return analyzer.split(word)
        return [part.lemma for part in constituents(analyzer.analyze(word)[0]).split(mode)]

    for batch in running.word_batches(words):
        files.write_standard_output("".join(f"{word}\t{'+'.join(parts(word))}\n" for word in batch))
