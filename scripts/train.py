"""Writes assets/weights/weights.json from the lexicon and the labelled training words.

The held-out words under assets/labels/held_out/ take no part.
"""

from __future__ import annotations

import gc
import tempfile
import zlib
from collections.abc import Mapping, Sequence
from pathlib import Path

import srsly

from spacy_dekomp.analysis.resources import Resources
from spacy_dekomp.compiler.bundling import Compiler, read_assets
from spacy_dekomp.grammar.statements import read_table
from spacy_dekomp.morphology.costs import UNKNOWN_KINDS
from spacy_dekomp.morphology.words import Word

from .structures.labels import is_held_out
from .training import bracketing
from .training.choice import Option, fit
from .training.ranking import Questions

ASSETS = Path("assets")
_ROUNDS = 2
# Truly unlisted words are few among the labels, but they are what the ranking is for.
_UNLISTED_WEIGHT = 3
# Only good enough to bring the right path among the kernel's first few.
_FIRST_WEIGHTS = {
    **dict.fromkeys(("modifier", "head", "base"), 9.0),
    **dict.fromkeys(("prefix", "suffix"), 5.0),
    **{f"{role} frequency": -0.5 for role in ("modifier", "head", "base")},
    **{f"{role} uses": -0.6 for role in ("modifier", "head", "prefix", "suffix")},
    **{f"unknown {kind} bias": 8.0 for kind in ("modifier", "stem", "head")},
    **{f"unknown {kind} surprisal": 0.5 for kind in ("modifier", "stem", "head")},
    "link surprisal": 0.7,
}
# No listed word is long enough to teach that a very long unknown one is a compound.
_LEAST_WEIGHTS = {f"unknown {kind} excess letters": 0.3 for kind in UNKNOWN_KINDS}
# So that the kernel also gives the paths that are worse than no analysis.
_NEVER_WHOLE = {"unknown word bias": 1000.0}


def _is_sampled(word: Word) -> bool:
    """Simple words are few in the lexicon but common among unlisted words, so more are drawn."""
    if word.category not in ("N", "NAME", "A", "V") or word.entry.base or is_held_out(word.lemma):
        return False
    percent = 10 if word.path else 25 if word.category == "NAME" else 50 * word.entry.sure
    return zlib.crc32(word.name.encode()) % 100 < percent


def _report(name: str, questions: Sequence[Sequence[Option]], weights: Mapping[str, float]) -> None:
    def score(option: Option) -> float:
        return option.fixed + sum(v * weights.get(n, 0) for n, v in option.features.items())

    right = sum(max(question, key=score).right for question in questions)
    print(f"{name}: {100 * right / len(questions):.1f}% of {len(questions)} right")


def main() -> None:
    gc.disable()
    lexemes = read_assets(ASSETS)
    inventory = lexemes.inventory
    labelled = {
        split: [row for _, row in read_table(ASSETS / "labels" / split / "compounds.tsv", 3)]
        for split in ("train", "held_out")
    }
    known = {word for word, _, _ in labelled["train"]}
    sample = [word for word in inventory.words if _is_sampled(word)]
    held_out = [
        word
        for word in inventory.words
        if word.path and word.entry.sure and is_held_out(word.lemma)
    ]
    unseen = {
        *sample,
        *held_out,
        *(w for w in inventory.words if len(w.parts) > 2 and w.lemma in known),
    }
    ranking = _FIRST_WEIGHTS
    questions: list[list[Option]] = []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for number in range(_ROUNDS):
            compiler = Compiler(
                lexemes, {"ranking": ranking | _NEVER_WHOLE, "bracketing": {}}, unseen
            )
            compiler.write(Path(folder, f"{number}.bundle"))
            resources = Resources.open(Path(folder, f"{number}.bundle"))
            asker = Questions(resources, compiler, inventory, ranking)
            # Earlier rounds stay, so that the mistakes they showed are not made again.
            questions += [_negated(asker.about(word)) for word in sample]
            questions += _UNLISTED_WEIGHT * [
                _negated(asker.about_unlisted(word, head))
                for word, _, head in labelled["train"]
                if not resources.lookup.with_lemma(word)
            ]
            ranking = fit(questions, penalty=1.0, least=_LEAST_WEIGHTS)
        tests = [_negated(q) for word in held_out if (q := asker.about(word))]
        _report("Held-out words with all their parts, as if unlisted", tests, ranking)
        cuts = {
            split: [
                q
                for word, _, head in rows
                if len(q := bracketing.question(resources, word, head)) > 1
            ]
            for split, rows in labelled.items()
        }
    weights = {"ranking": ranking, "bracketing": fit(cuts["train"], penalty=3.0)}
    _report("Held-out bracketings", cuts["held_out"], weights["bracketing"])
    srsly.write_json(ASSETS / "weights" / "weights.json", weights)


def _negated(question: Sequence[Option]) -> list[Option]:
    """The ranking's weights are costs, while the learner raises scores."""
    return [o._replace(features={n: -v for n, v in o.features.items() if v}) for o in question]


if __name__ == "__main__":
    main()
