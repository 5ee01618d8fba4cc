"""Writes assets/lexicon/structures.tsv, and the labelled words under assets/labels/."""

from __future__ import annotations

import gc
from collections.abc import Sequence
from pathlib import Path

from threadpoolctl import threadpool_limits

from spacy_dekomp.compiler.inventory import Inventory
from spacy_dekomp.compiler.lexemes import Lexemes, write_path
from spacy_dekomp.morphology.words import Piece, Word

from .sources import DOWNLOADS
from .structures import labels
from .structures.candidates import Candidate
from .structures.cases import Case, gather, labelled_candidate
from .structures.hints import Hints
from .structures.judge import Judge

ASSETS = Path("assets")
_ROUNDS = 2


def _depends_on(word: Word, target: Word) -> bool:
    return word is target or any(_depends_on(piece.word, target) for piece in word.path)


def settle(cases: Sequence[Case], judge: Judge) -> None:
    """Give each word its path. The surest go first, so a doubtful one never closes a circle."""
    last_morph = {case.word: case.derivations[0][1][-1].word for case in cases if case.derivations}
    for case in sorted(cases, key=lambda case: -case.derivation_score):
        options = [candidate for _, candidate in case.derivations]
        if compound := judge.chosen.get(case.word):
            # Landwirtschaft-lich has the parts of Land+wirtschaftlich, and the truer tree.
            head = compound[-1].word
            options = [
                candidate
                for score, candidate in case.derivations[:1]
                if score > 1
                and len(candidate) == 2
                and _same_cut(judge.chosen.get(candidate[0].word), compound)
                and (
                    last_morph.get(head, head) is candidate[1].word
                    or head.entry.frequency < candidate[0].word.entry.frequency - 0.5
                )
            ] + [compound]
        for candidate in options:
            if not any(_depends_on(option.word, case.word) for option in candidate):
                case.word.path = tuple(Piece(option.word, option.surface) for option in candidate)
                break


def _same_cut(first: Candidate | None, second: Candidate) -> bool:
    return first is not None and first[0].word is second[0].word


def main() -> None:
    # Millions of small records are kept to the end, and collecting would only visit them.
    gc.disable()
    inventory = Inventory(ASSETS)
    lexemes = Lexemes(inventory)
    hints = Hints(DOWNLOADS)
    compounds = labels.compounds(DOWNLOADS, inventory)
    simple = set(labels.simple_words(DOWNLOADS, inventory, hints))
    labels.write(ASSETS / "labels", "compounds.tsv", ((w, *pair) for w, pair in compounds.items()))
    labels.write(ASSETS / "labels", "non_compounds.tsv", ((word,) for word in simple))
    cases = list(gather(lexemes, compounds, hints))
    for case in cases:
        if case.word.lemma in compounds and not labels.is_held_out(case.word.lemma):
            case.label = labelled_candidate(case, *compounds[case.word.lemma])
    judge = Judge(
        cases,
        {word for word in simple if not labels.is_held_out(word)},
        hints,
        inventory.formation.verb_prefixes(),
    )
    # Sums in parallel threads would differ from machine to machine.
    with threadpool_limits(1):
        for _ in range(_ROUNDS):
            judge.improve()
    settle(cases, judge)
    lines = sorted(
        f"{case.word.name}\t{write_path(case.word.path, inventory)}\n"
        for case in cases
        if case.word.path
    )
    target = ASSETS / "lexicon" / "structures.tsv"
    target.write_text("".join(lines), encoding="utf-8", newline="\n")
    print(f"{len(judge.chosen)} compounds and {len(lines) - len(judge.chosen)} derivations")


if __name__ == "__main__":
    main()
