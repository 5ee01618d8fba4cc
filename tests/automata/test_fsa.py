import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_dekomp.automata.fsa import NFA, bits
from spacy_dekomp.automata.regex import Chain, Choice, Star, compile_regex

LETTERS = "abc"
WORDS = [word for length in range(6) for word in itertools.product(range(3), repeat=length)]
A, B, C = 1, 2, 4

regexes = st.recursive(
    st.integers(1, 7),
    lambda inner: st.one_of(
        st.tuples(inner, inner).map(Chain), st.tuples(inner, inner).map(Choice), inner.map(Star)
    ),
    max_leaves=6,
)
seeded = settings(max_examples=40, derandomize=True, deadline=None, database=None)


def notation(regex):
    if isinstance(regex, Chain):
        return "(" + " ".join(map(notation, regex.items)) + ")"
    if isinstance(regex, Choice):
        return "(" + "|".join(map(notation, regex.items)) + ")"
    if isinstance(regex, Star):
        return f"({notation(regex.item)}*)"
    return "(" + "|".join(LETTERS[symbol] for symbol in bits(regex)) + ")"


def accepted_by_pyfoma(expression):
    machine = pytest.importorskip("pyfoma").FST.re(expression).epsilon_remove().determinize()

    def accepts(word):
        state = machine.initialstate
        for symbol in word:
            arcs = state.transitions.get((LETTERS[symbol],))
            if not arcs:
                return False
            state = next(iter(arcs)).targetstate
        return state in machine.finalstates

    return set(filter(accepts, WORDS))


@seeded
@given(regexes, regexes)
def test_union_and_intersection_agree_with_pyfoma(left, right):
    a, b = compile_regex(left, 3), compile_regex(right, 3)
    for ours, operator in ((a | b, "|"), (a & b, "&")):
        theirs = accepted_by_pyfoma(f"{notation(left)} {operator} {notation(right)}")
        assert set(filter(ours.accepts, WORDS)) == theirs


@seeded
@given(regexes)
def test_complement_agrees_with_pyfoma(regex):
    ours = ~compile_regex(regex, 3)
    assert set(filter(ours.accepts, WORDS)) == accepted_by_pyfoma(f"(a|b|c)* - {notation(regex)}")


@seeded
@given(regexes, regexes)
def test_equal_languages_have_equal_minimal_automata(left, right):
    a, b = compile_regex(left, 3), compile_regex(right, 3)
    assert ~(a | b) == ~a & ~b


def test_intersection_from_krieger_pirker_and_nerbonne():
    both = compile_regex(Chain((A, Star(B), C)), 3) & compile_regex(Chain((Star(A), B, C)), 3)
    assert both == compile_regex(Chain((A, B, C)), 3)


def test_a_cycle_of_empty_moves_is_followed_once():
    nfa = NFA(1)
    other, last = nfa.add_state(), nfa.add_state()
    nfa.add_jump(0, other)
    nfa.add_jump(other, 0)
    nfa.add_arc(other, A, last)
    nfa.finals = {last}
    assert [nfa.determinize().accepts([0] * n) for n in range(3)] == [False, True, False]


def test_only_an_automaton_that_can_fail_has_a_dead_state():
    assert compile_regex(Star(A | B), 2).dead_state() is None
    automaton = compile_regex(Star(A), 2)
    assert automaton.dead_state() == automaton.table[0][1]


def test_erasing_the_marker_keeps_the_other_symbols():
    assert compile_regex(Chain((A, C, B)), 3).erase_last_symbol() == compile_regex(Chain((A, B)), 2)
