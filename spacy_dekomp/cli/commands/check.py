"""`dekomp check`: what a user lexicon changes, and its bad rows."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ...analysis.values import Reading
from ...errors import UserLexiconError
from ...userlex.table import UserLexicon
from .. import files

if TYPE_CHECKING:
    from ...userlex.effects import Effect

_COLUMNS = ("line", "word", "before", "after", "takes over", "forms")
_FORMS_SHOWN = 6


@click.command()
@click.argument(
    "path", metavar="FILE", type=click.Path(exists=True, dir_okay=False, path_type=Path)
)
def check(path: Path) -> None:
    """Show what each row of a user lexicon changes, and name every bad row.

    \b
      dekomp check words.csv
    """
    from ...userlex.effects import Effects

    lexicon = UserLexicon.read(path)
    effects = Effects(lexicon)
    files.write_standard_output("\t".join(_COLUMNS) + "\n")
    for effect in effects:
        files.write_standard_output("\t".join(_cells(effect)) + "\n")
    for line, cause in effects.faults:
        click.echo(f"{lexicon.name}, line {line}: {cause}", err=True)
    if count := len(effects.faults):
        raise UserLexiconError(f"{lexicon.name} has {count} bad row{'s' * (count > 1)}.")


def _cells(effect: Effect) -> list[str]:
    before, after = "", "combining form"
    if effect.before and effect.after:
        before, after = _shown(effect.before), _shown(effect.after)
        after = "the same" if after == before and effect.before.source == "lexicon" else after
    taken = ", ".join(f"{form} from {lemma}" for form, lemma in effect.taken)
    forms = effect.forms[:_FORMS_SHOWN] + ["..."] * (len(effect.forms) > _FORMS_SHOWN)
    return [str(effect.line), effect.word, before, after, taken, ", ".join(forms)]


def _shown(reading: Reading) -> str:
    if reading.source == "unknown":
        return "unknown"
    cells = "|".join(reading.features()).split("|")
    genders = {cell.removeprefix("Gender=") for cell in cells if cell.startswith("Gender=")}
    gender = [*genders] if reading.pos == "NOUN" and len(genders) == 1 else []
    return " ".join(["+".join(reading.part_lemmas()), reading.pos, *gender])
