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
from spacy_dekomp.morphology.costs import UNKNOWN_KINDS, VIOLATION
from spacy_dekomp.morphology.evidence import Evidence
from spacy_dekomp.morphology.words import Word

from .importing.labels import is_held_out
from .training import bracketing
from .training.choice import Option, fit, report
from .training.ranking import Questions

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
    VIOLATION: 2.0,
}
# No listed word is long enough to teach that a very long unknown one is a compound.
_LEAST_WEIGHTS = {f"unknown {kind} excess letters": 0.3 for kind in UNKNOWN_KINDS}
_LEAST_WEIGHTS[VIOLATION] = 0.1
# So that the kernel also gives the paths that are worse than no analysis.
_NEVER_WHOLE = {"unknown word bias": 1000.0}


def _is_sampled(word: Word) -> bool:
    """Simple words are few in the lexicon but common among unlisted words, so more are drawn."""
    if word.category not in ("N", "NAME", "A", "V") or word.entry.base or is_held_out(word.lemma):
        return False
    percent = 10 if word.path else 25 if word.category == "NAME" else 50 * word.entry.sure
    return zlib.crc32(word.name.encode()) % 100 < percent


def train(assets: Path) -> None:
    lexemes = read_assets(assets)
    inventory = lexemes.inventory
    labelled = {
        split: [row for _, row in read_table(assets / "labels" / split / "compounds.tsv", 3)]
        for split in ("train", "held_out")
    }
    long = [row for _, row in read_table(assets / "lexicon" / "reviewed" / "top_cuts.tsv", 2)]
    known = {word for word, _, _ in labelled["train"]}
    sample = [word for word in inventory.words if _is_sampled(word)]
    held_out = [
        word
        for word in inventory.words
        if word.path and word.entry.sure and is_held_out(word.lemma)
    ]
    selecting = tuple(w.lemma for w in inventory.affixes if w.affix and w.affix.violates)
    # These end like a suffix that selects by valency, whether they have it or not.
    alike = [w for w in inventory.words if w.lemma.endswith(selecting) and not _is_sampled(w)]
    unseen = {
        *sample,
        *held_out,
        *(w for w in inventory.words if len(w.parts) > 2 and w.lemma in known),
    }
    # The words that are asked about must be no evidence for their own members.
    evidence = Evidence(inventory, (word.path for word in inventory.words if word not in unseen))
    ranking = _FIRST_WEIGHTS
    questions: list[list[Option]] = []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for number in range(_ROUNDS):
            compiler = Compiler(
                lexemes, {"ranking": ranking | _NEVER_WHOLE, "bracketing": {}}, evidence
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
        report("Held-out words with all their parts, as if unlisted", tests, ranking)
        _report_valency([_negated(asker.about(word)) for word in alike], ranking)
        cuts: dict[bool, list[list[Option]]] = {False: [], True: []}
        for word, *_, head in [*labelled["train"], *labelled["held_out"], *long]:
            if len(question := bracketing.question(resources, word, head)) > 1:
                cuts[is_held_out(word)].append(question)
    weights = {"ranking": ranking, "bracketing": fit(cuts[False], penalty=3.0)}
    report("Held-out bracketings", cuts[True], weights["bracketing"])
    srsly.write_json(assets / "weights" / "weights.json", weights)


def _report_valency(asked: Sequence[Sequence[Option]], ranking: Mapping[str, float]) -> None:
    concerned = [q for q in asked if any(VIOLATION in option.features for option in q)]
    for name, weight in (
        ("ignored", 0.0),
        ("a cost", ranking.get(VIOLATION, 0.0)),
        ("a ban", 99.0),
    ):
        report(f"Untrained words with valency as {name}", concerned, {**ranking, VIOLATION: weight})


def _negated(question: Sequence[Option]) -> list[Option]:
    """The ranking's weights are costs, while the learner raises scores."""
    return [o._replace(features={n: -v for n, v in o.features.items() if v}) for o in question]


if __name__ == "__main__":
    gc.disable()
    train(Path("assets"))
