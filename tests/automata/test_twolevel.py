import itertools

import pytest

from spacy_dekomp.automata.regex import Chain
from spacy_dekomp.automata.twolevel import PairAlphabet, PairRule, Realizer

ALPHABET = PairAlphabet([("a", "a"), ("b", "b"), ("c", "c"), ("a", "x")], defaults=3)
CHANGE = 3
ANYTHING = Chain(())
A, B, C = (ALPHABET.matching(letter, None) for letter in "abc")


def spellings(rules, word):
    return realized(Realizer(ALPHABET, ALPHABET.combine(rules)), word)


def realized(realizer, word):
    return [
        "".join(dict(rewrites).get(len(word) - n, letter) for n, letter in enumerate(word))
        for rewrites in realizer.start.read(word).outcomes
    ]


def rule(left, right, permits=True, requires=True):
    return PairRule(CHANGE, ((left, right),), permits, requires)


def test_a_pair_that_no_rule_permits_is_never_used():
    assert spellings([], "aba") == ["aba"]


def test_an_obligatory_rule_applies_in_its_context_only():
    assert spellings([rule(B, ANYTHING)], "abaca") == ["abxca"]


def test_an_optional_rule_gives_the_changed_spelling_first():
    assert spellings([rule(B, ANYTHING, requires=False)], "aba") == ["abx", "aba"]


def test_contexts_that_permit_the_same_pair_are_united():
    assert spellings([rule(B, ANYTHING), rule(C, ANYTHING)], "abaca") == ["abxcx"]


def test_a_required_pair_that_is_not_permitted_leaves_no_spelling():
    assert spellings([rule(B, ANYTHING, permits=False)], "ba") == []


@pytest.mark.parametrize("length", range(1, 6))
def test_overlapping_contexts_are_judged_apart(length):
    realizer = Realizer(ALPHABET, ALPHABET.combine([rule(A, A)]))
    for word in map("".join, itertools.product("ab", repeat=length)):
        padded = f" {word} "
        expected = "".join("x" if padded[n : n + 3] == "aaa" else word[n] for n in range(length))
        assert realized(realizer, word) == [expected]
