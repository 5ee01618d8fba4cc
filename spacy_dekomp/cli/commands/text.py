"""`dekomp text`: running text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

import click

from .. import files, options, running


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
    mode: str,
) -> None:
    """Decompound running text, line by line.

    Without a FILE, the text comes from standard input.

    \b
      dekomp text corpus.txt -o split.txt
      dekomp text -f jsonl -j 4 part1.txt part2.txt
    """
    if mark and format_name != "text":
        raise click.UsageError(f"--mark writes text, so it does not go with -f {format_name}.")
    from ...integrations.portable import PortablePipeline
    from .. import formats

    job = formats.Converter(PortablePipeline(mode, user_lexicon), format_name, mark)
    with (
        files.output(output, [*paths, user_lexicon]) as write,
        closing(running.results(job, paths, output, processes, encoding)) as batches,
    ):
        for piece in formats.joined(batches, format_name):
            write(piece)
