import itertools
from functools import cache

from spacy_dekomp.automata.rtn import approximate
from spacy_dekomp.grammar.grounding import ground
from tests.structure.morphs import FEATURES, FORMATION, exact_parses, morph, morphs

RULES = FORMATION.rules
NAMES = ("N", "V:unergative", "be-/V", "vor-/V", "un-/A", "-bar/V>A", "-keit/A>N")
CLASSES = [morph(name, ("word", "compounding", "derivation")) for name in NAMES]
GRAMMAR = ground(RULES, CLASSES)
WORDS = [w for length in range(1, 5) for w in itertools.product(range(len(NAMES)), repeat=length)]


@cache
def signs(word):
    """All that the unification grammar makes of a sequence, from the bottom up."""
    first, last = CLASSES[word[0]], CLASSES[word[-1]]
    found = {first.sign} if len(word) == 1 else set()
    for rule in RULES.rules if len(word) > 1 else ():
        for affix, kind, rest in ((first, "prefix", word[1:]), (last, "suffix", word[:-1])):
            for operation in affix.operations if affix.kind == kind == rule.partner else ():
                found |= {operation.within(rule.operation).apply(s, FEATURES) for s in signs(rest)}
        for cut in range(1, len(word)) if rule.partner == "modifier" else ():
            if any(FEATURES.unify(sign, rule.modifier) for sign in signs(word[:cut])):
                found |= {rule.operation.apply(sign, FEATURES) for sign in signs(word[cut:])}
    conversions = [rule.operation for rule in RULES.rules if not rule.partner]
    found |= {conversion.apply(sign, FEATURES) for conversion in conversions for sign in found}
    return found - {0}


def test_the_ground_grammar_has_the_words_of_the_unification_grammar():
    unified = {word for word in WORDS if any(FEATURES.unify(s, RULES.word) for s in signs(word))}
    assert set(filter(GRAMMAR.accepts, WORDS)) == unified
    assert 50 < len(unified) < len(WORDS) / 2


def test_the_h_rules_are_the_prefix_rules_and_each_comes_once():
    prefixes = sum(1 << number for number, each in enumerate(CLASSES) if each.kind == "prefix")
    for production in GRAMMAR.productions:
        first = production.daughters[0]
        assert production.historic == (isinstance(first, int) and bool(first & prefixes))
    bodies = [production.daughters for production in GRAMMAR.productions if production.historic]
    assert len(bodies) == len(set(bodies)) > 0


def test_demands_that_no_morph_meets_leave_no_rule():
    names = {d for p in GRAMMAR.productions for d in p.daughters if isinstance(d, str)}
    assert names <= set(GRAMMAR.by_mother)
    assert ground(RULES, morphs("un-/A -bar/V>A")).productions == ()


def test_a_compound_has_every_bracketing_but_no_prefix_spans_one():
    assert exact_parses("N N N") == {((0, 1), 2), (0, (1, 2))}
    assert exact_parses("un-/N N N") == {((0, 1), 2)}


def test_short_words_are_exact_at_d_3_but_not_at_d_2():
    shallow, deep = (approximate(GRAMMAR, depth).nfa.determinize() for depth in (2, 3))
    extra = [sum(a.accepts(w) and not GRAMMAR.accepts(w) for w in WORDS) for a in (shallow, deep)]
    assert all(map(deep.accepts, filter(GRAMMAR.accepts, WORDS)))
    assert extra[0] > extra[1] == 0
