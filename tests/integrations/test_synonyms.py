import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from spacy_dekomp import Analyzer
from spacy_dekomp.integrations.synonyms import TermFinder, rules
from tests.outside import require

TEXTS = [
    "Kinderbuchverlage suchen Holzwürmer",
    "Die Bücher der Dichter",
    "Haustür-Schlüssel, a=>b, #1 \\ 1,5 ½ ___ Lehrer:innen Kund*innen 日本語 😀",
    "Ein Apfel\u00adbaum und Ka\u0308sekuchen",
    "Escaped",
]
FOUND = {
    "Buch": [0, 1],
    "Kinderbuch": [0],
    "Kinderbuchverlage": [0],
    "Verlag suchen": [0],
    "Tür": [2],
    "Baum": [3],
    "Käse": [3],
    "Garten": [],
    "1,5": [2, 4],
}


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


def test_lucene_loads_the_rules_and_finds_words_by_their_parts(tmp_path):
    folder = Path(os.environ.get("LUCENE_JARS", "/usr/share/java"))
    names = ("core", "analyzers-common")
    jars = [jar for name in names for jar in folder.glob(f"lucene-{name}-8*.jar")]
    require(len(jars) == 2, "Lucene 8: Debian's liblucene8-java, or its folder in LUCENE_JARS")
    require(shutil.which("javac"), "a JDK")
    (tmp_path / "texts.txt").write_text("\n".join(TEXTS), encoding="utf-8")
    (tmp_path / "queries.txt").write_text("\n".join(FOUND), encoding="utf-8")
    export = [sys.executable, "-m", "spacy_dekomp", "export", "texts.txt", "-o", "rules.txt"]
    subprocess.run(export, cwd=tmp_path, check=True)
    with (tmp_path / "rules.txt").open("a", encoding="utf-8") as file:
        file.writelines(rules([[("escaped", "1,5"), ("escaped", "x=>y\\")]]))

    classpath = os.pathsep.join(map(str, jars))
    program = Path(__file__).with_name("Search.java")
    output = subprocess.check_output(["java", "-cp", classpath, program, tmp_path], text=True)
    hits = [json.loads(line) for line in output.splitlines()]
    assert list(zip([*FOUND] * 2, hits, strict=True)) == [*FOUND.items()] * 2
