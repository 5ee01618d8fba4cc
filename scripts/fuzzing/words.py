"""Words to try: real ones glued and mutated, highly ambiguous ones, and random Unicode."""

from __future__ import annotations

import sys
from random import Random

from spacy_dekomp.analysis.resources import Resources

_AMBIGUOUS = ("ei", "staubecken", "er", "en", "s", "un", "ver", "ab", "ung", "bau", "ur", "lich")
_RESPELT = ("ss", "ae", "oe", "ue", "ß", "ff", "ph", "masse", "strasse", "schiffahrt", "fuesse")
_MARKS = "-*:_/·.'0123456789 \0\xad\u0308\u200b\u2011\ufb01ẞİſ\u024f\u0250ÿ\u0100\ud800"


class Words:
    def __init__(self, resources: Resources, random: Random) -> None:
        self._layer = resources.lexicon.shipped
        self._alphabet: str = resources.description["alphabet"]
        self.random = random

    def lemma(self) -> str:
        return self._layer.string(self.random.randrange(self._layer.size))

    def plausible(self) -> str:
        return self._glued(3) + self.random.choice(("", "", *_RESPELT))

    def _glued(self, most: int) -> str:
        random = self.random
        links = (random.choice(("", "", "s", "en")) for _ in range(random.randint(1, most)))
        return "".join(self.lemma() + link for link in links).capitalize()

    def any(self) -> str:
        random = self.random
        kind = random.randrange(6)
        length = random.choice((random.randint(1, 40), random.randint(195, 202)))
        if kind == 0:
            top = random.choice((0x80, 0x260, sys.maxunicode + 1))
            return "".join(chr(random.randrange(top)) for _ in range(length - 1))
        if kind < 3:
            stock = random.sample(_AMBIGUOUS if kind == 1 else _RESPELT, random.randint(1, 3))
            word = "".join(random.choices(stock, k=length))[:length]
        else:
            word = self._glued(4) if kind < 5 else (self._glued(20) * length)[:length]
        for _ in range(random.choice((0, 0, 1, 3))):
            place = random.randint(0, len(word))
            letter = random.choice(random.choice((_MARKS, self._alphabet)))
            word = word[:place] + letter * random.randrange(2) + word[place + random.randrange(2) :]
        return random.choice((str, str.lower, str.capitalize, str.upper))(word)
