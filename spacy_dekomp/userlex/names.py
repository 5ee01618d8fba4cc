"""What the columns and classes of a user's table are called."""

from __future__ import annotations

import re
from functools import cache

from ..analysis.resources import shipped_resources

# Each class with its part of speech and its gender. Saved rows hold these names.
CLASSES = {
    "masculine": ("NOUN", "Masc"),
    "feminine": ("NOUN", "Fem"),
    "neuter": ("NOUN", "Neut"),
    "noun": ("NOUN", ""),
    "name": ("PROPN", ""),
    "verb": ("VERB", ""),
    "adjective": ("ADJ", ""),
    "adverb": ("ADV", ""),
}


class TableNames:
    def __init__(self) -> None:
        tables = shipped_resources().description["tables"]
        self.columns = _by_alias(tables["columns"])
        self.other_columns = _by_alias(tables["other_columns"])
        self.articles: list[str] = tables["rows"]["articles"].split()
        self._classes = _by_alias(tables["classes"]) | {name: name for name in CLASSES}

    def word_class(self, cell: str) -> str | None:
        """None if the cell names no class. A gender may stand beside `noun`: Substantiv (m.)."""
        found = {self._classes.get(word) for word in re.findall(r"[^\s.,()/]+", cell.lower())}
        if len(found) == 2 and "noun" in found and any(map(is_gender, found)):
            found.remove("noun")
        return found.pop() if len(found) == 1 else None if found or cell else ""


def is_gender(word_class: str | None) -> bool:
    return bool(word_class and CLASSES[word_class][1])


def _by_alias(aliases: dict[str, str]) -> dict[str, str]:
    return {alias: name for name, listed in aliases.items() for alias in listed.split()}


table_names = cache(TableNames)
