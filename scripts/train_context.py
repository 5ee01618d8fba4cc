"""Learn the choice of readings in context, and write assets/weights/context.json.

It reads words with the bundle that is built, so build before it and again after it.
"""

from __future__ import annotations

import argparse
import json
import re
import sys
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from spacy_dekomp.analysis.resources import shipped_resources
from spacy_dekomp.context.candidates import Offer
from spacy_dekomp.context.chooser import Chooser
from spacy_dekomp.context.tags import Annotation
from spacy_dekomp.grammar.statements import read_toml

from . import sources
from .training.context import corpus, held_out, joining, usage
from .training.context.field import RandomField, shown
from .training.context.labels import Label, Sentence
from .training.context.treebanks import FILES, TreebankError
from .training.context.written import Names

ASSETS = Path(__file__).parents[1] / "assets"
_TABLES = ("transitions", "clashes", "facts", "cues", "gaps", "usage", "usage_worth", "particles")
_GIVEN_NAME = re.compile(r"[^|]{0,30}\b(männlicher|weiblicher) Vorname")
_REPORTED = [source + style for source in (*FILES, "written") for style in ("", ", lower case")]
_ROUNDS, _FURTHER_ROUNDS = 70, 40


class Trainer:
    def __init__(self, folder: Path, glosses: Mapping[str, str], fold: int = 0) -> None:
        self._tables = read_toml(ASSETS / "grammar" / "sentences.toml")
        sentences = ASSETS / "labels" / "sentences"
        names = Names(sentences)
        given = {word for word, gloss in glosses.items() if _GIVEN_NAME.match(gloss)}
        given = {word for word in given.union(names.given) if word.istitle() and " " not in word}
        self._fixed: dict[str, Any] = {name: {} for name in _TABLES}
        self._fixed |= {"signs": [], "kinds": [], "given_names": " ".join(sorted(given))}
        untrained = self.chooser({})
        namers = {word.lower() for word in given.union(self._tables["classes"]["address"].split())}
        self.examples = list(corpus.examples(folder, sentences, names, namers, fold))
        texts = [sense for gloss in glosses.values() for sense in gloss.split(" | ")]
        self.examples += corpus.raw_examples(texts, namers)

        @cache
        def offer(text: str, pos: str) -> Offer:
            return untrained.offer(text, Annotation(pos) if pos else None)[0]

        def offers(label: Label, tagged: bool) -> Offer:
            return offer(label.text, label.pos if tagged else "")

        self._fixed |= shown(self.examples, offers)
        self._fixed["usage"] = usage.learn(untrained, texts)
        self._field = RandomField(self.chooser({}), self.examples, offers, self._fixed["usage"])

    def chooser(self, weights: Mapping[str, Any]) -> Chooser:
        return Chooser(shipped_resources(), self._tables, {**self._fixed, **weights})

    def fit(self, rounds: int, *, hold_out: bool) -> dict[str, Any]:
        def is_used(example: Sentence) -> bool:
            return not (hold_out and example.held_out)

        weights = self._field.fit([each.weight * is_used(each) for each in self.examples], rounds)
        particles = joining.learn(self.chooser(weights), filter(is_used, self.examples))
        return self._fixed | weights | {"particles": particles}


def written_out(value: Any) -> str:
    """JSON with a line for each row of weights, so that a change can be read."""
    nested = isinstance(value, dict) and any(isinstance(each, dict) for each in value.values())
    if not nested and not (isinstance(value, dict) and len(value) > 200):
        return json.dumps(value, ensure_ascii=False, sort_keys=True)
    lines = (f"{written_out(key)}: {written_out(value[key])}" for key in sorted(value))
    return "{\n" + ",\n".join(lines) + "\n}"


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.train_context", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds the treebanks; see docs/context.md")
    parser.add_argument(
        "--fold", type=int, choices=range(corpus.FOLDS), default=0, help="the fifth to report on"
    )
    options = parser.parse_args(arguments)
    try:
        trainer = Trainer(options.folder, sources.read("glosses"), options.fold)
    except (TreebankError, sources.SourceError) as error:
        sys.exit(str(error))
    print("Held out:")
    examples = [e for e in trainer.examples if e.held_out and e.source in _REPORTED]
    held_out.report(trainer.chooser(trainer.fit(_ROUNDS, hold_out=True)), examples)
    text = written_out(trainer.fit(_FURTHER_ROUNDS, hold_out=False))
    (ASSETS / "weights" / "context.json").write_text(text + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
