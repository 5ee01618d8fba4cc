"""Gathers the commands, and turns their errors into messages."""

from __future__ import annotations

import sqlite3
import warnings
from typing import Any

import click

from ..errors import DekompError
from .commands.analyze import analyze
from .commands.check import check
from .commands.export import export
from .commands.inflect import inflect
from .commands.split import split
from .commands.text import text
from .commands.unknown import unknown


def _show_warning(message: Warning | str, *_place: object, **_stream: object) -> None:
    click.echo(f"Warning: {message}", err=True)


class _Group(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            with warnings.catch_warnings():
                warnings.showwarning = _show_warning
                return super().invoke(ctx)
        except DekompError as error:
            raise click.ClickException(str(error)) from None
        except sqlite3.OperationalError as error:
            # The only database is the one in which `export` sorts.
            raise click.ClickException(
                f"Cannot sort in the temporary folder: {error}. "
                "Make room there, or name another in the variable TMPDIR."
            ) from None
        except BrokenPipeError:
            # Click ends quietly.
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{place}{error.strerror or error}") from None


@click.group(
    cls=_Group,
    commands=[split, analyze, inflect, text, export, check, unknown],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="spacy-dekomp", message="dekomp %(version)s")
def main() -> None:
    """Take German words apart: compounds, derivation and inflection."""
