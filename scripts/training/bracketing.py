"""Questions for the bracketing: where a labelled compound of three or more members is cut."""

from __future__ import annotations

from spacy_dekomp.analysis import search
from spacy_dekomp.analysis.bracketing import Cutter
from spacy_dekomp.analysis.store import TITLE, Store

from .choice import Option


def question(store: Store, word: str, head: str) -> list[Option]:
    reading = search.best(store, word, TITLE)
    tree = reading.structure()[0] if reading else None
    if tree is None or tree.kind != "compound":
        return []
    cutter = Cutter(store, word.lower(), tree.children, settled=False)
    count = len(cutter.members)
    return [
        Option(cutter.describe(0, cut, count), cutter.members[cut].span[0] == len(word) - len(head))
        for cut in range(1, count)
    ]
