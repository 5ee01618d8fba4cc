"""Words that the lexicon lacks, in whole or in part."""

import pickle

import pytest

from spacy_dekomp import Analyzer, SearchTerms
from spacy_dekomp.analysis.resources import shipped_resources
from spacy_dekomp.bundle.layout import Case


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        ("Venenplexus", "Vene Plexus"),
        ("Anlageninterne", "Anlage intern"),
        ("Prinzipbedingt", "Prinzip bedingt"),
        ("Salzburgtypisch", "Salzburg typisch"),
        ("Selbstaufblasende", "selbst aufblasend"),
        ("Metastasenfreie", "Metastase frei"),
        ("Fernbediente", "fern bedient"),
        ("Kirchenstrasse", "Kirche Straße"),
        ("Hdmibuchsen", "HDMI Buchse"),
        ("Werftenkrise", "Werft Krise"),
        ("Wälderschutz", "Wald Schutz"),
        ("Würmerzucht", "Wurm Zucht"),
        ("Dörferverbund", "Dorf Verbund"),
        ("Quendalinbehandlung", "Quendalin Behandlung"),
        ("Lebersoproktomien", "Leber Soproktomie"),
    ],
)
def test_members(analyzer, word, parts):
    assert analyzer.split(word) == parts.split()


@pytest.mark.parametrize(
    "word", ["Aschedorf", "Nackenheim", "Rabenhausen", "Ganglioneuroblastoms", "Verbearbeitung"]
)
def test_no_member_is_invented(analyzer, word):
    assert not {"Asche", "Nacken", "Rabe", "Euroblastom", "Ver"} & set(analyzer.split(word))


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        ("subsonischer", "subsonisch"),
        ("alveolären", "alveolär"),
        ("Spondylophyten", "Spondylophyt"),
        ("Quarvalenzen", "Quarvalenz"),
        ("Quelltoppings", "Quelltopping"),
        ("zyrnoviären", "zyrnoviär"),
    ],
)
def test_an_unknown_word_loses_its_ending(analyzer, word, lemma):
    assert analyzer.analyze(word)[0].lemma == lemma


@pytest.mark.parametrize("word", ["Papadakises", "Kaká", "Tamás", "Kitangé", "Wojciechowice"])
def test_what_looks_like_a_name_keeps_its_letters(analyzer, word):
    assert analyzer.analyze(word)[0].lemma == word


def test_names_and_learned_words_are_told_apart_by_their_letters():
    resources = shipped_resources()

    def looks_like_a_name(word):
        as_word, as_name = resources.searcher.whole_costs(resources.alphabet.word(word, Case.TITLE))
        return as_name < as_word

    assert looks_like_a_name("Quellinghausen")
    assert not looks_like_a_name("Quellinationen")


@pytest.mark.parametrize(
    ("word", "structure"),
    [
        ("Laserhaarentfernung", "[N [N Laser] [N [N Haar] "),
        ("Kartenschließsystem", "[N [N Karte] [N [V schließen] "),
    ],
)
def test_brackets_lean_right_where_the_members_do(analyzer, word, structure):
    assert str(analyzer.analyze(word)[0].tree).startswith(structure)


@pytest.mark.parametrize(
    ("word", "lemma", "pos"),
    [
        ("dreiundvierzigtausendsiebenhundertelf", "dreiundvierzigtausendsiebenhundertelf", "NUM"),
        ("tausendundzwölf", "tausendundzwölf", "NUM"),
        ("vierhundertdritten", "vierhundertdritt", "ADJ"),
        ("sechshundertneunzigste", "sechshundertneunzigst", "ADJ"),
    ],
)
def test_a_number_word_is_one_part(analyzer, word, lemma, pos):
    best = analyzer.analyze(word)[0]
    assert (best.parts, best.pos, best.source) == ((lemma,), pos, "composed")


def test_the_grammar_of_numerals_has_an_order(analyzer):
    assert "NUM" not in {reading.pos for reading in analyzer.analyze("hunderthundertdrei")}


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        ("Handtucher", "Hand Tuch"),
        ("Gebuhrenbefreiung", "Gebühr Befreiung"),
        ("Eigenthumsrechte", "Eigentum Recht"),
        ("Gallencolikmittel", "Galle Kolik Mittel"),
        ("Director", "Director"),
        ("Gastherme", "Gas Therme"),
    ],
)
def test_a_rare_spelling_counts_where_it_explains_far_more(analyzer, word, parts):
    assert analyzer.split(word) == parts.split()


@pytest.mark.parametrize(("word", "lemma"), [("klappts", "klappen"), ("War’s", "sein")])
def test_a_clitic_goes_to_its_verb(analyzer, word, lemma):
    best = analyzer.analyze(word)[0]
    assert (best.lemma, best.spans) == (lemma, ((0, len(word)),))


@pytest.mark.parametrize(("word", "lemma"), [("verlass", "verlesen"), ("meins", "meinen")])
def test_no_clitic_is_read_into_another_word(analyzer, word, lemma):
    assert analyzer.analyze(word)[0].lemma != lemma


@pytest.mark.parametrize("word", ["Angestellte*r", "Angestellte/r", "Angestellte(r)"])
def test_an_adjectival_noun_keeps_its_mark_and_gives_both_plain_forms(analyzer, word):
    assert analyzer.analyze(word)[0].lemma == word
    if "*" in word:
        assert SearchTerms()(word) == ["angestellte*r", "angestellte", "angestellter"]


def test_confidence_falls_from_listed_to_guessed(analyzer):
    words = ("Haustür", "Giraffenlöffel", "Zyxoflanbach")
    listed, composed, doubtful = (analyzer.analyze(word)[0].confidence for word in words)
    assert 1 >= listed > 0.95
    assert 1 >= composed > 0.85 > doubtful > 0


def test_rival_parts_share_the_confidence(analyzer):
    best, *rest = analyzer.analyze("Schleppleinen")
    rival = next(reading for reading in rest if reading.parts != best.parts)
    assert 0.02 < rival.confidence < best.confidence < 0.95


@pytest.mark.parametrize("word", ["Giraffenlöffel", "3-Giraffenlöffel", "😊", "", "Kund*innen"])
def test_a_stored_analysis_has_the_same_confidence(analyzer, word):
    best = analyzer.analyze(word)[0]
    assert 0 < best.confidence == pickle.loads(pickle.dumps(best)).confidence <= 1


def test_a_users_word_is_trusted(tmp_path):
    (path := tmp_path / "words.csv").write_text("Zwompf,masculine\n", encoding="utf-8")
    assert Analyzer.load(user_lexicon=path).analyze("Zwompf")[0].confidence == 1


def test_a_users_word_leaves_the_listed_words_over_it_as_they_are(tmp_path):
    (path := tmp_path / "words.csv").write_text("Arbeit,feminine\n", encoding="utf-8")
    own = Analyzer.load(user_lexicon=path)
    assert own.split("Arbeitgeberin") == ["Arbeit", "Geberin"]
    assert own.analyze("Arbeitszimmer")[0].confidence > 0.95


@pytest.mark.parametrize(
    ("word", "lemma"), [("Ärzte/-innen", "Ärzt/-in"), ("Kunden*innen", "Kund*in")]
)
def test_a_gender_mark_may_follow_the_masculine_plural(analyzer, word, lemma):
    assert analyzer.analyze(word)[0].lemma == lemma


@pytest.mark.parametrize("word", ["Buche", "Macht"])
def test_a_noun_beats_a_rare_form_and_a_needless_capital(analyzer, word):
    assert analyzer.analyze(word)[0].lemma == word
