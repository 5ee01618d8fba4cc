import pytest


@pytest.mark.parametrize(
    ("word", "tree"),
    [
        ("Fehlverarbeitung", "[N fehl- [N [V ver- [V arbeiten]] -ung]]"),
        ("vorverarbeiten", "[V vor- [V ver- [V arbeiten]]]"),
        ("verurteilen", "[V ver- [V [N Urteil]]]"),
        ("Gerede", "[N Ge- [V reden] -e]"),
        ("Zug", "[N [V ziehen]]"),
        ("blauäugig", "[A [N [A blau] [N Auge]] -ig]"),
        ("Unlesbarkeit", "[N [A un- [A [V lesen] -bar]] -keit]"),
        ("entgiraffen", "[V ent- [V [N Giraffe]]]"),
    ],
)
def test_trees(analyzer, word, tree):
    assert str(analyzer.analyze(word)[0].tree) == tree


@pytest.mark.parametrize(
    ("word", "base"),
    [
        ("Prüfung", "prüfen"),
        ("prüfbar", "prüfen"),
        ("Schwimmer", "schwimmen"),
        ("Träger", "tragen"),
        ("Verständnis", "verstehen"),
        ("intellektualisieren", "intellektuell"),
        ("händisch", "Hand"),
        ("handlich", "Hand"),
        ("täglich", "Tag"),
        ("gekochte", "kochen"),
        ("Tisch", None),
        ("Holzwurm", None),
    ],
)
def test_bases(analyzer, word, base):
    assert analyzer.analyze(word)[0].base == base


@pytest.mark.parametrize(
    ("word", "base"), [("Gebäude", "bauen"), ("beabsichtigen", "Absicht"), ("Analyst", "Analyse")]
)
def test_a_listed_words_base_is_a_word(analyzer, word, base):
    assert analyzer.analyze(word)[0].base == base


def bases(analyzer, word):
    return [reading.base for reading in analyzer.analyze(word) if reading.lemma == word]


@pytest.mark.parametrize(("word", "base"), [("händlich", "Hand"), ("taglich", "Tag")])
def test_a_stem_keeps_its_umlaut_habit_for_each_class_of_suffix(analyzer, word, base):
    assert base not in bases(analyzer, word)


def test_bar_also_joins_a_verb_without_an_object(analyzer):
    assert "lesen" in bases(analyzer, "lesbar")
    assert analyzer.analyze("schrumpfbar")[0].base == "schrumpfen"


def test_unknown_valency_passes(analyzer):
    assert analyzer.analyze("ziselieren")[0].valency is None
    assert "ziselieren" in bases(analyzer, "ziselierbar")


def test_affixes_change_valency_or_pass_it_on(analyzer):
    valencies = [
        analyzer.analyze(verb)[0].valency for verb in ("arbeiten", "bearbeiten", "mitarbeiten")
    ]
    assert valencies == ["unergative", "transitive", "unergative"]


def test_a_lexeme_blocks_a_composed_reading_or_stands_beside_it(analyzer):
    assert bases(analyzer, "befehlen") == [None]
    assert bases(analyzer, "besetzen") == ["setzen", None]


def test_an_infinitive_is_also_a_noun(analyzer):
    assert "[N [V lesen]]" in [str(reading.tree) for reading in analyzer.analyze("Lesens")]


def test_morphs_show_the_augment_and_the_marker(analyzer):
    for word, infix in (("angekommen", "ge"), ("anzukommen", "zu")):
        morphs = [(morph.surface, morph.kind) for morph in analyzer.analyze(word)[0].morphs]
        assert morphs == [("an", "prefix"), (infix, "infix"), ("komm", "stem"), ("en", "ending")]
