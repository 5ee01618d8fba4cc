import subprocess
import sys
from pathlib import Path

import spacy
from spacy.tokens import Doc, DocBin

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
