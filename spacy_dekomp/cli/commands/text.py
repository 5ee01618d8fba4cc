"""`dekomp text`: running text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from .. import columns, files, jsonl, options, reading, running

if TYPE_CHECKING:
    from ...integrations.portable import PortablePipeline
    from ..pipelines import NamedPipeline


def _unescaped(_context: click.Context, _option: click.Parameter, mark: str | None) -> str | None:
    """Invisible marks are hard to type, so they may be given by their code."""
    if mark is None:
        return None
    mark = re.sub(r"\\u([0-9a-fA-F]{4})", lambda found: chr(int(found[1], 16)), mark)
    if not mark or re.search("[\0\n\r\ud800-\udfff]", mark):
        raise click.BadParameter("a mark is one or more characters, and no line break.")
    return mark


@click.command()
@click.option(
    "-f",
    "--format",
    "format_name",
    type=click.Choice(["text", "jsonl", "conllu"]),
    default="text",
    show_default=True,
    help="Compounds replaced by their parts, a JSON object a line, or CoNLL-U.",
)
@click.option(
    "-m",
    "--mark",
    metavar="TEXT",
    callback=_unescaped,
    help=r"Keep the text as written, and put this at each cut. '\u00ad' is a soft hyphen.",
)
@click.option("--unwrap", is_flag=True, help="Join hard-wrapped lines into paragraphs first.")
@click.option("--column", metavar="NAME", help="Read CSV, and take the text from this column.")
@click.option("--field", metavar="NAME", help="Read JSON Lines, and take the text from this field.")
@click.option("--into", metavar="NAME", help="Put the result in a new column or field.")
@click.option(
    "-p",
    "--pipeline",
    metavar="NAME",
    help="Use this spaCy pipeline, a package or a folder, in place of a blank one.",
)
@options.split
@options.streaming
def text(
    paths: Sequence[Path],
    output: Path,
    processes: int,
    encoding: str | None,
    user_lexicon: Path | None,
    format_name: str,
    mark: str | None,
    unwrap: bool,
    column: str | None,
    field: str | None,
    into: str | None,
    pipeline: str | None,
    mode: str,
) -> None:
    """Decompound running text, line by line.

    Without a FILE, the text comes from standard input.

    \b
      dekomp text corpus.txt -o split.txt
      dekomp text -f jsonl -j 4 part1.txt part2.txt
      dekomp text --column title --into parts products.csv.gz
      pdftotext report.pdf - | dekomp text --unwrap
    """
    if mark and format_name != "text":
        raise click.UsageError(f"--mark writes text, so it does not go with -f {format_name}.")
    if column and field:
        raise click.UsageError("Give --column for CSV or --field for JSON Lines, not both.")
    if into and not (column or field):
        raise click.UsageError("--into needs --column or --field.")
    from .. import formats, wrapping

    converter = formats.Converter(
        _pipeline(pipeline, mode, user_lexicon), format_name, mark, unwrap
    )
    job = converter.records if column or field else converter.lines
    read: files.Read[Any] = wrapping.paragraph_batches if unwrap else reading.batches
    if column:
        read = columns.ColumnReader(column, into)
    elif field:
        read = partial(jsonl.json_records, field, into)
    with (
        files.output(output, [*paths, user_lexicon]) as write,
        closing(running.results(job, paths, output, processes, encoding, read)) as batches,
    ):
        for piece in formats.joined(batches, format_name):
            write(piece)


def _pipeline(
    name: str | None, mode: str, user_lexicon: Path | None
) -> PortablePipeline | NamedPipeline:
    from ...integrations.portable import PortablePipeline
    from ..pipelines import NamedPipeline

    if name is None:
        return PortablePipeline(mode, user_lexicon)
    settings = {"user_lexicon": str(user_lexicon)} if user_lexicon else {}
    if click.get_current_context().get_parameter_source("mode") != ParameterSource.DEFAULT:
        settings["split"] = mode
    return NamedPipeline(name, tuple(settings.items()))
