from pathlib import Path

from tests.cli.calling import dekomp, failure

TEXT = "Holzwürmer, Bücher, Häuser, Haustür"


def test_queries_get_every_form_of_every_term_and_no_parts():
    rules = dekomp("export", "--queries", input="Holzwürmer Zwompfs").splitlines()
    assert {"hölzern => hölzern, holz", "holzwürmer => holzwürmer, holzwurm"} <= set(rules)
    assert not any(rule.startswith(("holz ", "wurm ")) for rule in rules)


def test_xsyn_has_one_lemma_for_a_query_and_none_for_a_word_that_is_one():
    assert dekomp("export", "-f", "xsyn", input="Holzwürmer") == "holzwürmer holz holzwurm wurm\n"
    text = "Weine weine Weltmacht macht gegangenen ging"
    rules = dekomp("export", "-f", "xsyn", "--queries", input=text)
    lemmas = dict(map(str.split, rules.splitlines()))
    assert (lemmas["weine"], lemmas["mächten"], lemmas.get("macht")) == ("wein", "macht", None)
    assert lemmas["gegangen"] == "gehen"


def test_numbered_files_hold_all_rules_within_the_limit():
    whole = dekomp("export", input=TEXT).encode()
    first_two = len(b"".join(whole.splitlines(keepends=True)[:2]))
    names = dekomp("export", "-o", "r.txt", "--max-bytes", str(first_two), input=TEXT)
    assert names == "r-1.txt,r-2.txt,r-3.txt\n"
    pieces = [Path(name).read_bytes() for name in names.strip().split(",")]
    assert b"".join(pieces) == whole
    assert len(pieces[0]) == max(map(len, pieces)) == first_two


def test_a_limit_that_cannot_be_kept_leaves_all_files_as_they_were(folder):
    Path("r-1.txt").write_text("old")
    assert "holzwürmer =>" in failure("export", "-o", "r.txt", "--max-bytes", "35", input=TEXT)
    assert "also an input" in failure("export", "r-1.txt", "-o", "r.txt", "--max-bytes", "99")
    assert "needs -o" in failure("export", "--max-bytes", "99", input=TEXT)
    assert {path.name: path.read_text() for path in folder.iterdir()} == {"r-1.txt": "old"}
