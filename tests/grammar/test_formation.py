import pytest

from spacy_dekomp.errors import GrammarError
from spacy_dekomp.grammar.formation import Formation
from spacy_dekomp.grammar.statements import Statements
from spacy_dekomp.structure.bracketer import Bracketer
from tests.structure.morphs import FORMATION, exact_parses, morphs

SMALL = """category N; pos: NOUN
category V; pos: VERB
feature origin; values: native classical
word whole; selects: cat=N|V
"""


def load(folder, text):
    (folder / "small.grammar").write_text(SMALL + text, encoding="utf-8")
    return Formation(Statements(folder))


def is_word(written):
    exact = bool(exact_parses(written))
    assert bool(Bracketer(FORMATION.rules).parse(morphs(written))) == exact
    return exact


def test_there_are_at_least_120_distinct_productive_affixes():
    affixes = [a for a in FORMATION.affixes.values() if a.morph_class.kind != "stem"]
    assert len({a.label for a in affixes if a.has("productive") and not a.is_silent}) >= 120


@pytest.mark.parametrize(
    ("verb", "takes_bar", "takes_er"),
    [
        ("V:transitive", True, True),
        ("V:unergative", False, True),
        ("V:unaccusative", False, False),
        ("V", True, True),
        ("be-/V V:unaccusative", True, True),
        ("mit-/V V:unergative", False, True),
    ],
)
def test_bar_and_er_select_by_valency(verb, takes_bar, takes_er):
    assert is_word(f"{verb} -bar/V>A") == takes_bar
    assert is_word(f"{verb} -er/V>N") == takes_er


def test_a_twin_of_the_suffix_joins_the_verbs_that_it_does_not_prefer():
    assert is_word("V:unaccusative -bar/V>A!")
    assert not is_word("N -bar/V>A!")


def test_prefix_table(tmp_path):
    marks = FORMATION.verb_prefixes()
    assert [set(marks[prefix]) for prefix in ("an", "ver", "über")] == [{"|"}, {"+"}, {"|", "+"}]
    with pytest.raises(GrammarError, match="line 6: expected '|' or"):
        load(tmp_path, "affix x-; selects: cat=V\n  mark: /").verb_prefixes()


def test_outer_prefixes_precede_inner_ones_and_only_they_stack():
    assert is_word("vor-/V ver-/V V")
    assert is_word("mit-/V vor-/V ver-/V V")
    assert not is_word("ver-/V vor-/V V")
    assert not is_word("ver-/V be-/V V")


def test_classical_suffixes_select_by_origin():
    assert is_word("A:classical -isieren/N>V -ung/V>N")
    assert not is_word("A:native -isieren/N>V")
    assert not is_word("N:classical -lich/N>A -ität/A>N")


def test_a_circumfix_needs_both_halves():
    assert is_word("Ge-/N V -e/V>N_HALF")
    assert not is_word("V -e/V>N_HALF")
    assert not is_word("Ge-/N V")


def test_a_noun_becomes_a_verb_only_under_a_prefix():
    assert is_word("ver-/V N -en/V")
    assert not is_word("N -en/V")


def test_a_suffix_joins_only_the_stems_that_it_takes():
    keit = FORMATION.affixes["-keit/A>N"]
    assert keit.joins("lesbar", frozenset({"plain"}))
    assert not keit.joins("schön", frozenset({"plain"}))
    assert not keit.joins("lesbar", frozenset({"ablaut"}))


def test_named_fields_refine_and_dotted_ones_are_alternatives(tmp_path):
    formation = load(
        tmp_path,
        "affix -x; selects: cat=N|V; selects origin: origin!=native; makes: origin=native\n"
        "    selects .noun: cat=N; selects .verb: cat=V; makes .verb: cat=N\n",
    )
    features = formation.features
    operations = formation.affixes["-x"].morph_class.operations
    assert [features.describe(o.selects) for o in operations] == [
        "cat=N origin=classical",
        "cat=V origin=classical",
    ]
    mothers = {features.describe(o.apply(features.anything, features)) for o in operations}
    assert mothers == {"cat=N origin=native"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("afix -x", "line 5: unknown statement 'afix'"),
        ("affix -x; makes: cat=N", "line 5: affix -x needs a field 'selects'"),
        ("affix -x-; selects: cat=N", "line 5: '-x-' must either start or end with a hyphen"),
        ("affix -x\n  selects: cat=Q", "line 6: cat has no value 'Q'; it has: N, V"),
        ("affix -x\n  selects: colour=red", "line 6: 'colour=red' is not feature=value"),
        ("affix -x\n  selects: cat", "line 6: 'cat' is not feature=value"),
        ("affix -x; selects: cat=N\n  mkes: cat=V", "line 6: unknown field 'mkes'"),
        ("affix -x; selects: cat=N\n  inner: maybe", "line 6: 'inner' must be yes or no"),
        ("affix -x; selects: cat=N\n  after: [a", "line 6: bad regular expression"),
        ("affix parent; selects: cat=Q\naffix -x; is: parent", "line 5: cat has no value 'Q'"),
        ("rule r\n  daughters: base prefix", "line 6: daughters must be one of"),
        ("feature empty", "line 5: feature empty needs a field 'values'"),
    ],
)
def test_errors_name_file_and_line(tmp_path, text, message):
    with pytest.raises(GrammarError) as caught:
        load(tmp_path, text)
    assert str(caught.value).startswith(f"small.grammar, {message}")
