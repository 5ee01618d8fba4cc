import pytest
from spacy.tokens import Doc

from spacy_dekomp.analysis.resources import shipped_resources
from spacy_dekomp.context.roles import Roles
from spacy_dekomp.context.sentences import Sentences


@pytest.mark.parametrize(
    ("text", "word", "lemma"),
    [
        ("Weine nicht", "Weine", "weinen"),
        ("Er sagte: „Weine nicht!“", "Weine", "weinen"),
        ("Kapitel\n\nWeine nicht!", "Weine", "weinen"),
        ("die Weine", "Weine", "Wein"),
        ("Weine sind teuer.", "Weine", "Wein"),
        ("Er mag die Weine nicht.", "Weine", "Wein"),
        ("Das Lesen macht Spaß.", "Lesen", "Lesen"),
        ("beim \n Lesen", "Lesen", "Lesen"),
        ("Lesen Sie das!", "Lesen", "lesen"),
        ("Hilfen zum Bleiben", "Bleiben", "Bleiben"),
        ("beim Kompilieren", "Kompilieren", "Kompilieren"),
        ("Das sagte Anna Schwimm.", "Schwimm", "Schwimm"),
        ("Schwimm schneller!", "Schwimm", "schwimmen"),
        ("in der Neuen Welt", "Neuen", "neu"),
        ("Ich meine das.", "meine", "meinen"),
        ("Das ist meine Frau.", "meine", "mein"),
        ("Er nimmt einen der Äpfel.", "einen", "ein"),
        ("Ich weiß es.", "weiß", "wissen"),
        ("Du weißt es.", "weißt", "wissen"),
        ("Das ist gut für Taxis und Busse.", "Taxis", "Taxi"),
        ("Die Wand ist weiß.", "weiß", "weiß"),
        ("Liebe Grüße", "Liebe", "lieb"),
        ("Liebe ist schön.", "Liebe", "Liebe"),
        ("Ich liebe dich.", "liebe", "lieben"),
        ("Der Film gefällt mir.", "gefällt", "gefallen"),
        ("Der Baum wurde gefällt.", "gefällt", "fällen"),
        ("Falls Sie kommen", "Falls", "falls"),
        ("die gebauten Häuser", "gebauten", "gebaut"),
        ("Das läuft auch auf anderen Chipsätzen und Karten.", "Chipsätzen", "Chipsatz"),
        ("Bei Kontaktanfragen wird gewartet.", "Kontaktanfragen", "Kontaktanfrage"),
        ("Sie ruht beim Gitarrespielen aus.", "Gitarrespielen", "Gitarrespielen"),
        ("Da kam noch ein Leprakranker mit.", "Leprakranker", "Leprakranker"),
        ("Er lebt im Tiefsten allein.", "Tiefsten", "Tiefste"),
        ("ich ess später", "ess", "essen"),
        ("Sie nähm das sofort.", "nähm", "nehmen"),
        ("Ich bin root hier.", "root", "root"),
        ("Er half den andern.", "andern", "anderer"),
    ],
)
def test_neighbours_choose_the_reading(nlp, text, word, lemma):
    [token] = [token for token in nlp(text) if token.text == word]
    assert token.lemma_ == token._.dekomp.lemma == lemma


def test_a_given_sentence_start_counts(nlp):
    words = ["Guten", "Tag", "Weine", "nicht"]
    assert nlp(Doc(nlp.vocab, words=words))[2].lemma_ == "Wein"
    starts = [True, False, True, False]
    assert nlp(Doc(nlp.vocab, words=words, sent_starts=starts))[2].lemma_ == "weinen"


@pytest.mark.parametrize(
    ("word", "annotation", "lemma"),
    [
        ("Weine", {"pos": ["VERB"]}, "weinen"),
        ("weine", {"pos": ["NOUN"]}, "Wein"),
        ("Weine", {"tags": ["VVIMP"]}, "weinen"),
        ("gefällt", {"tags": ["VVPP"]}, "fällen"),
        ("gefällt", {"tags": ["VVFIN"]}, "gefallen"),
        ("Lesen", {"pos": ["NOUN"], "morphs": ["Gender=Neut|Number=Sing"]}, "Lesen"),
        ("Lesen", {"pos": ["NOUN"], "morphs": ["Number=Plur"]}, "Lese"),
        ("Schwimm", {"pos": ["PROPN"]}, "Schwimm"),
        ("hat", {"pos": ["VERB"]}, "haben"),
        ("gelassen", {"pos": ["ADJ"]}, "gelassen"),
        ("gelassen", {"pos": ["VERB"]}, "lassen"),
        ("gebaut", {"tags": ["ADJD"]}, "gebaut"),
        ("Häuser", {"pos": ["VERB"], "tags": ["odd"], "morphs": ["Foo=Bar"]}, "Haus"),
    ],
)
def test_tags_choose_the_reading_and_never_leave_none(nlp, word, annotation, lemma):
    assert nlp(Doc(nlp.vocab, words=[word], **annotation))[0].lemma_ == lemma


def completed(doc):
    return [token._.full_lemma for token in doc if token._.full_lemma != token.lemma_]


@pytest.mark.parametrize(
    ("text", "full_lemmas"),
    [
        ("Er kam gestern an.", ["ankommen"]),
        ("Er kam, als es regnete, an.", ["ankommen"]),
        ("Er stand auf und sah sie an", ["aufstehen", "ansehen"]),
        ("Ruf mich an!", ["anrufen"]),
        ("Wir nehmen daran teil, sagte er.", ["teilnehmen"]),
        ("Er hört auf zu rauchen.", ["aufhören"]),
        ("Er kam. Das Licht ist an.", []),
        ("Er kam an den Tisch.", []),
        ("Er geht ab und zu.", []),
        ("Er kam von Anfang an.", []),
        ("Er fährt mit und ohne Helm.", []),
        ("Er klickt auf „Start“.", []),
    ],
)
def test_separated_particles(nlp, text, full_lemmas):
    assert completed(nlp(text)) == full_lemmas


def test_a_particle_verb_is_found_under_both_lemmas(nlp):
    assert nlp("Er kam an.")[1:2]._.search_terms == ["kommen", "ankommen"]


@pytest.mark.parametrize(
    ("label", "full_lemmas"), [("svp", ["ankommen"]), ("compound:prt", ["ankommen"]), ("mo", [])]
)
def test_a_parse_decides_on_particles(nlp, label, full_lemmas):
    words, deps = ["Er", "kam", "lachend", "an"], ["sb", "ROOT", "mo", label]
    assert completed(nlp(Doc(nlp.vocab, words=words, heads=[1] * 4, deps=deps))) == full_lemmas


@pytest.mark.parametrize(("tag", "full_lemmas"), [("PTKVZ", ["gutmachen"]), ("ADJD", [])])
def test_a_tag_decides_on_particles(nlp, tag, full_lemmas):
    words, tags = ["Er", "macht", "es", "gut"], ["PPER", "VVFIN", "PPER", tag]
    assert completed(nlp(Doc(nlp.vocab, words=words, tags=tags))) == full_lemmas


@pytest.mark.parametrize(
    ("text", "full_lemmas"),
    [
        ("Ein- und Verkauf", "Einkauf"),
        ("die Ein- und die Ausgaben", "Eingabe"),
        ("EIN\u2011 UND AUSGABE", "Eingabe"),
        ("Warenein- und -ausgang", "Wareneingang Warenausgang"),
        ("Warenein-, -aus- und -durchgang", "Wareneingang Warenausgang Warendurchgang"),
        ("Lehrerausbildung und -fortbildung", "Lehrerfortbildung"),
        ("Oliven-, Lein- und Mandelöl", "Olivenöl Leinöl"),
        ("Stil- und Grammatikprüfung", "Stilprüfung"),
        ("Kinder- und Jugendbuchverlage", "Kinderbuchverlag"),
        ("Ein- und Ausfuhrzölle", "Einfuhrzoll"),
        ("Obst- und Gemüseanbau", "Obstanbau"),
        ("um- und überfahren", "umfahren"),
        ("an- und ausgeschaltet", "anschalten"),
        ("in- und ausländische Gäste", "inländisch"),
        ("Geld- und andere Sorgen", "Geldsorge"),
        ("EU- und Landesrecht", "EU-Recht"),
        ("Audio- und Video-Dateien", "Audio-Datei"),
        ("2- bis 3-jährige Kinder", "2-jährig"),
        ("Haus- und", ""),
        ("Haus- Gartentür", ""),
        ("die Verwendung von -size", ""),
    ],
)
def test_shortened_words(nlp, text, full_lemmas):
    assert completed(nlp(text)) == full_lemmas.split()


@pytest.mark.parametrize("mark", ["/", ":", "*"])
def test_a_gender_form_that_the_tokenizer_has_split(nlp, mark):
    doc = nlp(Doc(nlp.vocab, words=["Kund", mark, "innen"], spaces=[False] * 3))
    assert doc[0]._.full_lemma == f"Kund{mark}in"
    assert doc._.search_terms == [f"kund{mark}in", "kunde", "kundin"]


def test_innen_is_not_always_a_gender_ending(nlp):
    assert nlp("außen/innen")._.search_terms == ["außen", "innen"]
    assert completed(nlp("Lehrer / innen")) == []


@pytest.mark.parametrize(
    ("text", "index", "lemma"),
    [("Wir wollen das finanzieren .", 3, "finanzieren"), ("Er kam zuletzt .", 2, "zuletzt")],
)
def test_a_listed_word_that_fits_its_capitalisation_has_no_composed_rival(nlp, text, index, lemma):
    assert nlp(text)[index].lemma_ == lemma


SURNAMES = ["Steinbrecher", "Wagenknecht", "Baumeister", "Hauptmann", "Goldschmied", "Mahlers"]


@pytest.mark.parametrize("name", SURNAMES)
@pytest.mark.parametrize("annotation", [{"pos": ["PROPN"]}, {"tags": ["NE"]}, {"ents": ["B-PER"]}])
def test_a_name_that_earlier_components_found_is_not_split(nlp, name, annotation):
    [token] = nlp(Doc(nlp.vocab, words=[name], **annotation))
    assert token._.compound_parts == [token.lemma_]
    assert token.lemma_ in (name, name.removesuffix("s"))


@pytest.mark.parametrize("name", ["Goethestraße", "Bundesbank", "Nordbahnhof", "EU-Kommission"])
def test_a_tagged_name_that_says_what_it_names_keeps_its_parts(nlp, name):
    assert nlp(Doc(nlp.vocab, words=[name], pos=["PROPN"]))[0]._.is_compound


def test_only_a_persons_entity_keeps_a_word_whole(nlp):
    assert nlp(Doc(nlp.vocab, words=["Steinbrecher"], ents=["B-MISC"]))[0]._.is_compound


def test_a_users_split_holds_in_a_name(make_nlp, lexicon):
    nlp = make_nlp(user_lexicon=str(lexicon))
    doc = nlp(Doc(nlp.vocab, words=["Frau", "Staubecken"], ents=["O", "B-PER"]))
    assert doc[1]._.compound_parts == ["Staub", "Ecke"]


@pytest.mark.parametrize(
    ("text", "index", "parts"),
    [
        ("Wir danken Herrn Glockengießer.", 3, ["Glockengießer"]),
        ("Das schrieb Sabine Holzlöffel.", 3, ["Holzlöffel"]),
        ("Das ist ein Holzlöffel.", 3, ["Holz", "Löffel"]),
    ],
)
def test_a_title_or_a_given_name_announces_a_name(nlp, text, index, parts):
    assert nlp(text)[index]._.compound_parts == parts


@pytest.mark.parametrize(("word", "lemma"), [("gebaut", "gebaut"), ("lieber", "lieb")])
def test_an_adjective_that_is_tagged_as_an_adverb_too(nlp, word, lemma):
    doc = Doc(nlp.vocab, words=["Es", "ist", word], pos=["", "", "ADV"], tags=["", "", "ADJD"])
    assert (nlp(doc)[2].lemma_, doc[2]._.dekomp.pos) == (lemma, "ADJ")


def test_a_verb_that_has_lost_its_ending(nlp):
    token = nlp("Schalt den Herd ab!")[0]
    assert (token.lemma_, token._.full_lemma) == ("schalten", "abschalten")
    assert token._.compound_spans == [(0, 6)]
    assert "".join(morph.surface for morph in token._.dekomp.morphs) == "Schalt"


@pytest.mark.parametrize("tagged", [False, True])
def test_a_compound_adjective_that_is_used_as_a_noun_keeps_its_parts(nlp, tagged):
    words = ["Er", "half", "den", "Deutschstämmigen", "."]
    token = nlp(Doc(nlp.vocab, words, pos=["", "", "", "NOUN" * tagged, ""]))[3]
    assert (token.lemma_, token._.compound_structure) == ("Deutschstämmige", "[deutsch stämmig]")


def test_a_word_of_many_parts_is_not_taken_for_a_name(nlp):
    assert nlp("Rezept: Rosenkohlauflauf Kategorie:")[2]._.is_compound


def test_the_component_sets_no_tags(nlp):
    doc = nlp("Schalte Frau Steinbrechers Woh- nung frei.")
    assert not any(map(doc.has_annotation, ("POS", "TAG", "MORPH", "DEP", "ENT_IOB")))


@pytest.mark.parametrize(
    ("text", "index", "lemma"),
    [
        ("Die anderen wissen, was Sache ist.", 2, "wissen"),
        ("Der vierte ist aus Sachsen.", 2, "sein"),
    ],
)
def test_among_capitals_a_word_without_one_is_no_noun(nlp, text, index, lemma):
    assert nlp(text)[index].lemma_ == lemma


@pytest.mark.parametrize(
    ("cell", "role"),
    [("Tense=Past|VerbForm=Part", "participle"), ("Tense=Pres|VerbForm=Part", "predicate")],
)
def test_a_participle_does_not_play_an_infinitive(cell, role):
    roles = Roles(Sentences(shipped_resources().description["sentences"]))
    assert roles.of("VERB", (cell,), None).names == role
