import itertools

from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_dekomp.automata.letters import FINAL, compile_keys

LETTERS = (0, 1, 30)
KEYS = [bytes(key) for length in range(5) for key in itertools.product(LETTERS, repeat=length)]


def rank(arcs, key):
    arc = skipped = 0
    for letter in key:
        letters, first = arcs[3 * arc : 3 * arc + 2]
        if not letters >> letter & 1:
            return None
        arc = first + (letters & (1 << letter) - 1).bit_count()
        skipped += arcs[3 * arc + 2]
    return skipped if arcs[3 * arc] & FINAL else None


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(st.sets(st.sampled_from(KEYS), max_size=40).map(sorted))
def test_keys_map_to_their_ranks_and_nothing_else_is_found(keys):
    arcs = compile_keys(keys)
    found = {key: rank(arcs, key) for key in KEYS if rank(arcs, key) is not None}
    assert found == {key: number for number, key in enumerate(keys)}


def test_equal_endings_are_stored_once():
    arcs = compile_keys(key for key in KEYS if len(key) == 4)
    assert len(arcs) // 3 == 1 + 4 * len(LETTERS)
