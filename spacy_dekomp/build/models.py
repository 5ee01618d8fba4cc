"""Analogy for the words that the lexicon lacks: they inflect like listed words that end alike."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from .inventory import Word

_LONGEST_TAIL = 4
_LEAST_EXAMPLES = 3
_LEAST_ENDING_EXAMPLES = 150


def models(words: Iterable[Word], numbers: Mapping[Word, int]) -> dict[str, Any]:
    """`tails`: for each end of a lemma, a word of each pattern that it has, commonest first.

    `endings`: for each end of a form, the ways back to a lemma as (pos, infix, letters to add).
    """
    by_tail: defaultdict[str, Counter[int]] = defaultdict(Counter)
    by_pattern: defaultdict[int, list[Word]] = defaultdict(list)
    for word in words:
        entry = word.entry
        plain = entry.sure and not (entry.particle or entry.prefix or entry.base or word.is_acronym)
        if plain and len(word.parts) == 1 and word.category != "X":
            by_pattern[id(entry.pattern)].append(word)
    ways: Counter[tuple[str, str, str, str]] = Counter()
    for alike in by_pattern.values():
        model = alike[0]
        reach = max(edit.cut for edit in model.entry.pattern)
        for word in alike:
            for length in range(reach, min(_LONGEST_TAIL + 1, len(word.lemma))):
                by_tail[word.lemma[len(word.lemma) - length :]][numbers[model]] += 1
        for edit in model.entry.pattern:
            cut = model.lemma[len(model.lemma) - edit.cut :]
            ways[edit.append, model.entry.pos, edit.infix, cut] += len(alike)
    tails = {
        tail: [model for model, count in counts.most_common() if count >= _LEAST_EXAMPLES]
        for tail, counts in sorted(by_tail.items())
    }
    endings: defaultdict[str, list[list[str]]] = defaultdict(list)
    for (append, *way), count in ways.most_common():
        if count >= _LEAST_ENDING_EXAMPLES:
            endings[append].append(way)
    return {"tails": {tail: found for tail, found in tails.items() if found}, "endings": endings}
