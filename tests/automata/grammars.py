"""Random context-free grammars over the letters a, b and c."""

import itertools

from hypothesis import strategies as st

from spacy_dekomp.automata.cfg import Grammar, Production
from spacy_dekomp.automata.fsa import bits

A, B, C = 1, 2, 4
WORDS = [word for length in range(5) for word in itertools.product(range(3), repeat=length)]
NAMES = "SXY"


def spelt(word):
    return tuple("abc".index(letter) for letter in word)


def _productions_of(mother):
    terminal = st.sampled_from([A, B, C, A | B])
    symbol = st.sampled_from(NAMES) | terminal
    # A unary rule leads only to a later name, so that none makes a cycle.
    unary = st.sampled_from([*NAMES[NAMES.index(mother) + 1 :], C])
    bodies = st.tuples(symbol, symbol) | st.tuples(symbol, symbol, symbol) | st.tuples(unary)
    rule = st.builds(Production, st.just(mother), bodies, st.booleans())
    word = st.builds(Production, st.just(mother), st.tuples(terminal))
    return st.builds(lambda last, rest: (*rest, last), word, st.lists(rule, min_size=1, max_size=3))


grammars = st.tuples(*map(_productions_of, NAMES)).map(
    lambda rules: Grammar("S", sum(rules, ()), 3)
)


def generated(grammar, longest):
    """The words up to this length, by rewriting from the start symbol."""
    forms, words = [(grammar.start,)], set()
    seen = set(forms)
    for form in forms:
        place = next((n for n, symbol in enumerate(form) if isinstance(symbol, str)), None)
        if place is None:
            words.update(itertools.product(*(list(bits(symbol)) for symbol in form)))
            continue
        for production in grammar.by_mother[form[place]]:
            rewritten = form[:place] + production.daughters + form[place + 1 :]
            if len(rewritten) <= longest and rewritten not in seen:
                seen.add(rewritten)
                forms.append(rewritten)
    return words
