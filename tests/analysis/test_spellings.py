import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_dekomp import Analyzer
from spacy_dekomp.analysis.constituents import SPLITS, constituents


@pytest.mark.parametrize(
    ("word", "parts", "surfaces"),
    [
        ("fussballpumpe", "Fuß Ball Pumpe", "fuss ball pumpe"),
        ("STRASSENBAHN", "Straße Bahn", "STRASSEN BAHN"),
        ("STRAẞENBAHN", "Straße Bahn", "STRAẞEN BAHN"),
        ("Buecherregal", "Buch Regal", "Buecher regal"),
        ("Abflußleitung", "Abfluss Leitung", "Abfluß leitung"),
        ("Schiffahrt", "Schiff Fahrt", "Schif fahrt"),
        ("Bu\u0308cherregal", "Buch Regal", "Bu\u0308cher regal"),
        ("Bü\xadcher\xadregal", "Buch Regal", "Bü\xadcher\xad regal"),
        ("\u200bBücher\u200cregal", "Buch Regal", "\u200bBücher\u200c regal"),
        ("FUSSBALL-Pumpe", "Fuß Ball Pumpe", "FUSS BALL Pumpe"),
        ("Grippevirus’", "Grippe Virus", "Grippe virus’"),
        ("Topfpﬂanze", "Topf Pflanze", "Topf pﬂanze"),
        ("Bücher\u2011Regal", "Buch Regal", "Bücher Regal"),
        ("E-Mail-Adresse", "E-Mail Adresse", "E-Mail Adresse"),
        ("e-mail-adresse", "E-Mail Adresse", "e-mail adresse"),
        ("3-Zimmer-Wohnung", "3 Zimmer Wohnung", "3 Zimmer Wohnung"),
        ("CO2-Ausstoß", "CO2 Ausstoß", "CO2 Ausstoß"),
        ("Jurist:innenausbildung", "Jurist:in Ausbildung", "Jurist:innen ausbildung"),
        ("US-amerikanische", "US amerikanisch", "US amerikanische"),
        ("Bürger*innenmeister*innen", "Bürger*in Meister*in", "Bürger*innen meister*innen"),
        ("Mathelehrer*innen", "Mathe Lehrer*in", "Mathe lehrer*innen"),
        ("LehrerInnenzimmer", "LehrerIn Zimmer", "LehrerInnen zimmer"),
    ],
)
def test_other_spellings_give_the_same_parts(analyzer, word, parts, surfaces):
    best = analyzer.analyze(word)[0]
    assert list(best.parts) == parts.split()
    assert [word[start:end] for start, end in best.spans] == surfaces.split(" ")


@pytest.mark.parametrize("mark", "*:_/·")
def test_a_gender_form_keeps_its_mark_in_the_singular(analyzer, mark):
    assert analyzer.analyze(f"Kund{mark}innen")[0].lemma == f"Kund{mark}in"


@pytest.mark.parametrize(
    ("word", "lemma"),
    [("Masse", "Masse"), ("Maße", "Maß"), ("Poeten", "Poet"), ("Rosé", "Rosé"), ("Rose", "Rose")],
)
def test_the_word_as_written_wins(analyzer, word, lemma):
    assert analyzer.analyze(word)[0].lemma == lemma


@pytest.mark.parametrize(
    "token",
    [
        *("https://example.org/kinder-buch", "www.kinder-buch.example", "post@kinder-buch.example"),
        *(
            "12,50",
            "2024-05-17",
            "👩‍👩‍👧",
            "Москва-река",
            "北京",
            "--kinder-buch",
            "-",
            "",
            " ",
            "\ud800",
        ),
    ],
)
def test_what_is_no_german_word_passes_through(analyzer, token):
    (only,) = analyzer.analyze(token)
    assert (only.parts, only.lemma, only.source) == ((token,), token, "unknown")


def test_a_token_of_more_than_200_characters_stays_whole(analyzer):
    assert len(analyzer.split("Haus" + "haus" * 49)) == 50
    (only,) = analyzer.analyze("Haus" + "haus" * 50)
    assert (len(only.parts), only.source) == (1, "unknown")


def assert_well_formed(analyzer, text):
    readings = analyzer.analyze(text)
    assert analyzer.split(text) == list(readings[0].parts)
    for reading in readings:
        assert len(reading.spans) == len(reading.parts) > 0
        for spans in (reading.spans, [morph.span for morph in reading.morphs]):
            offsets = [0, *(offset for span in spans for offset in span), len(text)]
            assert offsets == sorted(offsets)
        compound = constituents(reading)
        assert [part.lemma for part in compound.split("full")] == list(reading.parts)
        assert all(compound.split(mode) for mode in SPLITS)
        assert all(isinstance(cell, str) for cell in reading.features)


@pytest.fixture(scope="module")
def uncached():
    return Analyzer.load(cache_size=0)


@pytest.mark.parametrize(
    "text", ["ei" * 100, "staubecken" * 19, "ssß" * 66, "Ei-" * 66, "ung" * 66]
)
def test_highly_ambiguous_strings(uncached, text):
    assert_well_formed(uncached, text)


PIECES = [
    *[
        "Kind",
        "er",
        "buch",
        "s",
        "ver",
        "ge",
        "zu",
        "un",
        "an",
        "ung",
        "lich",
        "keit",
        "en",
        "e",
        "t",
        "in",
        "innen",
        "Innen",
        "schiff",
        "ahrt",
        "fuss",
    ],
    *[
        "muehle",
        "Ärzt",
        "äug",
        "ig",
        "E-Mail",
        "3",
        "CO2",
        "-",
        "-",
        "*",
        ":",
        "/",
        "(",
        ")",
        ".",
        "ﬂ",
        "ẞ",
        "İ",
        "é",
        "komm",
        "kam",
        "sein",
    ],
    *(" ", "\xad", "\u200d", "\u0308", "\u2011"),
]


@settings(max_examples=1500)
@given(st.text(st.characters()) | st.lists(st.sampled_from(PIECES), max_size=7).map("".join))
def test_any_string_has_a_well_formed_analysis(uncached, text):
    assert_well_formed(uncached, text)


@given(st.sampled_from(["Bücherregale", "Größenänderung", "Ölförderländer"]), st.data())
def test_invisible_characters_and_decomposition_change_no_part(analyzer, word, data):
    cut = data.draw(st.integers(0, len(word)))
    hidden = data.draw(st.sampled_from("\xad\u200b\u200c\u200d\u2060\ufeff"))
    text = unicodedata.normalize("NFD", word[:cut] + hidden + word[cut:])
    best = analyzer.analyze(text)[0]
    assert list(best.parts) == analyzer.split(word)
    assert "".join(text[start:end] for start, end in best.spans) == text
