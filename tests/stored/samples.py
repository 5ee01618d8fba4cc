"""What users store, as text that Git can hold.

`python -P tests/stored/samples.py` writes the samples of the installed release. Run it once for
each release, and never again: the point of a sample is that an old release wrote it.
"""

import base64
import json
import lzma
import os
import pickle
import tempfile
import textwrap
from importlib.metadata import version
from pathlib import Path

import spacy
from spacy.tokens import DocBin
from spacy.training import Example

from spacy_dekomp import Analyzer, SearchTerms

HERE = Path(__file__).parent
TABLE = """word,class,plural,parts
Zwompf,masculine,Zwömpfe,
an|quompeln,verb,,
knurps,adjective,,
Staubecken,,,Staub+Ecke
Bahnhof,,,Bahnhof
"""
TEXT = "Die knurpsen Gartenzwömpfe quompeln im Staubecken am Hauptbahnhof an."
# No later analyser need agree with these values, for a stored Doc has its own.
STORED_TEXT = "Weine nicht, Kund*innen prüfen Warenein- und -ausgänge der Zwompfkäfige."
WORDS = ["Zwömpfen", "Kinderbuchverlage", "E-Mail-Adressen", "kam an", "Xqzvrtk"]
EXTENSIONS = (
    *("compound_parts", "compound_spans", "is_compound", "compound_structure"),
    *("word_structure", "dekomp_lemma", "full_lemma"),
)
FIELDS = (
    *("text", "lemma", "pos", "features", "parts", "spans"),
    *("morphs", "tree", "base", "valency", "score", "source"),
)
GENDERS = {"hammer": "Masc", "kammer": "Fem", "zimmer": "Neut"}
SEEN = ["Holz", "Stahl", "Haus", "Dach", "Garten", "Keller", "Stein", "Eisen", "Gold", "Silber"]
UNSEEN = [modifier + head for modifier in ("Glas", "Kupfer", "Turm") for head in GENDERS]


def plain(value):
    return json.loads(json.dumps(value))


def of_analysis(analysis):
    return plain({name: getattr(analysis, name) for name in FIELDS})


def of_token(token):
    values = {name: token._.get(name) for name in EXTENSIONS}
    terms = token.doc[token.i : token.i + 1]._.search_terms
    return plain([token.lemma_, values, terms, of_analysis(token._.dekomp)])


def of_pipeline(nlp):
    return [[token.lemma_, token._.compound_parts, token._.full_lemma] for token in nlp(TEXT)]


def unpack(release, folder):
    """Write the release's files to the folder, and return the values that they had."""
    packed = base64.b64decode((HERE / f"{release}.files.txt").read_text())
    for name, content in json.loads(lzma.decompress(packed)).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode("latin-1"))
    return json.loads((HERE / f"{release}.values.json").read_text(encoding="utf-8"))


def blank():
    nlp = spacy.blank("de")
    # The tokenizer's tables would be most of the samples' size.
    nlp.tokenizer.rules = {}
    return nlp


def trained():
    spacy.util.fix_random_seed(0)
    embed = {
        "@architectures": "spacy.MultiHashEmbed.v2",
        "width": 8,
        "attrs": ["SHAPE"],
        "rows": [4],
        "include_static_vectors": False,
    }
    parts = {"@architectures": "spacy-dekomp.PartsEmbed.v1", "width": 8, "rows": 32, "embed": embed}
    encode = {"@architectures": "spacy.MishWindowEncoder.v2", "width": 8, "window_size": 0}
    tok2vec = {
        "@architectures": "spacy.Tok2Vec.v2",
        "embed": parts,
        "encode": encode | {"depth": 1},
    }
    nlp = blank()
    nlp.add_pipe("morphologizer", config={"model": {"tok2vec": tok2vec}})
    examples = [
        Example.from_dict(nlp.make_doc(modifier + head), {"morphs": [f"Gender={gender}"]})
        for modifier in SEEN
        for head, gender in GENDERS.items()
    ]
    optimizer = nlp.initialize(lambda: examples)
    for _ in range(400):
        nlp.update(examples, sgd=optimizer)
    return nlp


def save():
    """To the working directory, so that no sample holds a path."""
    Path("words.csv").write_text(TABLE, encoding="utf-8")
    nlp, model = blank(), trained()
    nlp.add_pipe("dekomp", config={"split": "head", "user_lexicon": "words.csv"})
    nlp.to_disk("pipeline")
    model.to_disk("model")
    doc = nlp(STORED_TEXT)
    DocBin(docs=[doc], store_user_data=True).to_disk("docs.spacy")
    analyzer = Analyzer.load(cache_size=7, user_lexicon="words.csv")
    analyses = [analyzer.analyze(word)[0] for word in WORDS]
    pickled = {
        "analyzer": analyzer,
        "component": nlp.get_pipe("dekomp"),
        "search_terms": SearchTerms(keep_word=False, bases=True, user_lexicon="words.csv"),
        "analyses": analyses,
        "values": (analyses[1].tree, analyses[1].morphs, analyzer.paradigm("Zwompf", "NOUN")),
    }
    for name, value in pickled.items():
        Path(f"{name}.pickle").write_bytes(pickle.dumps(value))
    os.remove("words.csv")
    recorded = {offset for _, name, offset, _ in doc.user_data if name.startswith("dekomp:")}
    return {
        "pipeline": of_pipeline(nlp),
        "model": [str(model(word)[0].morph) for word in UNSEEN],
        "lemmas": [token.lemma_ for token in doc],
        "tokens": [[token.i, of_token(token)] for token in doc if token.idx in recorded],
        "analyzer": [analyzer.split(word) for word in TEXT.split()],
        "search_terms": pickled["search_terms"]("Gartenzwömpfe im Staubecken, Freiheit"),
        "analyses": list(map(of_analysis, analyses)),
        "values": plain(pickled["values"]),
    }


def main():
    release = version("spacy-dekomp")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        values = save()
        paths = sorted(path for path in Path().rglob("*") if path.is_file())
        files = {path.as_posix(): path.read_bytes().decode("latin-1") for path in paths}
        os.chdir(HERE)
    packed = base64.b64encode(lzma.compress(json.dumps(files).encode())).decode()
    Path(f"{release}.files.txt").write_text(textwrap.fill(packed, 100) + "\n")
    lines = (f'"{name}": {json.dumps(value, ensure_ascii=False)}' for name, value in values.items())
    Path(f"{release}.values.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
