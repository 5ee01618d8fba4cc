from random import Random

import pytest

from scripts.approximation import right_branching
from spacy_dekomp.automata.fsa import bits
from spacy_dekomp.grammar.grounding import ground
from spacy_dekomp.structure.bracketer import HORIZON, Bracketer, member_bounds
from tests.structure.morphs import FEATURES, FORMATION, exact_parses, morph, morphs

BRACKETER = Bracketer(FORMATION.rules)


def tree(written):
    """The members side by side. Angle brackets mark a covert morpheme."""
    names = [name.partition("/")[0] for name in written.split()]

    def show(phrase):
        if isinstance(phrase, int):
            return names[phrase]
        inside = " ".join(map(show, phrase.daughters))
        if len(phrase.daughters) > 1:
            return f"[{inside}]"
        return inside if isinstance(phrase.daughters[0], int) else f"<{inside}>"

    parse = BRACKETER.parse(morphs(written))
    return parse and " ".join(map(show, parse.members))


@pytest.mark.parametrize(
    ("word", "written", "expected"),
    [
        ("Fehlverarbeitung", "fehl-/N ver-/V V -ung/V>N", "[fehl- [[ver- V] -ung]]"),
        ("vorverarbeiten", "vor-/V ver-/V V", "[vor- [ver- V]]"),
        ("mitvorverarbeiten", "mit-/V vor-/V ver-/V V", "[mit- [vor- [ver- V]]]"),
        ("Unlesbarkeit", "un-/A V -bar/V>A -keit/A>N", "[[un- [V -bar]] -keit]"),
        ("unglücklich", "un-/N N -lich/N>A", "[[un- N] -lich]"),
        ("Urmenschheit", "ur-/N N -heit/N>N", "[ur- [N -heit]]"),
        ("Gerede", "Ge-/N V -e/V>N_HALF", "[Ge- [V -e]]"),
        ("Kinderbuchverlag", "N N N", "N N N"),
        ("Wetterbeobachtung", "N be-/V V -ung/V>N", "N [[be- V] -ung]"),
        ("hellblauäugig", "A A N -ig/N>A", "A [[A N] -ig]"),
        ("Altberliner", "A NAME -er/N>N", "A [NAME -er]"),
        ("Teilzahlungsweise", "N V -ung/V>N -weise/N>ADV", "[[N [V -ung]] -weise]"),
        ("kinderbuchseitenweise", "N N N -weise/N>ADV", "[[N [N N]] -weise]"),
        ("bauabschnittsweise", "N ab-/N N -weise/N>ADV", "[[N [ab- N]] -weise]"),
    ],
)
def test_trees(word, written, expected):
    assert tree(written) == expected


def test_an_inner_prefix_binds_before_a_suffix_unless_it_is_needed_later():
    assert tree("ver-/V V -lich/V>A") == "[[ver- V] -lich]"
    assert tree("ver-/V V -lich/V>A -en/V") == "[[ver- <[V -lich]>] -en]"


def test_an_outer_prefix_does_not_wait_for_a_base_that_never_comes():
    assert tree("un-/A A -heit/A>N -lich/N>A -keit/A>N") == "[[un- [[A -heit] -lich]] -keit]"
    assert tree("vor-/V V -ung/V>N") == "[[vor- V] -ung]"


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("ver-/V N -en/V", "[[ver- <N>] -en]"),
        ("ver-/V N -ung/V>N", "[[ver- <N>] -ung]"),
        ("V -en/N", "[<V> -en]"),
        ("A -e/N", "[<A> -e]"),
        ("ver-/V V", "[ver- V]"),
        ("ver-/V N -isieren/N>V", "[ver- [N -isieren]]"),
        ("vor-/V N -isieren/N>V -ung/V>N", "[[vor- [N -isieren]] -ung]"),
    ],
)
def test_covert_morphemes_come_only_where_selection_would_fail(written, expected):
    assert tree(written) == expected


@pytest.mark.parametrize(
    "written",
    ["ver-/V", "-ung/V>N", "V ver-/V", "ver-/V -ung/V>N", "ver-/V N", "N -ung/V>N", "N V", "X N"],
)
def test_what_is_no_word_is_rejected(written):
    assert tree(written) is None


def test_a_constituent_need_not_be_a_word():
    modifier = [morph("V", ["derivation"]), morph("-ung/V>N", ["compounding"])]
    assert BRACKETER.parse(modifier) is None
    assert FEATURES.read(BRACKETER.parse(modifier, whole=False).members[0].sign, "cat") == ["N"]


def test_a_member_ends_where_a_prefix_or_a_stem_follows_a_stem_or_a_suffix():
    assert member_bounds(["prefix", "stem", "suffix", "stem", "prefix", "stem"]) == [0, 3, 4, 6]


@pytest.mark.parametrize(
    "template",
    [
        lambda n: "vor-/V " * n + "V",
        lambda n: "N " + "-lich/N>A -keit/A>N " * n,
        lambda n: "un-/N " * n + "N " + "-lich/N>A -keit/A>N " * n,
        lambda n: "un-/N ver-/V N -ung/V>N " * n,
        lambda n: "A N -ig/N>A " * n,
        lambda n: "N " * n + "un-/N " * n + "N " + "-schaft/N>N " * n + "-weise/N>ADV",
    ],
)
def test_steps_are_linear_in_the_morphs(template):
    words = [morphs(template(n)) for n in (10, 20, 30, 40)]
    steps = [BRACKETER.parse(word).steps for word in words]
    assert steps[1] - steps[0] == steps[2] - steps[1] == steps[3] - steps[2] > 0
    assert all(n <= (HORIZON + 6) * len(word) for n, word in zip(steps, words, strict=True))


def test_beyond_the_horizon_a_prefix_cannot_wait():
    word = "ver-/V V -lich/V>A -en/V"
    assert tree("vor-/V " * (HORIZON - 1) + word)
    assert tree("vor-/V " * (HORIZON + 1) + word) is None
    assert exact_parses("vor-/V " * (HORIZON + 1) + word)


@pytest.fixture(scope="module")
def terminals():
    stems = ["N:native", "N:classical", "N:particle", "NAME", "A", "A:participle", "ADV", "NUM"]
    stems += ["V:transitive", "V:unergative", "V:unaccusative:classical", "V:prefixed", "X"]
    shapes = [["word"], ["compounding"], ["derivation"], ["word", "compounding", "derivation"]]
    classes = [morph(name, shape) for name in [*stems, *FORMATION.affixes] for shape in shapes]
    classes += [morph("V", [shape]) for shape in ("augmented", "bare", "infixed")]
    return list(dict.fromkeys(classes))


def derived_word(grammar, random):
    """A random word of the grammar; empty if it grows too long."""
    word, pending = [], [grammar.start]
    while pending and len(word) + len(pending) <= 7:
        symbol = pending.pop()
        if isinstance(symbol, int):
            word.append(random.choice(list(bits(symbol))))
            continue
        choices = grammar.by_mother[symbol]
        weights = [len(choices) / 3 if isinstance(p.daughters[0], int) else 1 for p in choices]
        pending += reversed(random.choices(choices, weights)[0].daughters)
    return [] if pending else word


def test_the_bracketer_agrees_with_the_chart_parser(terminals):
    grammar, random = ground(FORMATION.rules, terminals), Random(0)
    verdicts = []
    while len(verdicts) < 1500:
        word = derived_word(grammar, random)
        if len(word) < 3:
            continue
        changed = word[:]
        moved = changed.pop(random.randrange(len(word)))
        changed.insert(random.randrange(len(word)), random.choice([moved, random.choice(word)]))
        for sequence in (word, changed):
            exact = grammar.parses(sequence)
            parse = BRACKETER.parse([terminals[number] for number in sequence])
            assert right_branching(parse.members) in exact if parse else not exact, sequence
            verdicts.append(bool(exact))
    assert 300 < verdicts.count(False) < verdicts.count(True)
