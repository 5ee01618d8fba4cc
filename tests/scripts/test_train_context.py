import json
import math
from itertools import product

import numpy as np
import pytest

from scripts import train_context
from scripts.training.context import chains, held_out, usage
from scripts.training.context.labels import NOUN, Label, accepted
from scripts.training.context.treebanks import FILES
from spacy_dekomp.analysis.resources import shipped_resources
from spacy_dekomp.context.chooser import Chooser

GLOSSES = {"Xavo": "männlicher Vorname", "Bau": "Arbeit bei der Montage | zur Montage " * 5}


def test_the_chances_are_those_of_all_paths():
    sizes = np.array([1, 3, 2, 2, 1, 1, 2, 1, 3, 3, 1])
    chain, random = chains.Chains(sizes), np.random.default_rng(0)
    scores, edge_scores = random.normal(size=sizes.sum()), random.normal(size=len(chain.left))
    edges = dict(
        zip(zip(chain.left, chain.right, strict=True), range(len(chain.left)), strict=True)
    )
    total, by_candidate, by_edge = 0, np.zeros(len(scores)), np.zeros(len(edges))
    for path in product(*np.split(np.arange(len(scores)), np.cumsum(sizes)[:-1])):
        used = [edges[pair] for pair in zip(path, path[1:], strict=False) if pair in edges]
        odds = math.exp(scores[list(path)].sum() + edge_scores[used].sum())
        total += odds
        by_candidate[list(path)] += odds
        by_edge[used] += odds
    logs, chances, edge_chances = chain.expect(scores, edge_scores)
    assert logs.sum() == pytest.approx(math.log(total))
    assert chances == pytest.approx(by_candidate / total)
    assert edge_chances == pytest.approx(by_edge / total)


@pytest.mark.parametrize(("text", "usual"), [("zur Montage", "Montage"), ("die Montage", None)])
def test_only_telling_text_says_which_lemma_a_form_has(text, usual):
    shifts = usage.learn(Chooser(shipped_resources()), [f"bis {text}"] * 20)
    raised = [key for key, shift in shifts.items() if key.startswith("montage") and shift > 200]
    assert raised == ([f"montage {usual}"] if usual else [])


@pytest.mark.parametrize(
    ("text", "lemma", "also"),
    [("Chipsätzen", "chipsätzen", "Chipsatz"), ("Leprakranker", "leprakranke", "Leprakranker")],
)
def test_a_treebanks_habits_do_not_count_against_the_right_lemma(text, lemma, also):
    candidates = Chooser(shipped_resources()).offer(text)[0].candidates
    verdicts = accepted(Label(text, NOUN, frozenset([lemma]), "NOUN"), candidates)
    assert also in [each.lemma for each, right in zip(candidates, verdicts, strict=True) if right]


@pytest.fixture
def treebanks(tmp_path):
    """They say the opposite of the shipped model."""
    rows = [("Die", "der", "DET"), ("Studien", "Studium", "NOUN"), ("liegen", "liegen", "VERB")]
    lines = [f"{n}\t" + "\t".join(row) + "\t_" * 6 for n, row in enumerate(rows, 1)]
    for name in FILES.values():
        (tmp_path / f"{name}.conllu").write_text(("\n".join(lines) + "\n\n") * 30, encoding="utf-8")
    return tmp_path


def test_the_component_does_what_training_has_learned_and_that_repeats(treebanks):
    trainers = [train_context.Trainer(treebanks, GLOSSES) for _ in range(2)]
    first, second = (train_context.written_out(each.fit(30, hold_out=True)) for each in trainers)
    assert first == second
    weights = json.loads(first)
    assert "Xavo" in weights["given_names"].split()
    examples = [each for each in trainers[0].examples if each.held_out and each.source == "news"]

    def right(chooser):
        return {right for _, right, _ in held_out.verdicts(chooser, examples)}

    assert right(trainers[0].chooser(weights)) == {True}
    assert False in right(Chooser(shipped_resources()))


@pytest.mark.parametrize(("content", "message"), [(None, "Cannot read"), ("a b", "not CoNLL-U")])
def test_a_bad_treebank_is_named(treebanks, monkeypatch, content, message):
    monkeypatch.setattr(train_context.sources, "read", lambda _: GLOSSES)
    path = treebanks / "gsd_test.conllu"
    path.write_text(content) if content else path.unlink()
    with pytest.raises(SystemExit, match=f"{message}.*gsd_test|gsd_test.*{message}"):
        train_context.main([str(treebanks)])
