"""`dekomp unknown`: the words of a corpus that a user lexicon should settle."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

import click

from ...analysis.analyzer import Analyzer
from .. import doubts, files, options, running


@click.command()
@click.option(
    "--below",
    type=click.FloatRange(0, 1),
    default=0.8,
    show_default=True,
    help="Beside the unknown words, list those whose confidence is lower than this.",
)
@click.option(
    "--min-count",
    type=click.IntRange(min=1),
    default=1,
    metavar="N",
    help="Only words that occur at least N times.",
)
@click.option("--top", type=click.IntRange(min=1), metavar="N", help="Only the N commonest.")
@options.streaming
def unknown(
    paths: Sequence[Path],
    output: Path,
    processes: int,
    encoding: str | None,
    user_lexicon: Path | None,
    below: float,
    min_count: int,
    top: int | None,
) -> None:
    """List a corpus's unknown and least confident words, the commonest first.

    The output is a user lexicon, ready to edit and load. Without a FILE, the text
    comes from standard input.

    \b
      dekomp unknown corpus.txt --top 200 -o words.csv
      dekomp unknown -u words.csv more.txt
    """
    job = doubts.DoubtFinder(Analyzer.load(user_lexicon=user_lexicon), below)
    with (
        files.output(output, [*paths, user_lexicon]) as write,
        closing(running.results(job, paths, output, processes, encoding)) as batches,
    ):
        found = [each for each in doubts.by_frequency(batches) if each.occurrences >= min_count]
        # Without the mark, Excel garbles the umlauts of a file that it opens.
        write("\ufeff" * (output.suffix.lower() == ".csv") + doubts.table(found[:top]))
