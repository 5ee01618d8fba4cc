from random import Random

import pytest

from scripts.approximation import print_agreement, shipped_automaton
from scripts.morph_sequences import Sequences
from spacy_dekomp.analysis.store import Store
from spacy_dekomp.automata.fsa import DFA
from spacy_dekomp.bundle import container, layout
from spacy_dekomp.grammar.grounding import ground


@pytest.fixture(scope="module")
def store():
    return Store(container.SHIPPED, 0)


@pytest.fixture(scope="module")
def grammar(store):
    return ground(layout.load_rules(store.description), store.classes[: len(store.arrays["roles"])])


def test_sequences_are_distinct_and_repeatable(store):
    items, words = Sequences(store).sample(100, Random(1))
    assert len(set(items)) == len(items) >= 100 > words
    assert Sequences(store).sample(100, Random(1)) == (items, words)


def test_the_shipped_automaton_and_the_bracketer_agree_with_the_exact_parser(store, grammar):
    items, _ = Sequences(store).sample(3700, Random(0))
    assert print_agreement(store, grammar, {"shipped": shipped_automaton(store)}, items) == []


@pytest.mark.parametrize(("finals", "fault"), [({0}, "agrees on less than"), (set(), "loses")])
def test_a_poor_automaton_is_reported(store, grammar, finals, fault):
    items, _ = Sequences(store).sample(50, Random(0))
    poor = DFA(((0,) * grammar.terminals,), frozenset(finals))
    assert fault in print_agreement(store, grammar, {"shipped": poor}, items)[0]
