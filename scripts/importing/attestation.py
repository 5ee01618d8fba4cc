"""Finds the classes that give a form which the sources would have if it were right."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from spacy_dekomp.grammar.lexicon import Entry

from .evidence import Corpus

# The corpus has the participle of any verb, and the plural of any countable noun, this frequent.
_COMMON = {"VERB": 2.5, "NOUN": 4.0}
_EXPECTED = {"VERB": "Tense=Past|VerbForm=Part", "NOUN": "Number=Plur"}


def unattested(entries: Iterable[tuple[Entry, float]], evidence: Corpus) -> Iterator[str]:
    """Each entry comes with its Zipf value."""
    for entry, zipf in entries:
        if entry.pos not in _EXPECTED or (entry.pos == "NOUN" and entry.sure):
            continue
        forms = zip(entry.forms(), entry.pattern, strict=True)
        expected = [form for form, edit in forms if _EXPECTED[entry.pos] in edit.cells[-1]]
        if zipf >= _COMMON[entry.pos] and expected and not any(map(evidence.seen, expected)):
            yield f"{entry.lemma} is common, but no source has its form {expected[0]}."
