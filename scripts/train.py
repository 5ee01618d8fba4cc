"""Writes the weights for unlisted words, from the lexicon and the labelled training words.

Held-out words take no part, except that the confidence is calibrated on the labelled ones.
"""

from __future__ import annotations

import gc
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from spacy_dekomp.analysis.resources import Resources
from spacy_dekomp.bundle.tables import is_gram
from spacy_dekomp.compiler.bundling import Compiler, read_assets
from spacy_dekomp.compiler.lexemes import Lexemes
from spacy_dekomp.compiler.unlisted import labelled_paths
from spacy_dekomp.compiler.weights import Weights
from spacy_dekomp.grammar.statements import read_table
from spacy_dekomp.morphology.costs import UNKNOWN_KINDS, UNLISTED, VIOLATION, word_of_feature
from spacy_dekomp.morphology.evidence import Evidence
from spacy_dekomp.morphology.words import Word

from .evaluation.marked import Marked
from .importing.labels import is_held_out
from .training import bracketing, calibration, endings, examples
from .training.choice import Option, fit, report
from .training.ranking import Questions

_ROUNDS = 2
# The percentage of rare members that a round hides. The last bundle is for the calibration, whose
# words were written with the lexicon at hand and so lack fewer members than real ones do.
_HIDDEN, _HIDDEN_AT_LAST = 25, 10
# Only good enough to bring the right path among the kernel's first few.
_FIRST_WEIGHTS = {
    **dict.fromkeys(("modifier", "head", "base"), 7.0),
    **dict.fromkeys(("prefix", "suffix"), 3.0),
    **{f"{role} frequency": -0.4 for role in ("modifier", "head", "base")},
    **{f"{role} uses": -0.6 for role in ("modifier", "head")},
    **{f"unknown {kind} bias": 6.0 for kind in UNKNOWN_KINDS},
    **{f"unknown {kind} surprisal": 0.3 for kind in UNKNOWN_KINDS},
    "link surprisal": 0.6,
    VIOLATION: 2.0,
}
# No listed word is long enough to teach that a very long unknown one is a compound.
_LEAST_WEIGHTS = {f"unknown {kind} excess letters": 0.5 for kind in UNKNOWN_KINDS}
_LEAST_WEIGHTS[VIOLATION] = 0.1
# The weight of a single word or a run of letters needs so many paths, and this size.
_LEAST_USES, _LEAST_SIZE = 3, 0.05


class _Trainer:
    def __init__(self, assets: Path, folder: Path) -> None:
        self._assets, self._folder = assets, folder
        self._lexemes: Lexemes = read_assets(assets)
        self._words = self._lexemes.inventory.words
        self._unsure = set(self._lexemes.unsure)
        self._marked = examples.read_marked(assets)
        self._labelled = labelled_paths(self._lexemes.inventory)
        self._held_out = [w for w in self._words if len(w.parts) > 1 and is_held_out(w.lemma)]
        self._compounds = {
            split: [row for _, row in read_table(assets / "labels" / split / "compounds.tsv", 3)]
            for split in ("train", "held_out")
        }

    def train(self) -> Weights:
        weights = Weights(_FIRST_WEIGHTS, endings=endings.learn(self._lexemes.inventory))
        questions: list[list[Option]] = []
        importance: list[float] = []
        for turn in range(_ROUNDS):
            # Earlier rounds stay, so that the mistakes they showed are not made again.
            for question, example in self._ask(weights, turn):
                questions.append(question)
                importance.append(example.importance)
            learned = fit(
                questions, 1.0, _LEAST_WEIGHTS, importance=importance, least_uses=_LEAST_USES
            )
            weights = _with_costs(weights, learned)
        return self._finish(weights)

    def _open(
        self, weights: Weights, hidden: set[Word], asked: Iterable[examples.Example]
    ) -> tuple[Resources, Questions]:
        self._lexemes.unsure = self._unsure | hidden
        inventory = self._lexemes.inventory
        # The words that are asked about must be no evidence for their own members.
        unseen = {*hidden, *self._held_out, *(example.word or example.form for example in asked)}
        paths = [word.path for word in self._words if word not in unseen]
        paths += [p for w, p in self._labelled.items() if w not in unseen and not is_held_out(w)]
        evidence = Evidence(inventory, paths)
        compiler = Compiler(self._lexemes, weights, evidence)
        # An opened bundle stays mapped, so each gets a new file.
        compiler.write(target := self._folder / f"{len(list(self._folder.iterdir()))}.bundle")
        resources = Resources.open(target)
        return resources, Questions(resources, compiler, inventory, _costs(weights))

    def _ask(self, weights: Weights, turn: int) -> list[tuple[list[Option], examples.Example]]:
        hidden = examples.hidden_words(self._lexemes, turn, _HIDDEN)
        asked = list(examples.ListedExamples(self._lexemes, hidden, turn).sample())
        share = 100 // _ROUNDS
        asked += examples.marked_examples(
            marked
            for marked in self._marked
            if not is_held_out(marked.word) and examples.drawn(marked.word, turn, share)
        )
        asked += [
            examples.top_cut_example(word, head)
            for word, _, head in self._compounds["train"]
            if examples.drawn(word, turn, share)
            and not any(f"{word}/{name}" in self._lexemes.inventory.by_name for name in "NA")
        ]
        foreign = examples.foreign_examples(self._assets)
        asked += [example for example in foreign if examples.drawn(example.form, turn, share)]
        _, asker = self._open(weights, hidden, asked)
        return [(asker.about(example), example) for example in asked]

    def _finish(self, weights: Weights) -> Weights:
        hidden = examples.hidden_words(self._lexemes, _ROUNDS, _HIDDEN_AT_LAST)
        resources, asker = self._open(weights, hidden, ())
        listed = examples.ListedExamples(self._lexemes, hidden, _ROUNDS)
        tests = list(examples.marked_examples(m for m in self._marked if is_held_out(m.word)))
        report("Held-out labelled words", [asker.about(test) for test in tests], _costs(weights))
        affixes = self._lexemes.inventory.affixes
        selecting = tuple(word.lemma for word in affixes if word.affix and word.affix.violates)
        # These end like a suffix that selects by valency, whether they have it or not.
        alike = [w for w in self._words if w.lemma.endswith(selecting) and w.category != "NAME"]
        _report_valency([asker.about(listed.about_parts(word)) for word in alike], _costs(weights))
        unlisted = calibration.unlisted_cost(resources, self._held_out)
        description = resources.description | {"unlisted_cost": round(100 * unlisted)}
        resources = Resources(description, resources.arrays)
        return weights._replace(
            ranking={**weights.ranking, UNLISTED: unlisted},
            bracketing=bracketing.learn(resources, self._words, self._top_cuts()),
            confidence=calibration.confidence_weights(resources, tests),
        )

    def _top_cuts(self) -> dict[str, int]:
        long = read_table(self._assets / "lexicon" / "reviewed" / "top_cuts.tsv", 2)
        rows = [*self._compounds["train"], *self._compounds["held_out"], *(row for _, row in long)]
        cuts = {word: len(word) - len(head) for word, *_, head in rows}
        return cuts | {marked.word: cut for marked in self._marked if (cut := _top_cut(marked))}


def _top_cut(marked: Marked) -> int | None:
    """The only cut that must be found is the top one too."""
    needed = [offset for offset, mark in marked.marks.items() if mark != "~"]
    return needed[0] if len(needed) == 1 else marked.top


def _costs(weights: Weights) -> dict[str, float]:
    return {**weights.ranking, **weights.words, **weights.letters}


def _with_costs(weights: Weights, learned: Mapping[str, float]) -> Weights:
    ranking: dict[str, float] = {}
    words: dict[str, float] = {}
    letters: dict[str, float] = {}
    for name, weight in learned.items():
        if not (is_gram(name) or word_of_feature(name)):
            ranking[name] = weight
        elif abs(weight) >= _LEAST_SIZE:
            (letters if is_gram(name) else words)[name] = weight
    return weights._replace(ranking=ranking, words=words, letters=letters)


def _report_valency(asked: Sequence[Sequence[Option]], weights: Mapping[str, float]) -> None:
    concerned = [q for q in asked if any(VIOLATION in each for o in q for each in o.shared)]
    learned = weights.get(VIOLATION, 0.0)
    for name, weight in (("ignored", 0.0), ("a cost", learned), ("a ban", 99.0)):
        report(f"Words with valency as {name}", concerned, {**weights, VIOLATION: weight})


def train(assets: Path) -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        _Trainer(assets, Path(folder)).train().write(assets)


if __name__ == "__main__":
    gc.disable()
    train(Path("assets"))
