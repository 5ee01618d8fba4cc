"""A labelled sentence, and which of a word's candidates its label accepts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from spacy_dekomp.context.candidates import Candidate
from spacy_dekomp.context.readings import NAME_NUMBER

FINITE = frozenset(("finite", "auxiliary", "modal", "imperative"))
VERBAL = FINITE | {"infinitive", "participle"}
ADJECTIVAL = frozenset(("attribute", "predicate"))
NOMINAL = frozenset(("noun", "name"))
NOUN, NAME, PARTICLE = (frozenset([role]) for role in ("noun", "name", "particle"))
# A treebank's lemma is in doubt if the analyser scores it this much below another of its role.
_DOUBTFUL_GAP = 0.9


class Label(NamedTuple):
    text: str
    # The roles that it may have, and the lemmas, case-folded. Empty where that is not known.
    roles: frozenset[str] = frozenset()
    lemmas: frozenset[str] = frozenset()
    pos: str = ""
    # Whether its lemma has a capital, where nothing else is known.
    capital: bool | None = None


class Sentence(NamedTuple):
    source: str
    labels: tuple[Label, ...]
    weight: float = 1.0
    # Its words carry their UPOS tags.
    tagged: bool = False
    # It names every particle as one.
    marks_particles: bool = True
    held_out: bool = False


def accepted(label: Label, candidates: Sequence[Candidate]) -> list[bool]:
    """At least one. Treebanks err in both class and lemma, so each test yields if none passes."""

    roles, form = label.roles, label.text.casefold()
    # The first person without its ending is listed only as an imperative: ich brauch.
    if roles and roles <= VERBAL and roles.isdisjoint(each.role for each in candidates):
        roles = VERBAL

    def has_role(candidate: Candidate) -> bool:
        if roles:
            return candidate.role in roles
        capital = candidate.lemma[:1].isupper()
        unmarked = candidate.role not in ("particle", "imperative")
        return unmarked and candidate.number != NAME_NUMBER and label.capital in (None, capital)

    def has_lemma(candidate: Candidate) -> bool:
        lemma = candidate.lemma.casefold()
        # The treebanks cite der Kranke and ein Kranker alike.
        masculine = candidate.role == "noun" and lemma == form and lemma.endswith("er")
        return lemma in label.lemmas or (masculine and lemma[:-1] in label.lemmas)

    # A participle that is tagged as an adjective often has its verb's lemma, and the reverse.
    by_lemma = not label.roles.isdisjoint(("predicate", "participle"))
    right = [True] * len(candidates)
    for test in (has_lemma, has_role) if by_lemma else (has_role, has_lemma):
        passed = [ok and test(each) for ok, each in zip(right, candidates, strict=True)]
        right = passed if any(passed) else right
    if label.pos:
        # Their lemmatiser leaves many plurals as they stand, and takes weißt for a form of weißen.
        named = max((each for each, ok in zip(candidates, right, strict=True) if ok), key=_gap)
        usual = next(each for each in candidates if each.role == named.role)
        right[candidates.index(usual)] |= usual.gap - named.gap > _DOUBTFUL_GAP
    return right


def _gap(candidate: Candidate) -> float:
    return candidate.gap
