"""The morphology as a bundle carries it, so that a user's words need no assets."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from ..automata.fsa import DFA
from ..grammar.statements import Statements
from .evidence import Evidence
from .shapes import Morphology


class Restored(NamedTuple):
    morphology: Morphology
    evidence: Evidence
    # What the fact `types` of a lexeme numbers.
    types: list[tuple[str, ...]]
    weights: dict[str, float]


def dump(
    morphology: Morphology,
    evidence: Evidence,
    types: Iterable[tuple[str, ...]],
    weights: Mapping[str, float],
) -> dict[str, Any]:
    return {
        "formation": morphology.formation.statements.sources,
        "inflection": morphology.inflection.statements.sources,
        "automata": [
            (rules, automaton.table, sorted(automaton.finals))
            for rules, automaton in sorted(morphology.inflection.spelling.automata.items())
        ],
        "irregular": list(morphology.irregular.items()),
        "links": evidence.general_links,
        "types": list(types),
        "weights": weights,
    }


def restore(dumped: Mapping[str, Any], settings: Mapping[str, Any]) -> Restored:
    formation, inflection = (Statements(Path(n), dumped[n]) for n in ("formation", "inflection"))
    automata = {
        tuple(rules): DFA(tuple(map(tuple, table)), frozenset(finals))
        for rules, table, finals in dumped["automata"]
    }
    morphology = Morphology(formation, inflection, settings, automata)
    morphology.irregular = {(lemma, name): stems for (lemma, name), stems in dumped["irregular"]}
    evidence = Evidence(morphology, ())
    evidence.adopt(dumped["links"])
    return Restored(morphology, evidence, list(map(tuple, dumped["types"])), dumped["weights"])
