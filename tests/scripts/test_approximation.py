from random import Random

import pytest

from scripts.approximation import print_agreement, shipped_automaton
from scripts.morph_sequences import Sequences
from spacy_dekomp.analysis.resources import Resources
from spacy_dekomp.automata.fsa import DFA
from spacy_dekomp.bundle import container, layout
from spacy_dekomp.grammar.grounding import ground


@pytest.fixture(scope="module")
def resources():
    return Resources.open(container.SHIPPED)


@pytest.fixture(scope="module")
def grammar(resources):
    return ground(
        layout.load_rules(resources.description),
        resources.syntax.classes[: len(resources.arrays["roles"])],
    )


def test_sequences_are_distinct_and_repeatable(resources):
    items, words = Sequences(resources).sample(100, Random(1))
    assert len(set(items)) == len(items) >= 100 > words
    assert Sequences(resources).sample(100, Random(1)) == (items, words)


def test_the_shipped_automaton_and_the_bracketer_agree_with_the_exact_parser(resources, grammar):
    items, _ = Sequences(resources).sample(3700, Random(0))
    assert (
        print_agreement(resources, grammar, {"shipped": shipped_automaton(resources)}, items) == []
    )


@pytest.mark.parametrize(("finals", "fault"), [({0}, "agrees on less than"), (set(), "loses")])
def test_a_poor_automaton_is_reported(resources, grammar, finals, fault):
    items, _ = Sequences(resources).sample(50, Random(0))
    poor = DFA(((0,) * grammar.terminals,), frozenset(finals))
    assert fault in print_agreement(resources, grammar, {"shipped": poor}, items)[0]
