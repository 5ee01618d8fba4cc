import re

import pytest

from spacy_dekomp.errors import GrammarError
from spacy_dekomp.grammar.spelling import Spelling
from spacy_dekomp.grammar.statements import Statements

ENGLISH = """
class vowel; match: a | e | i | o | u
class hiss; match: s | x | (c | s) h
rule y-to-i; pairs: y:i <=> !vowel _ + s
rule epenthesis; pairs: +:e <=> hiss _ s, y:i _ s
rule o-plural; pairs: +:e => o _ s; when: Number=Plur; unless: clipped
rule fronting; pairs: o:e <=> ^ (!vowel)* o? _
"""
SUFFIXING = ("epenthesis", "o-plural", "y-to-i")


def load(folder, text):
    (folder / "test.grammar").write_text(text, encoding="utf-8")
    return Spelling(Statements(folder))


@pytest.mark.parametrize(
    ("stem", "expected"),
    [
        ("cat", [("cat", "s")]),
        ("church", [("church", "es")]),
        ("fly", [("fli", "es")]),
        ("day", [("day", "s")]),
        ("mango", [("mango", "es"), ("mango", "s")]),
        ("Café-Box", [("Café-Box", "es")]),
    ],
)
def test_rules_apply_together(tmp_path, stem, expected):
    assert load(tmp_path, ENGLISH).realize(SUFFIXING, stem, "s") == expected


def test_a_changed_letter_keeps_its_case(tmp_path):
    spelling = load(tmp_path, ENGLISH)
    assert spelling.realize(("fronting",), "foot", "") == [("feet", "")]
    assert spelling.realize(("fronting",), "Oslo", "") == [("Eslo", "")]


@pytest.mark.parametrize(
    ("conditions", "applies"),
    [((), False), (("Number=Plur",), True), (("Number=Plur", "clipped"), False)],
)
def test_a_feature_context_limits_a_rule(tmp_path, conditions, applies):
    active = load(tmp_path, ENGLISH).active(SUFFIXING, frozenset(conditions))
    assert ("o-plural" in active) == applies


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("rule r", "needs a field 'pairs'"),
        ("rule r; pairs: a:b b _", "expected pairs, one of"),
        ("rule r; pairs: ab:c <=> _", "expected a pair"),
        ("rule r; pairs: a:b <=> b", "exactly one '_'"),
        ("rule r; pairs: a:b <=> (b _", "lacks a ')'"),
        ("rule r; pairs: a:b <=> b) _", "')' too many"),
        ("rule r; pairs: a:b <=> !(a b) _", "'!' needs"),
        ("rule r; pairs: a:b <=> vowle _", "'vowle' is not a letter"),
        ("rule r; pairs: a:b <=> _; if: x", "unknown field 'if'"),
        ("class loop; match: loop\nrule r; pairs: a:b <=> loop _", "defined by itself"),
    ],
)
def test_errors_name_file_and_line(tmp_path, line, message):
    with pytest.raises(GrammarError, match=f"test.grammar, line 2: .*{re.escape(message)}"):
        load(tmp_path, f"\n{line}\n")
