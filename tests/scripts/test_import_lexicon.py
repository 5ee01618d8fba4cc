import shutil

import pytest

from scripts.import_lexicon import import_lexicon
from spacy_dekomp.compiler.unlisted import read_attested
from spacy_dekomp.grammar.inflection import Inflection
from spacy_dekomp.grammar.lexicon import read_lexicon
from spacy_dekomp.grammar.statements import Statements
from tests.small_assets import ASSETS, table


def noun(lemma, gender, genitive, plural, pos="Substantiv"):
    columns = ("lemma", "pos", "genus", "nominativ singular", "genitiv singular")
    return dict(zip(columns, (lemma, pos, gender, lemma, genitive), strict=True)) | {
        "nominativ plural": plural
    }


SOURCES = {
    "noun_paradigms": [
        noun("Haus", "n", "Hauses", "Häuser"),
        noun("Kind", "n", "Kindes", "Kinder"),
        noun("Komma", "n", "Kommas", "Kommata"),
        noun("Maß", "n", "Maßes", "Maße"),
        noun("Straße", "f", "Straße", "Straßen"),
        noun("Strasse", "f", "Strasse", "Strassen"),
        noun("Wein", "m", "Weines", "Weine"),
        noun("Bist", "n", "Bists", "Bists"),
        noun("Ges", "n", "Ges", "Ges"),
        noun("-ung", "f", "-ung", "-ungen", "Affix,Substantiv,Suffix"),
        {"lemma": "Würzburg", "pos": "Substantiv,Toponym"},
    ],
    "places": {"Bad Salzuflen", "Häuser"},
    "noun_lemmas": ["Kinderstraße", "Häuser"],
    "verb_paradigms": {
        "ankommen": {"PRÄ": {"S": {"3": ["kommt", "an"]}}},
        "übersetzen": {"PRÄ": {"S": {"3": ["setzt", "über"]}}},
        "weinen": {},
        "zusammenzucken": {"PRÄ": {"S": {"3": ["zuckt", "zusammen"]}}, "INF": "zusammenzuzucken"},
        "entkriminalisiere": {},
    },
    "adjective_paradigms": {"dunkel": {}, "früh": {}, "früher": {}, "weinend": {}}
    | dict.fromkeys(["anzukommend", "dunkler", "stressarm", "stressärmer"], {}),
    "headwords": {"studieren": {"v"}, "verankern": {"v"}, "quer": {"adv"}},
    "forms": {"stressfrei", "stressfreiem", "stressfreier", "stressfreies"},
    "pronunciations": {"übersetzen": ["ˌyːbɐˈzɛt͡sn̩", "ˈyːbɐˌzɛt͡sn̩"]},
    "glosses": {"Straße": "Weg", "Merkel": "deutscher Familienname", "Ges": "ein Halbton unter G"},
    "frequencies": {"bist": 6.0, "wein": 5.0, "weine": 4.0, "weinte": 3.0, "haus": 5.0}
    | {"weinhäuser": 1.5, "kinderstrasse": 1.5},
    "english_frequencies": {},
}


@pytest.fixture(scope="module")
def assets(tmp_path_factory):
    folder = tmp_path_factory.mktemp("assets")
    for part in ("grammar", "lexicon/curated"):
        shutil.copytree(ASSETS / part, folder / part)
    shutil.rmtree(folder / "lexicon" / "curated" / "vocabulary")
    for name in ("classes", "dropped"):
        (folder / "lexicon" / "curated" / f"{name}.tsv").write_text("")
    faults = import_lexicon(SOURCES.__getitem__, folder)
    assert faults == ["weinen is common, but no source has its form geweint."]
    return folder


def test_nouns_get_a_class_and_junk_is_left_out(assets):
    nouns = table(assets, "nouns")
    assert nouns["Haus"] == "neut.gen-es.pl-umlaut-er"
    assert nouns["Kinderstraße"] == "fem.pl-en"
    assert nouns["Komma"] == "neut.gen-s.pl-0.plural=>ta"
    assert nouns.keys().isdisjoint(["Strasse", "Ges", "-ung", "Häuser"])


def test_a_place_is_listed_unless_it_is_a_form_of_a_common_word(assets):
    assert table(assets, "names") == {"Merkel": "name", "Salzuflen": "place", "Würzburg": "name"}


def test_a_compound_that_only_text_has_is_attested_by_its_lemma(assets):
    assert "weinhaus" in read_attested(assets)
    assert read_attested(assets).keys().isdisjoint(["weinhäuser", "kinderstrasse"])


def test_verbs_are_marked_and_classed(assets):
    assert table(assets, "verbs") == {
        "an|kommen": "base",
        "studieren": "weak-ieren",
        "ver+ankern": "weak-ern",
        "weinen": "weak",
        "über+setzen": "weak",
        "über|setzen": "weak",
        "zusammen|zucken": "weak",
    }


def test_comparatives_gerundives_and_participles_are_no_adjective_table(assets):
    assert table(assets, "adjectives") == {
        "dunkel": "adj-syncope",
        "früh": "adj",
        "stressarm": "adj",
        "stressfrei": "adj",
    }
    assert table(assets, "adverbs") == {"quer": "adverb"}


def test_a_form_s_frequency_goes_to_its_likely_lemma(assets):
    entries = read_lexicon(assets, Inflection(Statements(assets / "grammar" / "inflection")))
    zipf = {(entry.lemma, entry.pos): entry.frequency for entry in entries}
    assert zipf["Haus", "NOUN"] == 5.0
    assert zipf["sein", "AUX"] > zipf["Bist", "NOUN"] + 2
    assert zipf["Wein", "NOUN"] > zipf["weinen", "VERB"] >= 3.0


def test_a_second_import_writes_the_same_bytes(assets):
    before = {path: path.read_bytes() for path in assets.rglob("*.tsv")}
    import_lexicon(SOURCES.__getitem__, assets)
    assert {path: path.read_bytes() for path in assets.rglob("*.tsv")} == before
