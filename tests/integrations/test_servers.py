"""The set-ups of docs/search.md, as they stand there, with exported rules and inflected queries."""

import json
import os
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from spacy_dekomp.integrations.synonyms import rules
from tests.cli.calling import dekomp
from tests.examples import BLOCK
from tests.integrations import postgres
from tests.outside import require

PAGE = Path(__file__).parents[2] / "docs" / "search.md"
TEXTS = [
    "Kinderbuchverlage suchen Holzwürmer",
    "Das Buch der Dichter",
    "Haustür-Schlüssel, a=>b, #1 \\ 1,5 ½ ___ Lehrer:innen Kund*innen 日本語 😀",
    "Ein Apfel\u00adbaum und Ka\u0308sekuchen",
    "Escaped",
    "Sie ging mit dem Kind ins Kunstmuseum und zur Buchung",
    "Weine und weine nicht",
]
# No text has these forms of Buch, Haus, Museum, gehen and the others.
FOUND = {
    "Buch": [0, 1],
    "Bücher": [0, 1],
    "BÜCHERN": [0, 1],
    "Kinderbücher": [0],
    "Kinderbuchverlage": [0],
    "Verlages suchten": [0],
    "Häuser": [2],
    "Haustüren-Schlüssel": [2],
    "Lehrern": [2],
    "Bäume": [3],
    "Käse": [3],
    "Museen": [5],
    "gegangen": [5],
    "Buchungen": [5],
    "Weine": [6],
    "Gärten": [],
}


def documented(title):
    blocks = BLOCK.finditer(PAGE.read_text(encoding="utf-8"))
    return next(block[4] for block in blocks if f'"{title}"' in block[3])


def export(folder, name, *options):
    return dekomp("export", "-o", str(folder / name), *options, input="\n".join(TEXTS))


def solr_chains(lists):
    """Solr cuts the rules at white space, which is Lucene's default."""
    for analyzer in ElementTree.fromstring(documented("solr.xml")):
        steps = [(step.get("name"), step.get("synonyms")) for step in analyzer]
        yield "\n".join(f"{name} synonyms {lists[file]}" if file else name for name, file in steps)


def elasticsearch_chains():
    """It cuts the rules with the field's tokenizer."""
    index = json.loads(documented("elasticsearch.json"))
    analysis, field = index["settings"]["analysis"], index["mappings"]["properties"]["text"]
    tokenizer = "org.apache.lucene.analysis.standard.StandardTokenizerFactory"
    filters = {
        name: f"{each['type'].replace('_g', 'G')} synonyms {each['synonyms_path']} "
        f"tokenizerFactory {tokenizer}"
        for name, each in analysis["filter"].items()
    }
    for use in ("analyzer", "search_analyzer"):
        chain = analysis["analyzer"][field[use]]
        yield "\n".join([chain["tokenizer"], *(filters.get(f, f) for f in chain["filter"])])


def test_lucene_with_the_filters_of_solr_and_elasticsearch(tmp_path):
    folder = Path(os.environ.get("LUCENE_JARS", "/usr/share/java"))
    names = ("core", "analyzers-common")
    jars = [jar for name in names for jar in folder.glob(f"lucene-{name}-8*.jar")]
    require(len(jars) == 2, "Lucene 8: Debian's liblucene8-java, or its folder in LUCENE_JARS")
    require(shutil.which("javac"), "a JDK")
    found = FOUND | {"1,5": [2, 4]}
    (tmp_path / "texts.txt").write_text("\n".join(TEXTS), encoding="utf-8")
    (tmp_path / "queries.txt").write_text("\n".join(found), encoding="utf-8")
    lists = {}
    for name, options in {"dekomp-rules.txt": [], "dekomp-queries.txt": ["--queries"]}.items():
        export(tmp_path, name, *options)
        lists[name] = export(tmp_path, name, *options, "--max-bytes", "300").strip()
    for name in ("dekomp-rules.txt", "dekomp-rules-2.txt"):
        with (tmp_path / name).open("a", encoding="utf-8") as file:
            file.writelines(rules([[("escaped", "1,5"), ("escaped", "x=>y\\")]]))

    java = ["java", "-cp", os.pathsep.join(map(str, jars)), Path(__file__).with_name("Search.java")]
    chains = [*solr_chains(lists), *elasticsearch_chains()]
    output = subprocess.check_output([*java, tmp_path, *chains], text=True)
    hits = [json.loads(line) for line in output.splitlines()]
    assert list(zip([*found] * 2, hits, strict=True)) == [*found.items()] * 2


def test_postgresql():
    with postgres.server() as (sql, dictionaries):
        export(dictionaries, "dekomp_rules.rules", "-f", "xsyn")
        export(dictionaries, "dekomp_queries.rules", "-f", "xsyn", "--queries")
        *setup, search = documented("postgres.sql").splitlines()
        sql("\n".join([*setup, *(f"INSERT INTO texts VALUES ('{text}');" for text in TEXTS)]))
        found = {query: sql(search.replace("Bücher", query)) for query in FOUND}
    assert {query: sorted(map(TEXTS.index, rows)) for query, rows in found.items()} == FOUND
