"""The arguments and options that several commands share."""

from __future__ import annotations

import codecs
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from ..analysis.constituents import SPLITS
from . import files

_Command = TypeVar("_Command", bound=Callable[..., None])


def _known_encoding(_context: click.Context, _option: click.Parameter, name: str | None) -> Any:
    if name is None:
        return None
    try:
        # Unlike a look-up, this also refuses codecs such as base64.
        "a".encode(name)
    except LookupError:
        raise click.BadParameter(f"'{name}' is no text encoding that Python knows.") from None
    return codecs.lookup(name).name


words = click.argument("words", metavar="[WORD]...", nargs=-1)
split = click.option(
    "--split",
    "mode",
    type=click.Choice(SPLITS),
    default="full",
    show_default=True,
    help="Every member, the top cut only, or every member outside opaque words.",
)
user_lexicon = click.option(
    "-u",
    "--user-lexicon",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A table of your own words, forced splits and words never to split.",
)


def streaming(command: _Command) -> _Command:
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
        user_lexicon,
    ]
    for parameter in reversed(parameters):
        command = parameter(command)
    return command
