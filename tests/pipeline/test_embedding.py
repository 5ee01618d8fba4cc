import subprocess
import sys
from pathlib import Path

import pytest
import spacy
from spacy.cli.debug_config import debug_config
from spacy.tokens import Doc, DocBin
from spacy.util import registry

CONFIG = Path(__file__).parents[2] / "configs" / "morphologizer.cfg"
# Heads of one ending and of different genders, so spaCy's own features cannot tell them apart.
GENDERS = {"hammer": "Masc", "kammer": "Fem", "zimmer": "Neut"}
SEEN = ["Holz", "Stahl", "Haus", "Dach", "Garten", "Keller", "Stein", "Eisen", "Gold", "Silber"]
SEEN += ["Bad", "Hotel", "Kinder", "Winter", "Sommer", "Nacht", "Luft", "Wasser", "Eis", "Druck"]
UNSEEN = ["Glas", "Kupfer", "Turm"]


def examples(modifiers):
    return {m + head: f"Gender={gender}" for m in modifiers for head, gender in GENDERS.items()}


def test_a_trained_model_knows_the_gender_of_new_compounds_by_their_heads(tmp_path):
    vocab = spacy.blank("de").vocab
    docs = [Doc(vocab, [w], pos=["NOUN"], morphs=[morph]) for w, morph in examples(SEEN).items()]
    DocBin(docs=docs).to_disk(tmp_path / "train.spacy")
    subprocess.run(
        [sys.executable, "-m", "spacy", "train", CONFIG, "--output", "model"]
        + ["--paths.train", "train.spacy", "--paths.dev", "train.spacy"]
        + ["--training.max_steps", "120", "--training.eval_frequency", "120"],
        cwd=tmp_path,
        check=True,
    )

    nlp = spacy.load(tmp_path / "model" / "model-last")
    wanted = examples(UNSEEN)
    *docs, empty = nlp.pipe([*wanted, ""])
    assert {doc.text: str(doc[0].morph) for doc in docs} == wanted
    assert docs[0][0]._.compound_parts == ["Glas", "Hammer"]
    assert len(empty) == 0


def layer(version, vocab):
    # It sees only the shape, so whatever else tells two words apart comes from their analysis.
    inner = registry.architectures.get("spacy.MultiHashEmbed.v2")(8, ["SHAPE"], [16], False)
    model = registry.architectures.get(f"spacy-dekomp.PartsEmbed.{version}")(inner, 8, 500)
    return model.initialize([Doc(vocab, ["Haus"])])


@pytest.mark.parametrize("version", ["v1", "v2"])
@pytest.mark.parametrize("texts", [[], [""], ["", ""], ["", "Haus"]])
def test_empty_docs_pass_forwards_and_backwards(version, texts):
    nlp = spacy.blank("de")
    docs = list(nlp.pipe(texts))
    vectors, backprop = layer(version, nlp.vocab)(docs, is_train=True)
    assert [each.shape for each in vectors] == [(len(doc), 8) for doc in docs]
    backprop(vectors)


def test_only_version_2_sees_the_inflection():
    vocab = spacy.blank("de").vocab
    doc = Doc(vocab, ["Holzwurm", "Holzwürmern"])
    for version, alike in (("v1", True), ("v2", False)):
        singular, plural = layer(version, vocab).predict([doc])[0]
        assert (singular == pytest.approx(plural, abs=1e-5)) == alike


@pytest.mark.parametrize("name", ["dekomp.cfg", "morphologizer.cfg"])
def test_spacy_finds_the_configs_valid(name, capsys):
    debug_config(CONFIG.with_name(name))
    assert "Config is valid" in capsys.readouterr().out
