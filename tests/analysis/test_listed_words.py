"""The kinds of fault that the review of the lexicon mended."""

import pytest

from scripts import snapshot
from spacy_dekomp import SearchTerms


@pytest.mark.parametrize(
    "written",
    [
        *("Alternative", "Parameter", "Nachtisch", "Regensburger", "Fortschritt", "Erzbischof"),
        *("Post+Sendung", "Arbeit+Geberin", "Leasing+Geberin", "Montage+Halle"),
    ],
)
def test_words_that_are_spelt_as_their_parts(analyzer, written):
    word = written.replace("+", "").capitalize()
    assert "+".join(analyzer.split(word)) == written


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        ("Angehörige", "Angehörige"),
        ("Krankenversicherung", "Kranke+Versicherung"),
        ("Freiheitsstatue", "Freiheit+Statue"),
        ("Rahmsoße", "Rahm+Soße"),
        ("Rahmspinat", "Rahm+Spinat"),
        ("Steppdecke", "steppen+Decke"),
        ("Ellenbogen", "Elle+Bogen"),
        ("Vorratsboxen", "Vorrat+Box"),
        ("Praktiken", "Praktik"),
    ],
)
def test_members(analyzer, word, parts):
    assert "+".join(analyzer.split(word)) == parts


@pytest.mark.parametrize(
    ("word", "base"),
    [
        *(("Mittag", None), ("gehören", None), ("komplizieren", None)),
        *(("Ausgang", "ausgehen"), ("Eingang", "eingehen")),
    ],
)
def test_bases(analyzer, word, base):
    assert analyzer.analyze(word)[0].base == base


def test_a_particle_ends_where_the_verb_starts(analyzer):
    participle = "Tense=Past|VerbForm=Part"
    assert analyzer.generate("zusammenzucken", "VERB", participle) == ["zusammengezuckt"]


def test_a_comparative_or_a_swiss_spelling_is_no_lemma(analyzer):
    lemmas = [
        analyzer.analyze(word)[0].lemma for word in ("finanzschwächer", "Geschoß", "verrussen")
    ]
    assert lemmas == ["finanzschwach", "Geschoss", "verrußen"]


def test_an_opaque_word_gives_no_terms_of_its_members():
    assert SearchTerms()("Weihnachten") == ["weihnachten"]


def test_a_block_holds_for_inflected_forms(analyzer):
    lemmas = {node.lemma for r in analyzer.analyze("befehlte") for node in r.tree.walk()}
    assert lemmas.isdisjoint(["fehlen", "Fehl"])


def test_the_snapshot_shows_what_the_analyser_gives():
    """After a change, `spacy project run snapshot` rewrites it; read its diff."""
    stored = snapshot.stored()
    assert len(stored) == 20_000
    found = snapshot.lines(line.partition("\t")[0] for line in stored)
    assert [pair for pair in zip(stored, found, strict=True) if pair[0] != pair[1]][:5] == []
