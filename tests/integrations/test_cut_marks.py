import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st

from spacy_dekomp import mark_cuts


@pytest.mark.parametrize(
    "marked",
    [
        "Die  Arbeits|zimmer|türen\tklemmen.\n",
        "FUSS|BALL|PUMPE und Haus|tuer",
        "Kinder|buch-Verlag",
        "Tu\u0308r|schloss",
    ],
)
def test_the_mark_stands_at_each_cut_of_the_text_as_written(marked):
    assert mark_cuts(marked.replace("|", ""), "|") == marked


def test_soft_hyphens_are_the_default_and_are_not_doubled():
    assert mark_cuts("Holzwurm") == mark_cuts("Holz\u00adwurm") == "Holz\u00adwurm"


@given(st.lists(st.sampled_from(["Holz", "würmer", "-", " ", "\n", "*innen", "ß", "\u00ad", "İ"])))
def test_nothing_but_the_mark_is_added(pieces):
    assert mark_cuts("".join(pieces), "|").replace("|", "") == "".join(pieces)


def test_a_doc_is_cut_as_its_pipeline_decided():
    nlp = spacy.blank("de")
    assert mark_cuts(nlp("Holzwurm"), "|") == "Holz|wurm"
    nlp.add_pipe("dekomp", config={"split": "head"})
    doc = nlp("Der Kinderbuchverlag schließt ")
    assert mark_cuts(doc, "|") == "Der Kinderbuch|verlag schließt "
    assert mark_cuts(doc[1:2], "|") == "Kinderbuch|verlag"
