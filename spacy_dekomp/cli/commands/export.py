"""`dekomp export`: rules for a search engine."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

import click

from ...analysis.analyzer import Analyzer
from .. import files, options, running


@click.command()
@click.option("--bases", is_flag=True, help="Add derivation bases: prüfen then finds Prüfung.")
@options.streaming
def export(
    paths: Sequence[Path],
    output: Path,
    processes: int,
    encoding: str | None,
    user_lexicon: Path | None,
    bases: bool,
) -> None:
    """Write synonym rules for Solr, Elasticsearch and OpenSearch.

    Each word of a corpus or word list gets a rule that adds its lemma and its
    constituents to the index. Without a FILE, the words come from standard input.

    \b
      dekomp export corpus.txt -o dekomp-rules.txt
    """
    from ...integrations import synonyms

    job = synonyms.TermFinder(Analyzer.load(user_lexicon=user_lexicon), bases)
    with (
        files.output(output, [*paths, user_lexicon]) as write,
        closing(running.results(job, paths, output, processes, encoding)) as batches,
    ):
        for rule in synonyms.rules(batches):
            write(rule)
