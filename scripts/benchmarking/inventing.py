"""Words and user lexicons of any size, made from the lemmas of the lexicon."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from random import Random

_NOUNS = Path(__file__).parents[2] / "assets" / "lexicon" / "nouns.tsv"
_GENDERS = ("masculine", "feminine", "neuter")


def short_nouns() -> list[str]:
    rows = _NOUNS.read_text(encoding="utf-8").splitlines()
    lemmas = (row.partition("\t")[0] for row in rows)
    return [lemma for lemma in lemmas if re.fullmatch("[A-ZÄÖÜ][a-zäöüß]{3,7}", lemma)]


def compounds(count: int) -> Iterator[str]:
    """Distinct words of two nouns. One in three gets an ending, whether that fits or not."""
    nouns, random = short_nouns(), Random(0)
    for number in range(count):
        lap, first = divmod(number, len(nouns))
        head = nouns[(31 * first + 97 * lap) % len(nouns)].lower()
        yield nouns[first] + head + random.choice(("", "", "", "", "s", "en"))


def user_table(count: int) -> str:
    """Half new nouns, most with a gender; then compounds, forced splits, adjectives and verbs."""
    nouns, random = short_nouns(), Random(0)
    rows: dict[str, str] = {}
    while len(rows) < count:
        first, second = random.choices(nouns, k=2)
        new, gender = first[:4] + second[-4:].lower(), random.choice(_GENDERS)
        glued = first + second.lower()
        word, rest = random.choices(
            [
                (new, f"{gender},,"),
                (new, f"{gender},{new}{random.choice(('s', 'en', 'e'))},"),
                (new, ",,"),
                (glued, ",,"),
                (glued, f",,{first}+{second}"),
                (new.lower() + random.choice(("", "ig", "isch")), "adjective,,"),
                (new.lower() + random.choice(("en", "ieren")), "verb,,"),
            ],
            weights=(30, 10, 10, 25, 10, 10, 5),
        )[0]
        rows.setdefault(word, f"{word},{rest}\n")
    return "word,class,plural,parts\n" + "".join(rows.values())
