"""Docs and pipelines give the same values wherever spaCy takes them."""

import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import spacy
import srsly
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from spacy_dekomp import DekompError

CONFIG = Path(__file__).parents[2] / "configs" / "dekomp.cfg"
TEXTS = [
    "Weine nicht, Kinderbuchverlage prüfen die Ein- und Ausgabe.",
    "Blorpe kamen im Staubecken an.",
    "Die Lehrer/innen  pflanzen Apfelbäume.",
]


@pytest.fixture
def own(make_nlp, lexicon):
    return make_nlp(split="head", user_lexicon=str(lexicon))


def python(*arguments):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.check_output(command, timeout=300)


def through_docbin(doc):
    stored = DocBin(docs=[doc], store_user_data=True).to_bytes()
    return next(DocBin().from_bytes(stored).get_docs(Vocab()))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "move",
    [
        through_docbin,
        lambda doc: Doc(Vocab()).from_bytes(doc.to_bytes()),
        lambda doc: pickle.loads(pickle.dumps(doc)),
        lambda doc: doc.copy(),
        lambda doc: Doc.from_docs([doc]),
    ],
    ids=["docbin", "bytes", "pickle", "copy", "from_docs"],
)
def test_a_moved_doc(own, values, move):
    doc = own(" ".join(TEXTS))
    assert values(move(doc)) == values(doc)


def test_every_span_as_a_doc(own, values):
    doc = own(" ".join(TEXTS))
    for start in range(len(doc)):
        span = doc[start : start + 3]
        assert values(span.as_doc(copy_user_data=True)) == values(span)


def test_spans_joined_in_another_order(own, values):
    doc = own(" ".join(TEXTS))
    for first in range(len(doc) - 4):
        spans = [doc[first : first + 4], doc[2:6]]
        joined = Doc.from_docs([span.as_doc(copy_user_data=True) for span in spans])
        assert [values(joined[:4]), values(joined[4:])] == [values(span) for span in spans]


def test_joined_docs_keep_their_own_settings(make_nlp):
    vocab, words = Vocab(), {"words": ["Kinder", "buchverlag"], "spaces": [False, True]}
    components = [make_nlp(split=split).get_pipe("dekomp") for split in ("head", "full")]
    doc = Doc.from_docs([component(Doc(vocab, **words)) for component in components])
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2])
        retokenizer.merge(doc[2:])
    assert [len(token._.compound_parts) for token in doc] == [2, 3]


IN_A_NEW_PROCESS = """
import pickle, sys
from spacy.tokens import DocBin
from spacy.vocab import Vocab
from spacy_dekomp import register_extensions

register_extensions()
[doc] = DocBin().from_disk(sys.argv[1]).get_docs(Vocab())
found = [(token._.dekomp, token._.compound_parts, token._.full_lemma) for token in doc]
sys.stdout.buffer.write(pickle.dumps((found, doc._.search_terms)))
"""


def test_a_new_process_needs_neither_pipeline_nor_lexicon(own, tmp_path):
    doc = own(" ".join(TEXTS))
    DocBin(docs=[doc], store_user_data=True).to_disk(tmp_path / "docs.spacy")
    found, terms = pickle.loads(python("-c", IN_A_NEW_PROCESS, tmp_path / "docs.spacy"))
    assert found == [(t._.dekomp, t._.compound_parts, t._.full_lemma) for t in doc]
    assert terms == doc._.search_terms


WITH_WORKERS = """
import multiprocessing, os, sys, spacy

if __name__ == "__main__":
    _, method, lexicon, *texts = sys.argv
    multiprocessing.set_start_method(method)
    nlp = spacy.blank("de")
    nlp.add_pipe("dekomp", config={"split": "head", "user_lexicon": lexicon})
    os.remove(lexicon)
    for many, one in zip(nlp.pipe(texts, n_process=2, batch_size=1), nlp.pipe(texts)):
        names = [name for name in dir(one[0]._) if one[0].has_extension(name)]
        read = lambda doc: [(t.lemma_, [t._.get(name) for name in names]) for t in doc]
        print(read(many) == read(one), many[0].lemma_)
"""


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_several_processes(method, lexicon, tmp_path):
    if method == "fork" and sys.platform == "win32":
        pytest.skip("Windows cannot fork")
    (tmp_path / "workers.py").write_text(WITH_WORKERS)
    lines = python(tmp_path / "workers.py", method, lexicon, *TEXTS).decode().splitlines()
    assert lines == ["True weinen", "True Blorp", "True der"]


@pytest.mark.parametrize("original", [None, "word,class\nBlorp,mineral\n", "word\nAnders\n"])
def test_a_saved_pipeline_ignores_the_original_lexicon(own, lexicon, tmp_path, values, original):
    own.to_disk(tmp_path / "model")
    lexicon.unlink()
    if original:
        lexicon.write_text(original)
    text = " ".join(TEXTS)
    assert values(spacy.load(tmp_path / "model")(text)) == values(own(text))


def test_a_pipeline_as_bytes_and_as_a_pickle(own, lexicon, values):
    lexicon.unlink()
    text = " ".join(TEXTS)
    rebuilt = type(own).from_config(own.config).from_bytes(own.to_bytes())
    assert values(rebuilt(text)) == values(own(text))
    assert values(pickle.loads(pickle.dumps(own))(text)) == values(own(text))


def test_settings_can_be_overridden_at_loading(own, tmp_path):
    own.to_disk(tmp_path / "model")
    (tmp_path / "other.csv").write_text("word,parts\nHolzwurm,Holzwurm\n")
    settings = {"split": "full", "user_lexicon": str(tmp_path / "other.csv")}
    nlp = spacy.load(tmp_path / "model", config={"components": {"dekomp": settings}})
    assert [len(t._.compound_parts) for t in nlp("Holzwurm Apfelbaum Kinderbuchverlag")] == [
        1,
        2,
        3,
    ]


@pytest.mark.parametrize(
    ("data", "message"),
    [(b"", "damaged"), (b"\xc1", "damaged"), (srsly.msgpack_dumps({"version": 2}), "format 2")],
)
def test_a_bad_saved_component(make_nlp, data, message):
    with pytest.raises(DekompError, match=message):
        make_nlp().get_pipe("dekomp").from_bytes(data)


def test_a_component_saved_in_format_1_loads(make_nlp):
    rows = b'{"version": 1, "name": "w.csv", "rows": [[2, "Blorp", "masculine", "Blorpe", []]]}'
    nlp = make_nlp()
    state = {"version": 1, "path": "w.csv", "user_lexicon": rows}
    nlp.get_pipe("dekomp").from_bytes(srsly.msgpack_dumps(state))
    assert nlp("Blorpen")[0].lemma_ == "Blorp"


def test_assemble_and_package(lexicon, tmp_path):
    model, packages = tmp_path / "model", tmp_path / "packages"
    python("-m", "spacy", "assemble", CONFIG, model, "--paths.user_lexicon", lexicon)
    lexicon.unlink()
    packages.mkdir()
    python("-m", "spacy", "package", model, packages, "--name", "parts", "--build", "none")
    [folder] = packages.iterdir()
    requirements = srsly.read_json(folder / "meta.json")["requirements"]
    assert any(each.replace("_", "-").startswith("spacy-dekomp") for each in requirements)
    # The one step of the generated setup.py that loading depends on.
    shutil.copy(folder / "meta.json", folder / "de_parts")
    code = f"import sys; sys.path.insert(0, {str(folder)!r}); import de_parts; "
    assert python("-c", code + "print(de_parts.load()('Blorpe')[0].lemma_)").strip() == b"Blorp"
