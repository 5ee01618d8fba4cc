"""The memory that the component adds, as Linux counts it."""

from __future__ import annotations

from itertools import islice
from pathlib import Path

import spacy

from .inventing import compounds
from .timing import in_new_process

_WORDS = 1_000_000
_PER_DOC = 100


def megabytes(name: str) -> float:
    lines = Path("/proc/self/status").read_text().splitlines()
    return int(dict(line.split(":", 1) for line in lines)[name].split()[0]) / 1000


def after_reading(with_component: bool) -> tuple[float, float, int]:
    """The resident megabytes, those of them that are files, and the strings in the vocabulary."""
    nlp, words = spacy.blank("de"), compounds(_WORDS)
    if with_component:
        nlp.add_pipe("dekomp")
    while text := " ".join(islice(words, _PER_DOC)):
        doc = nlp(text)
        if with_component:
            doc._.get("search_terms")
    return megabytes("VmHWM"), megabytes("RssFile"), len(nlp.vocab.strings)


def report() -> None:
    alone, both = (in_new_process(after_reading, each) for each in (False, True))
    resident, shared, lemmas = (ours - theirs for theirs, ours in zip(alone, both, strict=True))
    print(f"Over {_WORDS} distinct words the tokenizer's process takes {alone[0]:.0f} MB")
    print(f"  the component adds {resident:.0f} MB, {shared:.0f} of them shared files;", end="")
    print(f" spaCy's string store gets {lemmas} lemmas")
