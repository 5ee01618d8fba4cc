"""Write the word lists and assets/labels/ from the pinned sources."""

from __future__ import annotations

import argparse
import gc
import sys
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any

from spacy_dekomp.errors import GrammarError
from spacy_dekomp.grammar.formation import Formation
from spacy_dekomp.grammar.inflection import Inflection
from spacy_dekomp.grammar.lexicon import INDUCED, Curated, Entry, Row
from spacy_dekomp.grammar.statements import Statements

from . import sources
from .importing.adjectives import adjective_rows, adverb_rows
from .importing.attestation import unattested
from .importing.compounds import attested_lines
from .importing.evidence import Corpus
from .importing.frequencies import lemma_frequencies
from .importing.labels import import_labels
from .importing.nouns import NounImport
from .importing.places import with_places
from .importing.verbs import VerbImport
from .structures.checks import report

_NOTICE = "# Written by scripts.import_lexicon; make corrections in curated/. CC BY-SA 4.0.\n"


def import_lexicon(read: Callable[[str], Any], assets: Path) -> list[str]:
    """`read` gives a source by name. Returns the faults that the check of forms finds."""
    inflection = Inflection(Statements(assets / "grammar" / "inflection"))
    curated = Curated(assets, inflection)
    evidence = Corpus(
        read("forms"),
        read("pronunciations"),
        read("glosses"),
        read("headwords"),
        read("frequencies"),
    )
    prefixes = Formation(Statements(assets / "grammar" / "formation")).verb_prefixes()
    verbs = VerbImport(read("verb_paradigms"), evidence, inflection, curated, prefixes).rows()
    known = curated.over(verbs)
    adjectives = adjective_rows(read("adjective_paradigms"), evidence, curated, known)
    known = curated.over(verbs + adjectives)
    adverbs = adverb_rows(evidence, _forms(known))
    covered = _forms([*known, *map(curated.entry, adverbs)])
    noun_import = NounImport(read("noun_paradigms"), evidence, inflection, covered)
    nouns, names = noun_import.rows(read("noun_lemmas"))
    common = (
        entry
        for entry in curated.over(nouns + verbs + adjectives + adverbs)
        if entry.pos != "PROPN"
    )
    names = with_places(names, read("places"), set(map(str.lower, _forms(common))))

    entries = curated.over(nouns + names + verbs + adjectives + adverbs)
    values = lemma_frequencies(
        entries, evidence.frequencies, read("english_frequencies"), evidence.cased_counts
    )
    zipf = {entry.key: value for entry, value in zip(entries, values, strict=True)}
    files = {
        "nouns": nouns,
        "names": names,
        "verbs": verbs,
        "adjectives": adjectives,
        "adverbs": adverbs,
    }
    lines: dict[str, list[str]] = {}
    for name, rows in files.items():
        lines[name] = [_line(row, zipf.pop(curated.entry(row).key, 0.0)) for row in sorted(rows)]
    # What is left are the curated words and the participles.
    lines["frequencies"] = [f"{key[0]}\t{key[1]}\t{value}" for key, value in zipf.items() if value]
    lines["attested"] = list(attested_lines(entries, evidence.frequencies))
    for name, written in lines.items():
        text = _NOTICE + "".join(f"{line}\n" for line in written)
        (assets / "lexicon" / f"{name}.tsv").write_text(text, encoding="utf-8", newline="\n")
        print(f"{len(written):>8,}  {name}.tsv")
    settled = {entry.key for entry in curated.entries}
    measured = zip(entries, values, strict=True)
    return list(unattested((pair for pair in measured if pair[0].key not in settled), evidence))


def _forms(entries: Iterable[Entry]) -> dict[str, set[str]]:
    """Each form with its parts of speech."""
    forms: dict[str, set[str]] = {}
    for entry in entries:
        for form in entry.forms():
            forms.setdefault(form, set()).add(entry.pos)
    return forms


def _line(row: Row, zipf: float) -> str:
    columns = [row.marked_lemma, " ".join(row.types), str(zipf or ""), "" if row.sure else INDUCED]
    return "\t".join(columns).rstrip()


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.import_lexicon", description=__doc__)
    parser.add_argument("downloads", nargs="?", type=Path, default=sources.DOWNLOADS)
    parser.add_argument("--assets", type=Path, default=Path("assets"))
    arguments = parser.parse_args()
    read = cache(lambda name: sources.read(name, arguments.downloads))
    gc.disable()
    try:
        faults = import_lexicon(read, arguments.assets)
        import_labels(read, arguments.assets)
    except (GrammarError, sources.SourceError) as error:
        sys.exit(str(error))
    if faults:
        sys.exit(report(faults))


if __name__ == "__main__":
    main()
