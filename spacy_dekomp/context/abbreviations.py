"""Spells out the end of a word in an address: Bahnhofstr."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .options import Options
from .sentences import Sentences
from .wholes import Analyses, Whole, is_known


class Abbreviations:
    def __init__(self, sentences: Sentences, analyses: Analyses) -> None:
        self._analyses = analyses
        self._short_for: dict[str, str] = sentences.tables["abbreviations"]["short_for"]
        self._alone = sentences.word_set("abbreviations", "alone")
        self._others = tuple(sorted(sentences.word_set("abbreviations", "others")))
        self.endings = tuple(self._short_for)
        # The tokenizer leaves a house number on a word that has no space after its full stop.
        self.pattern = re.compile(
            rf"((?:[^\W\d_][\w.-]+?)?)((?i:{'|'.join(self.endings)}))(?:(\.)(\d[\w-]*)?)?"
        )

    def whole(self, words: Sequence[Options], index: int) -> Whole | None:
        match = self.pattern.fullmatch(words[index].text)
        if not match or match[2].lower() not in self._short_for:
            return None
        start, short, stop, number = match.groups()
        if (start + short).lower().endswith(self._others) or not (start or short in self._alone):
            return None
        full = short + self._short_for[short.lower()][len(short) :]
        text = start + (full.upper() if short.isupper() else full)
        following = "".join([word.text[:1] for word in words[index + 1 : index + 3]])
        own_stop = not stop and following[:1] == "."
        plausible = text[0].isupper() and is_known(self._analyses(text)[0])
        if not (stop or own_stop or following[:1].isdigit() or plausible):
            return None
        # The full stop may end the sentence too.
        end = index + 1 + (own_stop and not following[1:].isupper())
        return Whole(range(index, end), index, (text, number) if number else (text,))
