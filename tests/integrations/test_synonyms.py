from spacy_dekomp import Analyzer
from spacy_dekomp.integrations.synonyms import TermFinder, rules


def test_rules_are_sorted_merged_and_only_for_words_that_need_one():
    find = TermFinder(Analyzer.load(), bases=False)
    batches = [find(["Holzwürmer im Haus\n"]), find(["HOLZWÜRMER, Bücher 12\n"])]
    assert [rule for rule in rules(batches) if not rule.startswith("im")] == [
        "bücher => bücher, buch\n",
        "holzwürmer => holzwürmer, holz, holzwurm, wurm\n",
    ]


def test_bases_are_added_on_request():
    assert TermFinder(Analyzer.load(), bases=True)(["Prüfung"]) == [("prüfung", "prüfen")]


def test_syntax_in_a_term_is_escaped():
    assert list(rules([[("#a", "b,c=>d\\")]])) == ["\\#a => \\#a, b\\,c\\=>d\\\\\n"]
