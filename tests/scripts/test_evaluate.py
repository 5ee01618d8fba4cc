import json

import pytest

from scripts import evaluate, thresholds
from scripts.evaluation.bm25 import Index
from scripts.evaluation.marked import Marked

# Some rows are wrong on purpose, so that the figures differ.
FILES = {
    "everyday": "Apfel=bäume\tApfel Baum\nHolz~wurm\tStein|Gold Wurm\nFrei=heit\tfrei Heit\n"
    "Fuss=ball\tFuss Ball\n",
    "specialist": "Apfel=baum==holz\tApfel Baum Holz\tshop\nHaus==tür=griff\tHaus Tor Griff\tlaw\n"
    "Apfelbaum\tApfelbaum\tlaw\nPrü~fung\ta b\tlaw\n",
    "surnames": "Müller\nApfelbaumholz\n",
    "towns": "Würzburg\n",
    "news": "1\tMerkels\tPER\n1\tApfelbäume\tO\n2\tApfelbäume\tPER\n2\tH.\tPER\n",
    "passages": "a\ttext\tEin Apfelbaum\nb\ttext\tZwei Häuser\nb\tquestion\tBäume?\n",
    "reported_words": "Häuser\tHaus\tHaus\tplural\n",
    "reported_sentences": "Er kam an.\tkam\tfull_lemma\tankommen\tparticle\n"
    "Ein Apfelbaum\tApfelbaum\tcompound_parts\tApfel+Baum\tparts\n"
    "Ein Apfelbaum\tApfelbaum\tsearch_terms\t!baum\tterms\nEr kam.\tkam\tlemma_\tkämmen\tlemma\n",
    "compounds": "Apfelbaum\tApfel\tBaum\nHolzwurm\tStein\tWurm\nHaustür\tHaus\tTor\n"
    "Kaktusteekanne\tKaktus\tTasse\n",
    "non_compounds": "Haus\nFreiheit\nBaum\nApfelbaum\n",
    "derivations": "Prüfung\tprüfen\t-ung\nFreiheit\tgehen\t-heit\n",
    "lemmas": "1\tdie\twrong\tDET\n1\tWeine\tweinen\tVERB\n2\tHäuser\tHütte|haus\tNOUN\n",
    "inflection": "Haus\tHäusern\tN;DAT;PL\ngehen\tging\tV;IND;SG;3;PST\n"
    "gehen\tgehen\tV;NFIN\nHaus\tHäuser\tN;DAT;PL\n",
    "retrieval": "a\ttext\tEin Apfelbaum\nb\ttext\tZwei Häuser\na\tquestion\tBäume?\n",
    "reported": "Holzwürmer\tHolz+Wurm\tHolzwurm\tlinking\n"
    "Ein- und Ausgabe\t\tEingabe\ttruncation\n"
    "Häuser\tHaus\tHütte\twrong_lemma\nHaustür\tHaustür\tHaustür\tfalse_split\n",
}


@pytest.fixture
def run(tmp_path, capsys):
    def run(files, *options):
        for name, content in files.items():
            data = content.encode() if isinstance(content, str) else content
            (tmp_path / f"{name}.tsv").write_bytes(data)
        evaluate.main([str(tmp_path), *options])
        return capsys.readouterr().out.splitlines()

    return run


def figures(lines):
    return {line.split()[0]: float(line.split()[1]) for line in lines}


def test_every_measure(run):
    assert figures(run(FILES)) == {
        "everyday_cuts": 75,
        "everyday_parts": 50,
        "specialist_cuts": 75,
        "specialist_parts": 50,
        "specialist_parts.law": 33.33,
        "specialist_parts.shop": 100,
        "specialist_top": 50,
        "surnames_split": 50,
        "towns_split": 0,
        "persons_harmed": 50,
        "mrr_passages": 50,
        "mrr_passages_grams": 50,
        "mrr_passages_bases": 50,
        "mrr_passages_fold": 50,
        # Eight keys and eighteen 4-grams.
        "fold_size_passages": 44.44,
        "reported_words": 100,
        "reported_sentences": 50,
        "head": 50,
        "parts": 25,
        "head_unseen": 0,
        "false_splits": 25,
        "base": 50,
        "lemma": 50,
        "lemma_pos": 100,
        "generate": 75,
        "analyse": 75,
        "mrr": 100,
        "mrr_words": 50,
        "mrr_snowball": 50,
        "mrr_grams": 50,
        "mrr_bases": 100,
        "mrr_fold": 100,
        "fold_size": 44.44,
        "reported": 50,
    }


def test_only_the_measures_whose_files_are_there(run):
    assert figures(run({"derivations": FILES["derivations"]})) == {"base": 50}


def test_only_and_errors(run):
    assert list(figures(run(FILES, "--only", "base,head"))) == ["base", "head"]
    assert run(FILES, "--errors", "false_splits")[:-1] == ["Apfelbaum\tApfelbaum\tApfel+Baum"]


@pytest.mark.parametrize(
    ("floors", "message"),
    [
        ({"base": 50.1}, "base is 50.00, worse"),
        ({"false_splits": 24}, "false_splits is 25.00, worse"),
        ({"head": 1}, "head has a floor but was not measured"),
        ({"hed": 1}, "'hed' is not one of"),
        ({"base": "high"}, "no percentage"),
        ([], "expected an object"),
        ({"base": 50, "false_splits": 25}, None),
    ],
)
def test_floors(run, tmp_path, floors, message):
    (tmp_path / "floors.json").write_text(json.dumps(floors))
    files = {name: FILES[name] for name in ("derivations", "non_compounds")}
    if message is None:
        assert figures(run(files, "--floors", str(tmp_path / "floors.json"))) == floors
    else:
        with pytest.raises(SystemExit, match=message):
            run(files, "--floors", str(tmp_path / "floors.json"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_as_windows_saves_them(run, encoding):
    content = FILES["derivations"].replace("\n", "\t\r\n\r\n").encode(encoding)
    assert figures(run({"derivations": content})) == {"base": 50}


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("compounds", "Haustür\tHaus\tTür\nHaustür;Haus;Tür\n", r"compounds.tsv:2: expected 3"),
        ("compounds", "Tür\tHaus\tHaustür\n", "must be in the order"),
        ("compounds", "word\tmodifier\thead\n", ":1: gold files have no header"),
        ("compounds", "Haustür\t\tTür\n", ":1: the modifier is empty"),
        ("non_compounds", "Haus\nTür\n".encode("cp1252"), ":2: this is not UTF-8"),
        ("non_compounds", "My words\nHaus\n", ":1: 'My words' is not one word"),
        ("non_compounds", "\n", "no rows"),
        ("lemmas", "1\tHaus\tHaus\tNN\n", ":1: 'NN' is no UPOS tag"),
        ("inflection", "Haus\tHaus\tN;ABL\n", ":1: unknown UniMorph tag 'ABL'"),
        ("retrieval", "a\ttext\tHaus\nb\tquestion\tWo?\n", ":2: paragraph b has no text"),
        ("other", "Haus\n", "has none of: compounds.tsv"),
    ],
)
def test_a_bad_file_is_named_with_its_line(run, name, content, message):
    with pytest.raises(SystemExit, match=message):
        run({name: content})


def test_bm25_prefers_rare_terms_and_short_texts():
    index = Index({"long": ["x", "y", "y", "y"], "short": ["x", "y"], "rare": ["z", "y"]})
    assert [index.rank(["x"], name) for name in ("short", "long", "rare")] == [1, 2, 3]
    assert index.rank(["x", "z"], "rare") == 1
    assert index.rank(["absent"], "long") == 3


def test_thresholds_count_the_wrong_and_the_right_words_below_them():
    rows = [Marked.read("Haus=tür", "Haus Tür"), Marked.read("Zyxof=lanbach", "Zyxof Lanbach")]
    summary, *lines = thresholds.table(rows)
    assert summary.startswith("1 right and 1 wrong: 50.0%")
    assert lines[-1] == "below 0.95: 1 wrong, 0 right"
