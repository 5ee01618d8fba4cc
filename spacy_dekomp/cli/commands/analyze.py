"""`dekomp analyze`: every reading of words."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import click

from ...analysis.analyzer import Analyzer
from .. import files, options, running, terminal


@click.command()
@options.words
@options.user_lexicon
def analyze(words: Sequence[str], user_lexicon: Path | None) -> None:
    """Show every reading of each word, with features and tree.

    The best reading comes first. Without a WORD, the words come from standard input.

    \b
      dekomp analyze Prüfungsordnungen
    """
    analyzer = Analyzer.load(user_lexicon=user_lexicon)
    separator = ""
    for batch in running.word_batches(words):
        for word in batch:
            for analysis in analyzer.analyze(word):
                files.write_standard_output(separator + terminal.describe(analysis))
                separator = "\n"
