"""Analogy for the words that the lexicon lacks: they inflect like listed words that end alike."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Mapping
from typing import Any

from ..morphology.words import Word


def models(
    words: Iterable[Word],
    numbers: Mapping[Word, int],
    guessed: Container[str],
    settings: Mapping[str, int],
) -> dict[str, Any]:
    """`tails`: by part of speech and end of a lemma, a word of each pattern, commonest first.

    `endings`: for each end of a form, the ways back to a lemma of a `guessed` category, as
    (pos, infix, letters to add).
    """
    by_tail: defaultdict[tuple[str, str], Counter[int]] = defaultdict(Counter)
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
            for length in range(reach, min(settings["longest_tail"] + 1, len(word.lemma))):
                by_tail[word.entry.pos, word.lemma[len(word.lemma) - length :]][numbers[model]] += 1
        for edit in model.entry.pattern if model.category in guessed else ():
            cut = model.lemma[len(model.lemma) - edit.cut :]
            ways[edit.append, model.entry.pos, edit.infix, cut] += len(alike)
    tails: defaultdict[str, dict[str, str]] = defaultdict(dict)
    least = settings["least_examples"]
    for (pos, tail), counts in sorted(by_tail.items()):
        if found := [number for number, count in counts.most_common() if count >= least]:
            # Thousands of lists would make the garbage collector run when they are loaded.
            tails[pos][tail] = " ".join(map(str, found))
    endings: defaultdict[str, list[list[str]]] = defaultdict(list)
    for (append, *way), count in ways.most_common():
        # A bare stem could be any word, so it is no ground for guessing a verb.
        if count >= settings["least_ending_examples"] and (append or not way[-1]):
            endings[append].append(way)
    return {"tails": tails, "endings": endings}
