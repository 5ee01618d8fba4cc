"""What rows mean, as shops and clinics write them."""

import pickle

import pytest
import spacy

from spacy_dekomp import Analyzer

TABLE = """word,class,plural,parts
Hugo Boss
Jack Zwompfhaut
PS5,feminine
Omega-3
L'Oréal
H&M
3D-Drucker
Omega-3-Quark,,,Omega-3+Quark
zwompfo-
Beck
Holzbeck
Kinder
Schul
Verstehen
nen
iPhorp
Blorp
der Quorp
Arbeitszimmer,,,Arbeit+s+Zimmer
Zeitungszimmer,,,Zeitungs+zimmer
Blorpszimmer,,,Blorps+zimmer
Vitamin-E-Quark,,,Vitamin+E+Quark
STAUBECKEN,,,STAUB+ECKEN
Strassenquorp,,,Straße+Quorp
hoch|laden,verb
zwompf|laden,verb
zer+braten,verb
be+gleiten,verb
wegbraten,verb
Fussball
BAHNHOF
Gartenstrassenlampe
"""


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("entries") / "words.csv"
    path.write_text(TABLE, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def own(path):
    return pickle.loads(pickle.dumps(Analyzer.load(user_lexicon=path)))


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        ("Hugo Boss", "Hugo Boss"),
        ("Hugo-Boss-Anzug", "Hugo Boss+Anzug"),
        ("Zwompfhaut", "Zwompfhaut"),
        ("ps5", "PS5"),
        ("PS5s", "PS5"),
        ("PS5-Controller", "PS5+Controller"),
        ("Omega-3-Fettsäuren", "Omega-3+Fett+Säure"),
        ("L’Oreals", "L'Oréal"),
        ("H&M-Filiale", "H&M+Filiale"),
        ("3D-Druckern", "3D-Drucker"),
        ("Omega-3-Quarks", "Omega-3+Quark"),
        ("Zwompfokarzinom", "zwompfo+Karzinom"),
        ("Zwompfologie", "Zwompfologie"),
    ],
)
def test_signs_digits_spaces_and_combining_forms(own, word, parts):
    best = own.analyze(word)[0]
    assert ("+".join(best.parts), best.source) == (parts, "user")
    assert (best.spans[0][0], best.spans[-1][1]) == (0, len(word))


def test_the_component_keeps_them_whole(path):
    nlp = spacy.blank("de")
    nlp.add_pipe("dekomp", config={"user_lexicon": str(path)})
    doc = nlp("Omega-3 von Jack Zwompfhaut")
    assert [token._.compound_parts for token in doc] == [[token.text] for token in doc]


@pytest.mark.parametrize(
    "word",
    [
        *("Keramikbecken", "Beckenfliese", "Keramikbäcker", "Holzbecken"),
        *("Kinder", "Kinderfliese", "Schulfliese", "versteht", "Wendländerinnen"),
    ],
)
def test_a_bare_entry_leaves_other_words_their_forms(own, analyzer, word):
    assert own.split(word) == analyzer.split(word)


def test_a_bare_entry_still_inflects_and_joins(own):
    assert own.split("Holzbecks") == ["Holzbeck"]
    assert own.split("Gartenblorps") == ["Garten", "Blorp"]
    assert own.analyze("iPhorp")[0].pos == "NOUN"


def test_an_article_gives_the_gender(own):
    assert "Gender=Masc" in own.analyze("Quorp")[0].features[0]


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        ("Arbeitszimmern", "Arbeit Zimmer"),
        ("Zeitungszimmern", "Zeitung Zimmer"),
        ("Blorpszimmer", "Blorp Zimmer"),
        ("Vitamin-E-Quark", "Vitamin E Quark"),
        ("Staubeckenbesen", "Staub Ecke Besen"),
        ("Straßenquorp", "Straße Quorp"),
    ],
)
def test_parts_become_lemmas(own, word, parts):
    best = own.analyze(word)[0]
    assert (best.parts, best.pos, best.source) == (tuple(parts.split()), "NOUN", "user")


@pytest.mark.parametrize(
    ("lemma", "participle"),
    [
        ("hochladen", "hochgeladen"),
        ("zwompfladen", "zwompfgeladen"),
        ("zerbraten", "zerbraten"),
        ("wegbraten", "weggebraten"),
        ("begleiten", "begleitet"),
    ],
)
def test_a_verb_inflects_like_its_listed_base(own, lemma, participle):
    assert own.generate(lemma, "VERB", "Tense=Past|VerbForm=Part") == [participle]
    assert (lemma, "user") in [(each.lemma, each.source) for each in own.analyze(participle)]


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        ("Fußbälle", "Fußball"),
        ("Hallenfussball", "Halle Fußball"),
        ("Fußballschuh", "Fußball Schuh"),
        ("Hauptbahnhof", "Haupt Bahnhof"),
        ("BAHNHOFSUHR", "Bahnhof Uhr"),
        ("Gartenstraßenlampen", "Gartenstraßenlampe"),
    ],
)
def test_never_to_split_holds_in_every_spelling(own, word, parts):
    assert own.split(word) == parts.split()
