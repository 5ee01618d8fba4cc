"""The commands and their options. Only `text` imports spaCy, which is slow to load."""

from __future__ import annotations

import codecs
import signal
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any, TypeVar

import click

from ..analysis.analyzer import Analyzer
from ..analysis.constituents import SPLITS, constituents
from ..errors import DekompError
from . import files, terminal

_Command = TypeVar("_Command", bound=Callable[..., None])


class _Group(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except DekompError as error:
            raise click.ClickException(str(error)) from None
        except BrokenPipeError:
            # Click ends quietly.
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{place}{error.strerror or error}") from None


def _known_encoding(_context: click.Context, _option: click.Parameter, name: str | None) -> Any:
    if name is None:
        return None
    try:
        # Unlike a look-up, this also refuses codecs such as base64.
        "a".encode(name)
    except LookupError:
        raise click.BadParameter(f"'{name}' is no text encoding that Python knows.") from None
    return codecs.lookup(name).name


_words = click.argument("words", metavar="[WORD]...", nargs=-1)
_split = click.option(
    "--split",
    "mode",
    type=click.Choice(SPLITS),
    default="full",
    show_default=True,
    help="Every member, the top cut only, or every member outside opaque words.",
)
_user_lexicon = click.option(
    "-u",
    "--user-lexicon",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A table of your own words, forced splits and words never to split.",
)


def _streaming(command: _Command) -> _Command:
    """What the commands that work through files have in common."""
    parameters = [
        click.argument(
            "paths",
            metavar="[FILE]...",
            nargs=-1,
            type=click.Path(exists=True, dir_okay=False, allow_dash=True, path_type=Path),
            callback=lambda _context, _argument, paths: paths or (files.STANDARD_STREAM,),
        ),
        click.option(
            "-o",
            "--output",
            type=click.Path(dir_okay=False, writable=True, allow_dash=True, path_type=Path),
            default="-",
            help="Write to this file, once the whole run has succeeded.",
        ),
        click.option(
            "-j",
            "--processes",
            type=click.IntRange(min=1),
            default=1,
            metavar="N",
            help="Work in N processes. The output is the same.",
        ),
        click.option(
            "--encoding",
            metavar="NAME",
            callback=_known_encoding,
            help="For input that is not UTF-8, UTF-16 or Windows-1252.",
        ),
        _user_lexicon,
    ]
    for parameter in reversed(parameters):
        command = parameter(command)
    return command


@click.group(cls=_Group, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="spacy-dekomp", message="dekomp %(version)s")
def main() -> None:
    """Take German words apart: compounds, derivation and inflection."""


@main.command()
@_words
@_split
@_user_lexicon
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

    for batch in _word_batches(words):
        files.write_standard_output("".join(f"{word}\t{'+'.join(parts(word))}\n" for word in batch))


@main.command()
@_words
@_user_lexicon
def analyze(words: Sequence[str], user_lexicon: Path | None) -> None:
    """Show every reading of each word, with features and tree.

    The best reading comes first. Without a WORD, the words come from standard input.

    \b
      dekomp analyze Prüfungsordnungen
    """
    analyzer = Analyzer.load(user_lexicon=user_lexicon)
    separator = ""
    for batch in _word_batches(words):
        for word in batch:
            for analysis in analyzer.analyze(word):
                files.write_standard_output(separator + terminal.describe(analysis))
                separator = "\n"


@main.command()
@click.argument("word")
@click.option("--pos", metavar="UPOS", help="Only this part of speech: NOUN, VERB, ADJ and so on.")
@_user_lexicon
def inflect(word: str, pos: str | None, user_lexicon: Path | None) -> None:
    """Print all forms of a word as a table.

    WORD is a lemma or any of its forms. With --pos, an unknown word inflects by its ending.

    \b
      dekomp inflect helfen
      dekomp inflect --pos VERB blorpen
    """
    analyzer = Analyzer.load(user_lexicon=user_lexicon)
    word, pos = _decodable(word).strip(), pos and pos.upper()
    lexemes = [
        (analysis.lemma, analysis.pos)
        for analysis in analyzer.analyze(word)
        if analysis.source != "unknown" and (analysis.pos == pos or not pos)
    ]
    lexemes = [lexeme for lexeme in lexemes if lexeme[0] == word] or lexemes
    tables = [
        terminal.paradigm_table(*lexeme, forms)
        for lexeme in dict.fromkeys(lexemes or ([(word, pos)] if pos else []))
        if (forms := analyzer.paradigm(*lexeme))
    ]
    if not tables:
        hint = f" as {pos}." if pos else ". Name its part of speech with --pos."
        raise DekompError(f"'{word}' has no known forms{hint}")
    files.write_standard_output("\n".join(tables))


@main.command()
@click.option(
    "-f",
    "--format",
    "format_name",
    type=click.Choice(["text", "jsonl", "conllu"]),
    default="text",
    show_default=True,
    help="Compounds replaced by their parts, a JSON object a line, or CoNLL-U.",
)
@_split
@_streaming
def text(
    paths: Sequence[Path],
    output: Path,
    processes: int,
    encoding: str | None,
    user_lexicon: Path | None,
    format_name: str,
    mode: str,
) -> None:
    """Decompound running text, line by line.

    Without a FILE, the text comes from standard input.

    \b
      dekomp text corpus.txt -o split.txt
      dekomp text -f jsonl -j 4 part1.txt part2.txt
    """
    from ..integrations.portable import PortablePipeline
    from . import formats

    job = formats.Converter(PortablePipeline(mode, user_lexicon), format_name)
    with (
        files.output(output, [*paths, user_lexicon]) as write,
        closing(_results(job, paths, output, processes, encoding)) as batches,
    ):
        for piece in formats.joined(batches, format_name):
            write(piece)


@main.command()
@click.option("--bases", is_flag=True, help="Add derivation bases: prüfen then finds Prüfung.")
@_streaming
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
    from ..integrations import synonyms

    job = synonyms.TermFinder(Analyzer.load(user_lexicon=user_lexicon), bases)
    with (
        files.output(output, [*paths, user_lexicon]) as write,
        closing(_results(job, paths, output, processes, encoding)) as batches,
    ):
        for rule in synonyms.rules(batches):
            write(rule)


def _results(
    job: Callable[[list[str]], Any],
    paths: Sequence[Path],
    output: Path,
    processes: int,
    encoding: str | None,
) -> Generator[Any, None, None]:
    from . import workers

    # By default this signal would end the run without removing its unfinished file.
    signal.signal(signal.SIGTERM, lambda number, _frame: sys.exit(128 + number))
    on_screen = output == files.STANDARD_STREAM and sys.stdout.isatty()
    with closing(files.read_with_progress(paths, encoding, quiet=on_screen)) as batches:
        yield from workers.run(job, batches, processes)


def _word_batches(arguments: Sequence[str]) -> Iterator[list[str]]:
    if arguments:
        yield [word for argument in arguments for word in _decodable(argument).split()]
    else:
        yield from ("".join(lines).split() for lines in files.read_standard_input())


def _decodable(argument: str) -> str:
    try:
        argument.encode()
    except UnicodeEncodeError:
        raise DekompError(f"{argument!a} is not in the encoding of this terminal.") from None
    return argument
