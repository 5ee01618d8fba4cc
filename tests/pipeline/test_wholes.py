"""Words that are written in several tokens, and tokens that stand for several words."""

import pytest
from spacy.tokens import Doc, Span

from spacy_dekomp import SearchTerms


def completed(doc):
    return [token._.full_lemma for token in doc if token._.full_lemma != token.lemma_]


@pytest.mark.parametrize(
    ("broken", "whole"),
    [
        ("Die Woh- nung ist frei.", "Die Wohnung ist frei."),
        ("Die Woh-\nnung ist frei.", "Die Wohnung ist frei."),
        ("Die Woh- \r\n  nung ist frei.", "Die Wohnung ist frei."),
        ("Die Woh\xad\nnung ist frei.", "Die Wohnung ist frei."),
        ("DIE WOH- NUNG", "DIE WOHNUNG"),
        ("Die Kran- kenver- sicherung zahlt.", "Die Krankenversicherung zahlt."),
        ("Das Fest fin- det heute statt.", "Das Fest findet heute statt."),
        ("Der Kür- bis wächst da- bei.", "Der Kürbis wächst dabei."),
        ("die Ein- und Aus-\ngabe", "die Ein- und Ausgabe"),
        ("die Kran-\nken- und Pflegekasse", "die Kranken- und Pflegekasse"),
        ("die EU- Kommission", "die EU-Kommission"),
        ("die Video-\nDatei", "die Video-Datei"),
        ("ein 14- tägiger Kurs", "ein 14-tägiger Kurs"),
        ("in der Bahnhofstr. 7", "in der Bahnhofstraße 7"),
        ("Hauptstr.5", "Hauptstraße 5"),
        ("Berliner Str. 5", "Berliner Straße 5"),
        ("HAUPTSTR. 5", "HAUPTSTRASSE 5"),
        ("am Lindenpl. 2", "am Lindenplatz 2"),
        ("Er zieht in die Hauptstr. 5 ein.", "Er zieht in die Hauptstraße 5 ein."),
        ("4 Ei(er), 2 Tomate/n", "4 Eier, 2 Tomaten"),
        ("für jede/n", "für jeden"),
    ],
)
def test_the_terms_are_those_of_the_text_written_out(nlp, broken, whole):
    assert nlp(broken)._.search_terms == nlp(whole)._.search_terms
    assert [token.text for token in nlp(broken)] == [token.text for token in nlp.make_doc(broken)]


@pytest.mark.parametrize(
    ("text", "full_lemmas"),
    [
        ("Fracht- und Zollkosten", "Frachtkosten"),
        ("Fracht-\nund Zollkosten", "Frachtkosten"),
        ("B- und C-Jugend", "B-Jugend"),
        ("Woh-\n\nnung", ""),
        ("Das Hotel- sehr schön", ""),
        ("Hin-/Rückfahrt", "Hinfahrt/Rückfahrt"),
        ("Wohn-/Ess-/Schlafzimmer", "Wohnzimmer/Esszimmer/Schlafzimmer"),
        ("Kaufmann/-frau", "Kaufmann/Kauffrau"),
        ("Kaufmann/frau", "Kaufmann/Kauffrau"),
        ("Bankkauffrau/-mann", "Bankkauffrau/Bankkaufmann"),
        ("der (Ehe-)Partner", "Partner/Ehepartner"),
        ("Das ist (un)sicher.", "sicher/unsicher"),
        ("die Student(inn)en", "Student/Studentin"),
        ("die Kolleg/inn/en", "Kollege/Kollegin"),
        ("Dipl. Ing. und Industr. Fertigung", ""),
        ("str(5) oder substr", ""),
    ],
)
def test_full_lemmas(nlp, text, full_lemmas):
    assert completed(nlp(text)) == full_lemmas.split()


@pytest.mark.parametrize("text", ["sie/er", "Haus/Garten", "m/s", "und/oder", "Hotel(Berlin)"])
def test_other_marks_stand_between_words(nlp, text):
    spaced = " ".join(token.text for token in nlp.make_doc(text))
    assert nlp(text)._.search_terms == nlp(spaced)._.search_terms


def test_the_options_of_search_terms_hold_for_a_broken_word():
    assert SearchTerms(keep_word=False)("Haus- tür") == SearchTerms(keep_word=False)("Haustür")


def with_entities(nlp, text, *entities):
    doc = nlp.make_doc(text)
    doc.ents = [Span(doc, *entity) for entity in entities]
    return doc


def merged(doc):
    with doc.retokenize() as retokenizer:
        for entity in doc.ents:
            retokenizer.merge(entity, {"ent_type": entity.label})
    return doc


@pytest.mark.parametrize("merge_first", [True, False])
def test_a_merged_token_keeps_the_terms_of_its_words(nlp, merge_first):
    text = "Dr. Xavo Steinbrecher leitet die Kliniken für Ein- und Ausgabe, z.B. heute."
    entities = [(0, 3, "PER"), (4, 12, "ORG")]
    wanted = nlp(with_entities(nlp, text, *entities))._.search_terms
    doc = with_entities(nlp, text, *entities)
    doc = nlp(merged(doc)) if merge_first else merged(nlp(doc))
    assert len(doc) == 5
    assert {"steinbrecher", "klinik", "eingabe"} <= set(wanted) and "stein" not in wanted
    assert doc._.search_terms == doc[:]._.search_terms == wanted
    assert Doc(nlp.vocab).from_bytes(doc.to_bytes())._.search_terms == wanted
