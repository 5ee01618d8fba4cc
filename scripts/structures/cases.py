"""Each listed word with its possible readings, as compounds and as derivations."""

from __future__ import annotations

from collections.abc import Collection, Container, Iterator, Sequence
from dataclasses import dataclass

from spacy_dekomp.compiler.lexemes import Lexemes
from spacy_dekomp.morphology.words import Word

from . import derivation
from .candidates import Candidate, Candidates, members
from .hints import Hints

_NO_DERIVATION = -9.0


@dataclass
class Case:
    word: Word
    compounds: list[Candidate]
    # The derivations that are likelier than not, the best first.
    derivations: list[tuple[float, Candidate]]
    label: Candidate | None = None

    @property
    def derivation_score(self) -> float:
        return self.derivations[0][0] if self.derivations else _NO_DERIVATION


def base_of(candidate: Candidate) -> Word:
    return next(option.word for option in candidate if option.word.morph.kind == "stem")


def visible(candidates: Sequence[Candidate], hidden: Word | None = None) -> list[Candidate]:
    """A member is unknown only where no listed one explains the same letters."""
    kept = [c for c in candidates if all(option.word is not hidden for option in c)]
    cuts = {
        _cut(c, member)
        for c in kept
        if not any(option.unknown for option in c) and (len(c) == 2 or not has_short_stem(c))
        for member in (1, -1)
    }
    return [
        c for c in _shortest(kept) if not (c[0].unknown or c[1].unknown) or _cut(c, 1) not in cuts
    ]


def _cut(candidate: Candidate, member: int) -> int:
    return sum(len(option.surface) for before in members(candidate)[:member] for option in before)


def has_short_stem(candidate: Candidate) -> bool:
    stems = (option for option in candidate if option.word.morph.kind == "stem")
    return any(len(option.surface) < 4 - bool(option.stem) for option in stems)


def _shortest(candidates: Collection[Candidate]) -> list[Candidate]:
    """Three morphs say nothing new where two of them are listed together."""
    pairs = {(side, c[side][:2]) for c in candidates for side in (0, -1) if is_listed_pair(c)}
    return [
        c for c in candidates if len(c) == 2 or pairs.isdisjoint([(0, c[0][:2]), (-1, c[-1][:2])])
    ]


def is_listed_pair(candidate: Candidate) -> bool:
    return len(candidate) == 2 and not (candidate[0].unknown or candidate[1].unknown)


def gather(lexemes: Lexemes, labelled: Container[str], hints: Hints) -> Iterator[Case]:
    inventory = lexemes.inventory
    finder = Candidates(inventory)
    for word in inventory.words:
        if word in lexemes.settled or word.category not in ("N", "A", "V", "ADV"):
            continue
        if word.is_acronym or "-" in word.lemma or inventory.by_name[word.name] is not word:
            continue
        found = finder.of(word, thorough=word.lemma in labelled)
        single = [c for c in found if len(members(c)) == 1]
        scored = [(derivation.score(word, c, inventory, hints), c) for c in single]
        likely = {c: score for score, c in scored if score > 0}
        derivations = sorted(((likely[c], c) for c in _shortest(likely)), key=lambda pair: -pair[0])
        # A suffix displaces the word that is spelt like it: Wirt-schaft holds no Schaft.
        suffixes = {c[-1].surface for _, c in derivations if c[-1].word.affix}
        compounds = [
            c
            for c in found
            if len(members(c)) > 1
            and word.category in ("N", "A")
            and (not c[-1].unknown or c[-1].surface in hints.frequencies or word.lemma in labelled)
            and (c[-1].word.affix or c[-1].surface not in suffixes)
        ]
        yield Case(word, compounds, derivations[:4])


def labelled_candidate(case: Case, modifier: str, head: str) -> Candidate | None:
    fitting = [c for c in visible(case.compounds) if len(c) == 2 and c[1].word.lemma == head]
    for candidate in fitting:
        if candidate[0].word.lemma == modifier:
            return candidate
    spelt = [c for c in fitting if modifier.lower() in (c[0].word.lemma.lower(), c[0].surface)]
    return spelt[0] if len(spelt) == 1 else None
