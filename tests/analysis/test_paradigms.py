import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_dekomp import DekompError

PAST = "Mood=Ind|Number=Sing|Person=3|Tense=Past"
PARTICIPLE = "Tense=Past|VerbForm=Part"


@pytest.mark.parametrize(
    ("lemma", "pos", "features", "forms"),
    [
        ("Holzwurm", "NOUN", "Case=Dat|Number=Plur", ["Holzwürmern"]),
        ("Giraffenapfel", "NOUN", "Case=Nom|Number=Plur", ["Giraffenäpfel"]),
        ("Zyxoflung", "NOUN", "Case=Nom|Number=Plur", ["Zyxoflungen"]),
        ("CO2-Ausstoß", "NOUN", "Case=Nom|Number=Plur", ["CO2-Ausstöße"]),
        ("Kund*in", "NOUN", "Case=Nom|Number=Plur", ["Kund*innen"]),
        ("ankommen", "VERB", PAST, ["kam an", "ankam"]),
        ("ankommen", "VERB", "InfForm=Zu|VerbForm=Inf", ["anzukommen"]),
        ("ankommen", "VERB", "VerbForm=Inf", ["ankommen"]),
        ("zerschwimmen", "VERB", PARTICIPLE, ["zerschwommen"]),
        ("herumhelfen", "VERB", PARTICIPLE, ["herumgeholfen"]),
        ("helfen", "VERB", "VerbForm=Part", ["geholfen", "helfend"]),
        ("haben", "VERB", PAST, ["hatte"]),
        ("zyxofeln", "VERB", PARTICIPLE, ["gezyxofelt"]),
        ("gut", "ADJ", "Degree=Cmp", ["besser"]),
        ("giraffenalt", "ADJ", "Degree=Cmp", ["giraffenälter"]),
        ("dunkel", "ADJ", "Case=Nom|Gender=Fem|Number=Sing", ["dunkle"]),
        ("Eltern", "NOUN", "Number=Sing", []),
        ("Holzwurm", "NOUN", "Tense=Past", []),
        ("", "NOUN", "Number=Sing", []),
    ],
)
def test_generate(analyzer, lemma, pos, features, forms):
    assert analyzer.generate(lemma, pos, features) == forms


def test_a_two_way_verb_has_both_participles(analyzer):
    assert set(analyzer.generate("übersetzen", "VERB", PARTICIPLE)) == {"übersetzt", "übergesetzt"}


@pytest.mark.parametrize(
    ("form", "lemmas"),
    [("wöge", {"wiegen", "wägen"}), ("hülfe", {"helfen"}), ("handhabte", {"handhaben"})],
)
def test_all_readings_are_kept(analyzer, form, lemmas):
    assert lemmas <= {reading.lemma for reading in analyzer.analyze(form)}


def test_a_guess_from_the_ending_says_so(analyzer):
    readings = {(r.lemma, r.pos, r.source) for r in analyzer.analyze("zyxofelte")}
    assert ("zyxofeln", "VERB", "guessed") in readings


@pytest.mark.parametrize(
    ("pos", "features", "named"),
    [
        ("NOUN", "Case", "'Case'"),
        ("NOUN", "Kasus=Dat", "'Kasus'"),
        ("NOUN", "Case=Dativ", "'Case=Dativ'"),
        ("NOUN", "Case=Dat|Case=Gen", "twice"),
        ("Substantiv", "Case=Dat", "'Substantiv'"),
    ],
)
def test_a_bad_request_is_named(analyzer, pos, features, named):
    with pytest.raises(DekompError, match=named):
        analyzer.generate("Wurm", pos, features)


def new_words(firsts, heads, pos):
    return st.builds(lambda a, b: (a + b, pos), st.sampled_from(firsts), st.sampled_from(heads))


NEW_WORDS = st.one_of(
    new_words(
        ["Giraffen", "Pixel", "Ur"],
        ["haus", "museum", "ärztin", "ergebnis", "beamter", "name"],
        "NOUN",
    ),
    new_words(
        ["giraffen", "pixel", "un"], ["alt", "hoch", "dunkel", "teuer", "frei", "lesbar"], "ADJ"
    ),
    new_words(
        ["herum", "weiter", "zer"],
        ["helfen", "sammeln", "beten", "mixen", "raten", "wissen"],
        "VERB",
    ),
)


@settings(max_examples=120)
@given(data=st.data())
def test_generated_forms_analyse_back(analyzer, data):
    resources = analyzer._resources
    lexicon, lookup = resources.lexicon, resources.lookup
    listed = st.integers(len(resources.description["affixes"]), lexicon.shipped.size - 1).map(
        lexicon.lexeme
    )
    known = listed.filter(lambda lexeme: lexeme.pos != "X" and lookup.with_lemma(lexeme.lemma))
    lemma, pos = data.draw(NEW_WORDS | known.map(lambda lexeme: (lexeme.lemma, lexeme.pos)))
    for form, features in analyzer.paradigm(lemma, pos):
        readings = [reading for reading in analyzer.analyze(form) if reading.lemma == lemma]
        assert any(features in reading.features for reading in readings), (form, features)
