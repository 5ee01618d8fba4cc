import pytest
import srsly

from scripts.close_calls import close_calls
from scripts.import_structures import WEIGHTS, import_structures
from spacy_dekomp import Analyzer, GrammarError
from spacy_dekomp.compiler.freshness import refresh
from tests.scripts.small_lexicon import FILES, NOUNS
from tests.small_assets import append, make_assets, table

# Any reading of listed morphs beats leaving the word whole, and a frequent member a rarer one.
EAGER = {
    "compound of 2 morphs": 9,
    "derivation of 2 morphs": 9,
    "modifier frequency": 2,
    **{f"unknown {role}": -30 for role in ("modifier", "head", "base")},
}


def imported(folder, weights=EAGER, **changed):
    assets = make_assets(folder, FILES | changed)
    srsly.write_json(assets / WEIGHTS, weights)
    return assets, import_structures(assets)


@pytest.fixture(scope="module")
def assets(tmp_path_factory):
    folder, faults = imported(tmp_path_factory.mktemp("assets"))
    assert faults == []
    return folder


def test_the_review_overrules_the_model(assets):
    structures = table(assets, "structures")
    assert structures["Rahmsoße/N"] == "Rahm/N Soße/N"
    assert structures.keys().isdisjoint(["Mittag/N", "Rahmen/N"])


def test_the_grammar_finds_the_affix_for_a_reviewed_base(assets):
    assert table(assets, "structures")["Lesung/N"] == "les=lesen/V -ung/V>N"


def test_the_model_decides_an_unread_word(assets):
    assert table(assets, "structures")["Kinderbuchverlag/N"] == "Kinderbuch/N Verlag/N"


def test_a_word_takes_its_class_from_its_head_or_suffix(assets):
    nouns = table(assets, "nouns")
    assert nouns["Kinderbuch"] == nouns["Buch"] == "neut.gen-es.pl-umlaut-er"
    assert (nouns["Kinderbuchverlag"], nouns["Lesung"]) == ("masc.gen-s.pl-e", "fem.pl-en")
    assert table(assets, "adjectives")["rahmschwach"] == "adj-umlaut"


def test_a_second_import_writes_the_same_bytes(assets):
    before = {path: path.read_bytes() for path in assets.rglob("*.tsv")}
    import_structures(assets)
    assert {path: path.read_bytes() for path in assets.rglob("*.tsv")} == before


def test_close_calls_are_where_the_model_and_the_review_differ(assets):
    calls = {name: rest[:2] for name, *rest in (line.split("\t") for line in close_calls(assets))}
    assert calls["Mittag/N"] == ["-", "mit-/N Tag/N"]
    assert calls["Rahmsoße/N"] == ["Rahm/N Soße/N", "rahm=Rahmen/N Soße/N"]
    assert "Warnung/N" not in calls


def test_a_word_that_the_import_is_unsure_of_is_left_to_the_grammar(tmp_path):
    undecided = EAGER | {"modifier frequency": 0}
    assets, _ = imported(tmp_path, undecided, nouns=NOUNS + "Rahmbox\tfem.pl-en\t1\n")
    assert table(assets, "structures")["Rahmbox/N"] == "?"
    refresh(assets, tmp_path / "de.bundle")
    assert Analyzer.load(tmp_path / "de.bundle").analyze("Rahmbox")[0].source == "composed"


def test_a_new_affix_reaches_a_word_that_was_read_as_whole(tmp_path):
    assets, _ = imported(tmp_path, **{"reviewed/structures": "giraffesque/A\t-\n"})
    assert "giraffesque/A" not in table(assets, "structures")
    line = "affix -esque/N>A; is: on_noun adjective listed"
    append(assets / "grammar" / "formation" / "suffixes.grammar", line)
    import_structures(assets)
    assert table(assets, "structures")["giraffesque/A"] == "giraff=Giraffe/N -esque/N>A"


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("Rahmbox\tmasc", "Rahmbox/N is masc, but ends in Box/N, which is fem."),
        ("Verlage\tnoun.pl-0", "Verlage/N is a form of Verlag/N."),
        ("Sosse\tfem.pl-en", "Sosse/N and Soße/N are spellings of one word."),
    ],
)
def test_a_fault_is_named_until_a_curated_row_settles_it(tmp_path, row, fault):
    assets, faults = imported(tmp_path, nouns=f"{NOUNS}{row}\n")
    assert faults == [fault]
    append(assets / "lexicon" / "curated" / "classes.tsv", row)
    assert import_structures(assets) == []


def test_a_comparative_is_no_lemma(tmp_path):
    _, faults = imported(tmp_path, adjectives=FILES["adjectives"] + "rahmschwächer\tadj\n")
    assert faults == ["rahmschwächer/A is a form of rahmschwach/A."]


@pytest.mark.parametrize(
    ("name", "row", "cause"),
    [
        ("families", "kinder\tKind/N\tBox", "has no 'Kinderbox/N'"),
        ("structures", "Mittag/N\tBox/N Tag/N", "does not spell Mittag"),
        ("structures", "Lesung/N\t< leben/V", "has no 'leben/V'"),
    ],
)
def test_a_bad_reviewed_row_is_named_with_its_line(tmp_path, name, row, cause):
    with pytest.raises(GrammarError, match=f"{name}.tsv, line 1: .*{cause}"):
        imported(tmp_path, **{f"reviewed/{name}": row})
