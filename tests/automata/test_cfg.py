import itertools

from hypothesis import given, settings

from spacy_dekomp.automata.cfg import Grammar, Production
from tests.automata.grammars import WORDS, A, B, C, generated, grammars, spelt

PAIRS = Grammar("S", (Production("S", ("S", "S")), Production("S", (A | B,))), 3)


def test_the_chart_parser_counts_what_no_automaton_can():
    nested = Grammar("B", (Production("B", (A, "B", C)), Production("B", (B,))), 3)
    assert nested.accepts(spelt("aaaabcccc"))
    assert not nested.accepts(spelt("aaaabccc"))
    assert not nested.accepts(spelt("aaabcccc"))


def test_every_bracketing_is_found():
    assert PAIRS.parses(spelt("aba")) == {((0, 1), 2), (0, (1, 2))}
    assert [len(PAIRS.parses([0] * length)) for length in range(1, 7)] == [1, 1, 2, 5, 14, 42]


def test_a_rejected_word_has_no_parse():
    for word in ("", "c", "abc"):
        assert not PAIRS.accepts(spelt(word))
        assert PAIRS.parses(spelt(word)) == set()


def test_unary_chains_are_followed_in_any_order_and_leave_no_node():
    rules = (Production("S", ("X",)), Production("X", ("Y",)), Production("Y", (A, B)))
    for ordered in itertools.permutations(rules):
        assert Grammar("S", ordered, 3).parses(spelt("ab")) == {(0, 1)}


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(grammars)
def test_the_chart_parser_accepts_what_the_grammar_generates(grammar):
    assert set(filter(grammar.accepts, WORDS)) == generated(grammar, len(WORDS[-1]))
