"""`dekomp export`: rules for a search engine."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import ExitStack, closing
from pathlib import Path

import click

from ...analysis.analyzer import Analyzer
from ...errors import DekompError
from .. import files, options, running


@click.command()
@click.option(
    "-f",
    "--format",
    "format_name",
    type=click.Choice(["solr", "xsyn"]),
    default="solr",
    show_default=True,
    help="Solr's synonyms, which Elasticsearch and OpenSearch read too, or PostgreSQL's dict_xsyn.",
)
@click.option("--queries", is_flag=True, help="Write the rules for queries: Bücher asks for Buch.")
@click.option("--bases", is_flag=True, help="Add derivation bases: prüfen then finds Prüfung.")
@click.option(
    "--max-bytes",
    type=click.IntRange(min=1),
    metavar="N",
    help="Write numbered files of at most N bytes, and print their names. SolrCloud takes 1000000.",
)
@options.streaming
def export(
    paths: Sequence[Path],
    output: Path,
    processes: int,
    encoding: str | None,
    user_lexicon: Path | None,
    format_name: str,
    queries: bool,
    bases: bool,
    max_bytes: int | None,
) -> None:
    """Write rules for Solr, Elasticsearch, OpenSearch or PostgreSQL.

    Each word of a corpus or word list gets a rule that adds its lemma and its
    constituents to the index. A second file, of the same corpus, takes inflected
    queries to these lemmas. Without a FILE, the words come from standard input.

    \b
      dekomp export corpus.txt -o dekomp-rules.txt
      dekomp export corpus.txt -o dekomp-queries.txt --queries
    """
    from ...integrations import synonyms

    if max_bytes and output == files.STANDARD_STREAM:
        raise click.UsageError("--max-bytes needs -o FILE, to name the files after.")
    dialect = synonyms.DIALECTS[format_name]
    finder = synonyms.LemmaFinder if queries else synonyms.TermFinder
    job = finder(Analyzer.load(user_lexicon=user_lexicon), bases, dialect.token)
    inputs = [*paths, user_lexicon]
    with closing(running.results(job, paths, output, processes, encoding)) as batches:
        rules = synonyms.rules(batches, dialect.query_line if queries else dialect.index_line)
        if max_bytes:
            click.echo(",".join(_write_numbered(rules, output, inputs, max_bytes)))
        else:
            with files.output(output, inputs) as write:
                for rule in rules:
                    write(rule)


def _write_numbered(
    rules: Iterable[str], output: Path, inputs: Sequence[Path | None], max_bytes: int
) -> list[str]:
    """No file gets its content before all are written. There is one even for no rules."""
    names: list[str] = []
    with ExitStack() as unfinished:

        def next_file() -> files.Write:
            names.append(f"{output.stem}-{len(names) + 1}{output.suffix}")
            return unfinished.enter_context(files.output(output.with_name(names[-1]), inputs))

        write, room = next_file(), max_bytes
        for rule in rules:
            size = len(rule.encode())
            if size > max_bytes:
                raise DekompError(f"--max-bytes is less than the {size} bytes of: {rule.strip()}")
            if size > room:
                write, room = next_file(), max_bytes
            write(rule)
            room -= size
    return names
