import pytest

from spacy_dekomp.analysis.terms import terms_of


@pytest.fixture
def terms(analyzer):
    return lambda word, **options: terms_of(analyzer.analyze(word)[0], **options)


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("Kinderbuchverlage", "kinderbuchverlag kinderbuch kind buch verlag"),
        ("Häuser", "haus"),
        ("Kindeskinder", "kindeskind kind"),
        ("Handschuhe", "handschuh"),
        ("Hochzeit", "hochzeit"),
        ("Lederhandschuh", "lederhandschuh leder handschuh"),
        ("Kund*innen", "kund*in kunde kundin"),
        ("Ärzt:in", "ärzt:in arzt ärztin"),
        ("KundInnen", "kundin kunde"),
        ("Stammkund_innen", "stammkund_in stammkunde stammkundin stamm kund_in kunde kundin"),
        ("Check-in", "check-in"),
        ("Baden-Württembergs", "baden-württemberg baden württemberg"),
        ("Xyzqovs", "xyzqovs xyzqov"),
        ("1999", "1999"),
        ("?!", ""),
        (" ", ""),
    ],
)
def test_the_lemma_and_its_transparent_constituents(terms, word, expected):
    assert terms(word) == expected.split()


def test_without_the_word_only_a_compound_loses_its_lemma(terms):
    assert terms("Holzwürmer", keep_word=False) == ["holz", "wurm"]
    assert terms("Würmer", keep_word=False) == ["wurm"]
    assert terms("Handschuh", keep_word=False) == ["handschuh"]


def test_bases_link_derived_words(terms):
    assert terms("Prüfungen", bases=True) == ["prüfung", "prüfen"]
    assert terms("unprüfbar", bases=True) == ["unprüfbar", "prüfbar", "prüfen"]
    assert "prüfen" in terms("Prüfungsraum", bases=True)
    assert "prüfen" not in terms("Prüfungsraum")
