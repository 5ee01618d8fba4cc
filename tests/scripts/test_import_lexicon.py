import shutil
from pathlib import Path

import pytest

from scripts.import_lexicon import import_lexicon
from spacy_dekomp.grammar.inflection import Inflection
from spacy_dekomp.grammar.lexicon import read_lexicon
from spacy_dekomp.grammar.statements import Statements

ASSETS = Path(__file__).parents[2] / "assets"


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
    "noun_lemmas": ["Kinderhaus", "Häuser"],
    "verb_paradigms": {
        "ankommen": {"PRÄ": {"S": {"3": ["kommt", "an"]}}},
        "übersetzen": {"PRÄ": {"S": {"3": ["setzt", "über"]}}},
        "weinen": {},
        "entkriminalisiere": {},
    },
    "adjective_paradigms": {"dunkel": {}, "früh": {}, "früher": {}, "weinend": {}},
    "headwords": {"studieren": {"v"}, "verankern": {"v"}, "quer": {"adv"}},
    "forms": {"stressfrei", "stressfreiem", "stressfreier", "stressfreies"},
    "pronunciations": {"übersetzen": ["ˌyːbɐˈzɛt͡sn̩", "ˈyːbɐˌzɛt͡sn̩"]},
    "glosses": {"Straße": "Weg", "Merkel": "deutscher Familienname", "Ges": "ein Halbton unter G"},
    "frequencies": {"bist": 6.0, "wein": 5.0, "weine": 4.0, "weinte": 3.0, "haus": 5.0},
    "english_frequencies": {},
}


@pytest.fixture(scope="module")
def assets(tmp_path_factory):
    folder = tmp_path_factory.mktemp("assets")
    for part in ("grammar", "lexicon/curated"):
        shutil.copytree(ASSETS / part, folder / part)
    import_lexicon(SOURCES.__getitem__, folder)
    return folder


def rows(assets, name):
    lines = (assets / "lexicon" / f"{name}.tsv").read_text(encoding="utf-8").splitlines()[1:]
    return {line.split("\t")[0]: line.split("\t")[1] for line in lines}


def test_nouns_get_a_class_and_junk_is_left_out(assets):
    nouns = rows(assets, "nouns")
    assert nouns["Haus"] == nouns["Kinderhaus"] == "neut.gen-es.pl-umlaut-er"
    assert nouns["Komma"] == "neut.gen-s.pl-0.plural=>ta"
    assert nouns.keys().isdisjoint(["Strasse", "Ges", "-ung", "Häuser"])
    assert rows(assets, "names") == {"Merkel": "name", "Würzburg": "name"}


def test_verbs_are_marked_and_classed(assets):
    assert rows(assets, "verbs") == {
        "an|kommen": "base",
        "studieren": "weak-ieren",
        "ver+ankern": "weak-ern",
        "weinen": "weak",
        "über+setzen": "weak",
        "über|setzen": "weak",
    }


def test_comparatives_and_participles_are_no_adjective_rows(assets):
    assert rows(assets, "adjectives") == {
        "dunkel": "adj-syncope",
        "früh": "adj",
        "stressfrei": "adj",
    }
    assert rows(assets, "adverbs") == {"quer": "adverb"}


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
