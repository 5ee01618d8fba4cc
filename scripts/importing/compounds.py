"""Compound nouns that real text has and the lexicon lacks. They tell how to bracket longer ones."""

from __future__ import annotations

import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from spacy_dekomp.grammar.lexicon import Entry

_SHORTEST_MEMBER = 3
# What a modifier may have more or less than a listed form.
_LINK, _LOST = "s", ("", "e", "en", "n")
_WIDTH = 96


def attested_lines(entries: Iterable[Entry], frequencies: Mapping[str, float]) -> Iterator[str]:
    """A Zipf value and case-folded lemmas."""
    forms: set[str] = set()
    heads: dict[str, str] = {}
    for entry in sorted(entries, key=lambda entry: entry.frequency):
        own = [form.casefold() for form in entry.forms()]
        forms.update(own)
        if entry.pos == "NOUN":
            heads |= dict.fromkeys(own, entry.lemma.casefold())

    def is_modifier(text: str) -> bool:
        return text.removesuffix(_LINK) in forms or any(text + end in forms for end in _LOST)

    found: dict[str, float] = {}
    for form, zipf in frequencies.items():
        cuts = range(_SHORTEST_MEMBER, len(form) - _SHORTEST_MEMBER + 1)
        for cut in cuts if form not in forms and form.isalpha() else ():
            if form[cut:] in heads and is_modifier(form[:cut]):
                lemma = form[:cut] + heads[form[cut:]]
                found[lemma] = max(zipf, found.get(lemma, 0.0))
                break
    by_value: defaultdict[float, list[str]] = defaultdict(list)
    for lemma, zipf in sorted(found.items()):
        by_value[round(2 * zipf) / 2].append(lemma)
    for zipf, lemmas in sorted(by_value.items()):
        lines = textwrap.wrap(" ".join(lemmas), _WIDTH, break_long_words=False)
        yield from (f"{zipf}\t{line}" for line in lines)
