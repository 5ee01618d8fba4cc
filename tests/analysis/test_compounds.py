import pickle
import subprocess
import sys

import pytest

from spacy_dekomp import Analyzer, DekompError
from spacy_dekomp.analysis.constituents import constituents


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        ("Verkehrswegeplanungsbeschleunigungsgesetz", "Verkehr Weg Planung Beschleunigung Gesetz"),
        (
            "Rindfleischetikettierungsüberwachungsaufgabenübertragungsgesetz",
            "Rind Fleisch Etikettierung Überwachung Aufgabe Übertragung Gesetz",
        ),
        ("Holzwürmer", "Holz Wurm"),
        ("Schulhof", "Schule Hof"),
        ("Waschmaschine", "waschen Maschine"),
        ("blauäugig", "blau Auge"),
        ("Arbeitgeber", "Arbeit Geber"),
        ("Goethestraße", "Goethe Straße"),
        ("Dreizimmerwohnung", "drei Zimmer Wohnung"),
        ("landwirtschaftlich", "Land wirtschaftlich"),
        ("Giraffenkäfigtüren", "Giraffe Käfig Tür"),
        ("museumspädagogischeren", "Museum pädagogisch"),
        ("Biogemüsekisten", "Bio Gemüse Kiste"),
    ],
)
def test_parts_are_lemmas(analyzer, word, parts):
    assert [part.lower() for part in analyzer.split(word)] == parts.lower().split()


@pytest.mark.parametrize(
    "word",
    [
        "Freiheit",
        "Unglück",
        "Abfahrt",
        "Rückzug",
        "aufstehen",
        "dramatischen",
        "Würzburg",
        "Fleischmann",
        "Wirtschaft",
    ],
)
def test_derivations_and_names_have_one_part(analyzer, word):
    assert len(analyzer.split(word)) == 1


@pytest.mark.parametrize("word", ["Folgende", "dramatischen"])
def test_no_reading_of_an_adjective_is_a_chance_compound(analyzer, word):
    assert {len(reading.parts) for reading in analyzer.analyze(word)} == {1}


def test_spans_take_in_links_and_endings(analyzer):
    best = analyzer.analyze("Kinderbuchverlage")[0]
    assert (best.lemma, best.pos) == ("Kinderbuchverlag", "NOUN")
    assert best.spans == ((0, 6), (6, 10), (10, 17))
    assert [(m.surface, m.kind) for m in best.morphs if m.span[0] < 10 or m.kind == "ending"] == [
        ("Kind", "stem"),
        ("er", "link"),
        ("buch", "stem"),
        ("e", "ending"),
    ]


@pytest.mark.parametrize(
    ("word", "structure"),
    [
        ("Kinderbuchverlage", "[[Kind Buch] Verlag]"),
        ("Gesundheitsverträglichkeitsprüfung", "[[Gesundheit Verträglichkeit] Prüfung]"),
        ("Lederhandschuh", "[Leder [Hand Schuh]]"),
        ("Giraffenkrankenhaus", "[Giraffe [Kranke Haus]]"),
        ("Dreizimmerwohnung", "[[drei Zimmer] Wohnung]"),
    ],
)
def test_bracketing(analyzer, word, structure):
    assert str(constituents(analyzer.analyze(word)[0])) == structure


@pytest.mark.parametrize(
    ("word", "mode", "parts"),
    [
        ("Kinderbuchverlage", "head", ["Kinderbuch", "Verlag"]),
        ("Lederhandschuhe", "lexical", ["Leder", "Handschuh"]),
        ("Bahnhof", "lexical", ["Bahnhof"]),
        ("Bahnhof", "full", ["Bahn", "Hof"]),
    ],
)
def test_ways_to_split(analyzer, word, mode, parts):
    assert [part.lemma for part in constituents(analyzer.analyze(word)[0]).split(mode)] == parts


def test_an_unknown_member_is_kept_as_written(analyzer):
    best = analyzer.analyze("Zyxoflanversicherungen")[0]
    assert best.parts == ("Zyxoflan", "Versicherung")
    assert (best.lemma, best.source) == ("Zyxoflanversicherung", "guessed")


def test_a_word_without_analysis_is_its_own_part(analyzer):
    best = analyzer.analyze("Xqzvrtk")[0]
    assert (best.parts, best.spans, best.source) == (("Xqzvrtk",), ((0, 7),), "unknown")


def test_an_analysis_is_immutable_and_pickles_by_value(analyzer):
    best = analyzer.analyze("Holzwürmer")[0]
    with pytest.raises(AttributeError):
        best.lemma = "Holz"
    assert pickle.loads(pickle.dumps(best)) == best != analyzer.analyze("Holzwurm")[0]


def test_callers_cannot_spoil_the_cache(analyzer):
    analyzer.analyze("Holzwürmer").clear()
    analyzer.split("Holzwürmer").clear()
    assert list(analyzer.analyze("Holzwürmer")[0].parts) == analyzer.split("Holzwürmer") != []


def test_bad_arguments_are_named(analyzer):
    with pytest.raises(DekompError, match="cache_size"):
        Analyzer.load(cache_size=-1)
    for method in (analyzer.split, analyzer.analyze):
        for value in (None, b"Holz"):
            with pytest.raises(TypeError, match="Expected a str"):
                method(value)


def test_the_analyser_imports_no_spacy():
    code = (
        "import sys, spacy_dekomp; spacy_dekomp.Analyzer.load().analyze('Holzwurm')[0].tree;"
        "print({'spacy', 'numpy'} & sys.modules.keys())"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
