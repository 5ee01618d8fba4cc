"""From the morphs of a word to its parts."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, Protocol

from .bracketer import Phrase

# A lemma, and the offset at which it starts in the word.
Part = tuple[str, int]


class Category(NamedTuple):
    name: str
    # The parts of speech that it covers; the first is that of new words.
    pos: tuple[str, ...]
    capitalised: bool
    # What a converted stem needs to become a lemma.
    citation: str
    # The second half of a circumfix makes it, and a tree does not show it.
    half: bool

    def cased(self, lemma: str) -> str:
        return lemma[:1].upper() + lemma[1:] if self.capitalised else lemma


class HasParts(Protocol):
    @property
    def lemma(self) -> str: ...

    @property
    def parts(self) -> Sequence[Part]: ...

    @property
    def fuses(self) -> bool:
        """A suffix that makes a word of its own with any member: Arbeit+Geber-in."""


def positions(phrase: Phrase) -> Iterator[int]:
    for daughter in phrase.daughters:
        if isinstance(daughter, int):
            yield daughter
        else:
            yield from positions(daughter)


def parts_of(
    text: str,
    morphs: Sequence[HasParts],
    starts: Sequence[int],
    members: Sequence[Phrase],
    category: Callable[[int], Category],
) -> list[Part]:
    """Affixes make no parts, and a suffix over a compound leaves the parts as they are."""
    parts: list[Part] = []
    for member in members:
        if len(member.daughters) == 1 and isinstance(stem := member.daughters[0], int):
            parts += [(lemma, starts[stem] + start) for lemma, start in morphs[stem].parts]
            continue
        first, *_, last = (*positions(member),) * 2
        core = member
        while len(core.daughters) == 1 or isinstance(core.daughters[1], int):
            if isinstance(core.daughters[0], int):
                break
            core = core.daughters[0]
        compound = [daughter for daughter in core.daughters if isinstance(daughter, Phrase)]
        if len(compound) == 2:
            parts += parts_of(text, morphs, starts, compound, category)
        elif first == last or (not compound and len(morphs[first].parts) > 1):
            parts += [(lemma, starts[first] + start) for lemma, start in morphs[first].parts]
            if morphs[last].fuses:
                start = parts[-1][1]
                lemma = text[start : starts[last]] + morphs[last].lemma
                parts[-1] = (category(member.sign).cased(lemma), start)
        else:
            lemma = text[starts[first] : starts[last]] + morphs[last].lemma.lower()
            parts.append((category(member.sign).cased(lemma), starts[first]))
    return parts
