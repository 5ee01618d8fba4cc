from itertools import combinations
from xml.etree import ElementTree

import pytest
import spacy
from hypothesis import example, given, settings
from hypothesis import strategies as st
from IPython.core.formatters import DisplayFormatter

from spacy_dekomp import Analyzer, DekompError, render

ANALYZER = Analyzer.load()


@pytest.fixture(scope="module")
def doc():
    nlp = spacy.blank("de")
    nlp.add_pipe("dekomp")
    return nlp("Holzwürmer,  Haustür!")


def elements(markup, tag):
    return ElementTree.fromstring(markup).findall(f".//{{http://www.w3.org/2000/svg}}{tag}")


def labels(markup):
    return ["".join(text.itertext()) for text in elements(markup, "text")]


def test_a_word_shows_its_morphs_and_every_node(doc):
    picture = render(doc[0])
    assert labels(picture) == ["Holz·würm·er", "Holz N", "Wurm N", "Holzwurm N"]
    assert len(elements(picture, "line")) == 2
    assert picture == render(ANALYZER.analyze("Holzwürmer")[0])


def test_a_text_is_one_svg_or_one_for_each_word(doc):
    assert labels(render(doc)) == labels(render(doc[0])) + labels(render(doc[3:]))
    assert len(elements(render(doc, format="html"), "svg")) == 2
    assert labels(render(doc[1:3])) == []


def test_a_notebook_shows_the_picture(doc):
    shown, _ = DisplayFormatter().format(render(doc))
    assert shown["text/html"] == render(doc)


@settings(derandomize=True, deadline=None, database=None)
@given(st.text(st.characters()))
@example("</title><script>alert(1)</script>")
@example('"><img src=x>-Haustür\0\ud800')
def test_any_text_stays_text(word):
    picture = render(ANALYZER.analyze(word)[0], format="html")
    tags = {node.tag.rpartition("}")[2] for node in ElementTree.fromstring(picture).iter()}
    assert tags <= {"div", "svg", "title", "rect", "line", "text", "tspan"}
    assert picture.isascii()


@pytest.mark.parametrize(
    "word", ["Verkehrswegeplanungsbeschleunigungsgesetz", "Unabhängigkeit", "Haustür" + "holz" * 30]
)
def test_boxes_lie_inside_the_picture_and_apart(word):
    picture = render(ANALYZER.analyze(word)[0])
    size = ElementTree.fromstring(picture).attrib
    boxes = [
        [float(box.get(name)) for name in ("x", "y", "width", "height")]
        for box in elements(picture, "rect")[1:]
    ]
    for x, y, width, height in boxes:
        assert 0 < x < x + width < float(size["width"])
        assert 0 < y < y + height < float(size["height"])
    for left, right in combinations(sorted(boxes), 2):
        assert left[1] != right[1] or left[0] + left[2] < right[0]


def test_bad_arguments_are_named(doc):
    with pytest.raises(TypeError, match="not str"):
        render("Haustür")
    with pytest.raises(DekompError, match="'png'"):
        render(doc, format="png")
