import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_dekomp.automata.cfg import Grammar, Production
from spacy_dekomp.automata.fsa import NFA
from spacy_dekomp.automata.rtn import approximate, mark_every_rule
from tests.automata.grammars import WORDS, A, B, C, grammars, spelt

seeded = settings(max_examples=60, derandomize=True, deadline=None, database=None)
NESTED = Grammar("B", (Production("B", (A, "B", C), historic=True), Production("B", (B,))), 3)


def automaton(grammar, depth):
    return approximate(grammar, depth).nfa.determinize().minimize()


def accepted(grammar, depth, words):
    accepts = automaton(grammar, depth).accepts
    return " ".join(word for word in words.split() if accepts(spelt(word)))


def laid_out(grammar, depth):
    """The construction as the paper gives it, with states for every rule under every history."""
    nfa = NFA(grammar.terminals)
    pairs = [(grammar.start, ())]
    ends = {pairs[0]: (0, nfa.add_state())}
    nfa.finals = {1}
    for mother, history in pairs:
        for production in grammar.by_mother[mother]:
            state = ends[mother, history][0]
            for dot, symbol in enumerate(production.daughters):
                following, item = nfa.add_state(), (mother, production.daughters[dot:])
                if isinstance(symbol, int):
                    nfa.add_arc(state, symbol, following)
                else:
                    repeated = item[1] == (mother,) and history[:1] == (item,)
                    pushes = production.historic and not repeated
                    pushed = (item, *history) if pushes else history
                    if pushes and len(pushed) >= depth:
                        pushed = (*pushed[: depth - 1], "more") if depth > 1 else ()
                    pair = (symbol, pushed)
                    if pair not in ends:
                        ends[pair] = (nfa.add_state(), nfa.add_state())
                        pairs.append(pair)
                    nfa.add_jump(state, ends[pair][0])
                    nfa.add_jump(ends[pair][1], following)
                state = following
            nfa.add_jump(state, ends[mother, history][1])
    return nfa, len(pairs)


def test_each_step_of_d_balances_one_more_pair():
    words = "b abc abcc aabc aabcc aabccc aaabcc aaabcccc ab"
    assert accepted(NESTED, 1, words) == words
    assert accepted(NESTED, 2, "b abc ab bc abcc aabccc") == "b abc aabccc"
    assert accepted(NESTED, 3, "abcc aabcc aabccc aaabcccc") == "aabcc aaabcccc"


def test_only_h_rules_are_remembered():
    unmarked = Grammar("B", (Production("B", (A, "B", C)), Production("B", (B,))), 3)
    assert accepted(unmarked, 5, "abcc") == "abcc"
    assert automaton(mark_every_rule(unmarked), 2) == automaton(NESTED, 2)


def test_other_rules_do_not_push_an_h_rule_out_of_the_history():
    rules = (
        Production("S", (A, "X", A), historic=True),
        Production("S", (C, "X", C), historic=True),
        Production("X", ("X", B)),
        Production("X", (B,)),
    )
    grammar = Grammar("S", rules, 3)
    assert accepted(grammar, 2, "abbba abbbc") == "abbba"
    assert accepted(mark_every_rule(grammar), 2, "abbba abbbc") == "abbba abbbc"


def test_items_with_the_same_remainder_share_a_history():
    def pairs(*bodies):
        rules = [Production("S", body, historic=True) for body in bodies]
        return approximate(Grammar("S", (*rules, Production("X", (B,))), 3), 2).pairs

    assert pairs((A, "X", C), (B, "X", C)) == 2
    assert pairs((A, "X", C), (A, "X", B)) == 3


def test_right_recursion_takes_one_place_in_the_history():
    rules = (
        Production("S", (A, "X", A), historic=True),
        Production("S", (C, "X", C), historic=True),
        Production("X", (B, "X"), historic=True),
        Production("X", (B,)),
    )
    grammar = Grammar("S", rules, 3)
    assert accepted(grammar, 3, "abbbbba abbbbbc") == "abbbbba"
    assert approximate(grammar, 9).pairs == approximate(grammar, 3).pairs == 5


def test_the_size_counts_every_copy():
    # The start and the end; under each of three histories an entry, an exit and two dotted rules.
    assert approximate(NESTED, 2).nfa.size() == (14, 9, 8)


def test_d_must_be_positive():
    with pytest.raises(ValueError, match="at least 1"):
        approximate(NESTED, 0)


@seeded
@given(grammars, st.integers(1, 3))
def test_no_grammatical_word_is_lost(grammar, depth):
    words = list(filter(grammar.accepts, WORDS))
    for marked in (grammar, mark_every_rule(grammar)):
        assert all(map(automaton(marked, depth).accepts, words))


@seeded
@given(grammars, st.integers(1, 3))
def test_layers_give_the_automaton_of_the_paper(grammar, depth):
    nfa, pairs = laid_out(grammar, depth)
    assert automaton(grammar, depth) == nfa.determinize().minimize()
    assert approximate(grammar, depth).pairs == pairs
