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
_INFLECTED_COMPOUND = "first composed compound-form"


class Label(NamedTuple):
    text: str
    # The roles that it may have, and the lemmas, case-folded. Empty where that is not known.
    roles: frozenset[str] = frozenset()
    lemmas: frozenset[str] = frozenset()
    pos: str = ""
    # Whether its lemma has a capital, where nothing else is known.
    capital: bool | None = None


class Example(NamedTuple):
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

    roles = label.roles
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

    # Their lemmatiser leaves a compound that it does not know as it stands.
    form = label.text.casefold()
    unknown_to_it = label.pos == "NOUN" and candidates[0].cues().get("rank") == _INFLECTED_COMPOUND
    if unknown_to_it and label.lemmas == {form}:
        label = label._replace(lemmas=frozenset([form, candidates[0].lemma.casefold()]))

    # A participle that is tagged as an adjective often has its verb's lemma, and the reverse.
    by_lemma = not label.roles.isdisjoint(("predicate", "participle"))
    right = [True] * len(candidates)
    for test in (has_lemma, has_role) if by_lemma else (has_role, has_lemma):
        passed = [ok and test(each) for ok, each in zip(right, candidates, strict=True)]
        right = passed if any(passed) else right
    return right
