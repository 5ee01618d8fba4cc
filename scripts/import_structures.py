"""Writes assets/lexicon/structures.tsv, and the labelled words under assets/labels/.

A classifier judges each way to read a listed word as a compound. It learns from the labelled
training words, and each round gives the next its counts of modifiers, heads and links.
"""

from __future__ import annotations

import gc
import zlib
from collections.abc import Collection, Container, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from sklearn.ensemble import HistGradientBoostingClassifier as Classifier
from threadpoolctl import threadpool_limits

from spacy_dekomp.build.inventory import Inventory, Piece, Word
from spacy_dekomp.build.lexemes import Lexemes, write_path

from .sources import DOWNLOADS
from .structures import derivation, labels
from .structures.candidates import Candidate, Candidates, members
from .structures.compounding import DICTIONARY_FEATURES, RISING, Usage, describe
from .structures.hints import Hints, genders

ASSETS = Path("assets")
_ROUNDS = 2
_SPLIT_ABOVE = 0.5
# Enough for an odd reading, or to overrule a label: a compound may have been borrowed whole.
_SPLIT_ANYWAY = 0.93
# A derivation with this score counts as a labelled non-compound.
_SURE_DERIVATION = 3.0
_LIKELY_DERIVATION = 1.0
_NO_DERIVATION = -9.0
# A word with this Zipf value, and a lower one in German, is no German compound: Restart.
_COMMON_IN_ENGLISH = 2.8


@dataclass
class Case:
    word: Word
    compounds: list[Candidate]
    # The derivations that are likelier than not, the best first.
    derivations: list[tuple[float, Candidate]]
    label: Candidate | None = None

    @property
    def derivation_score(self) -> float:
        return self.derivations[0][0] if self.derivations else _NO_DERIVATION


def _base(candidate: Candidate) -> Word:
    return next(option.word for option in candidate if option.word.morph.kind == "stem")


def _visible(candidates: Sequence[Candidate], hidden: Word | None = None) -> list[Candidate]:
    """A member is unknown only where no listed one explains the same letters."""
    kept = [c for c in candidates if all(option.word is not hidden for option in c)]
    cuts = {
        _cut(c, member)
        for c in kept
        if not any(option.unknown for option in c) and (len(c) == 2 or not _has_short_stem(c))
        for member in (1, -1)
    }
    return [
        c for c in _shortest(kept) if not (c[0].unknown or c[1].unknown) or _cut(c, 1) not in cuts
    ]


def _cut(candidate: Candidate, member: int) -> int:
    return sum(len(option.surface) for before in members(candidate)[:member] for option in before)


def _has_short_stem(candidate: Candidate) -> bool:
    stems = (option for option in candidate if option.word.morph.kind == "stem")
    return any(len(option.surface) < 4 - bool(option.stem) for option in stems)


def _shortest(candidates: Collection[Candidate]) -> list[Candidate]:
    """Three morphs say nothing new where two of them are listed together."""
    pairs = {(side, c[side][:2]) for c in candidates for side in (0, -1) if _is_listed_pair(c)}
    return [
        c for c in candidates if len(c) == 2 or pairs.isdisjoint([(0, c[0][:2]), (-1, c[-1][:2])])
    ]


def _is_listed_pair(candidate: Candidate) -> bool:
    return len(candidate) == 2 and not (candidate[0].unknown or candidate[1].unknown)


def gather(lexemes: Lexemes, labelled: Container[str], hints: Hints) -> Iterator[Case]:
    inventory = lexemes.inventory
    finder = Candidates(inventory)
    for word in inventory.words:
        if word in lexemes.settled or word.category not in ("N", "A", "V", "ADV"):
            continue
        if word.is_acronym or "-" in word.lemma or inventory.by_name[word.name] is not word:
            continue
        found = finder.of(word, thorough=word.lemma in labelled)
        single = [c for c in found if len(members(c)) == 1]
        scored = [(derivation.score(word, c, inventory, hints), c) for c in single]
        likely = {c: score for score, c in scored if score > 0}
        derivations = sorted(((likely[c], c) for c in _shortest(likely)), key=lambda pair: -pair[0])
        # A suffix displaces the word that is spelt like it: Wirt-schaft holds no Schaft.
        suffixes = {c[-1].surface for _, c in derivations if c[-1].word.affix}
        compounds = [
            c
            for c in found
            if len(members(c)) > 1
            and word.category in ("N", "A")
            and (not c[-1].unknown or c[-1].surface in hints.frequencies or word.lemma in labelled)
            and (c[-1].word.affix or c[-1].surface not in suffixes)
        ]
        yield Case(word, compounds, derivations[:4])


def _labelled(case: Case, modifier: str, head: str) -> Candidate | None:
    fitting = [c for c in _visible(case.compounds) if len(c) == 2 and c[1].word.lemma == head]
    for candidate in fitting:
        if candidate[0].word.lemma == modifier:
            return candidate
    spelt = [c for c in fitting if modifier.lower() in (c[0].word.lemma.lower(), c[0].surface)]
    return spelt[0] if len(spelt) == 1 else None


class Judge:
    def __init__(
        self, cases: Sequence[Case], simple: set[str], hints: Hints, particles: Container[str]
    ) -> None:
        self._cases = cases
        self._particles = particles
        self._simple = simple
        self._hints = hints
        self._derivations = {c.word: c.derivations[0][1] for c in cases if c.derivations}
        self._compounds: set[Word] = set()
        self.chosen: dict[Word, Candidate] = {}
        for case in cases:
            if sound := [c for c in case.compounds if self._looks_sound(case.word, c)]:
                self.chosen[case.word] = case.label or max(
                    sound, key=lambda c: sum(option.word.entry.frequency for option in c)
                )

    @staticmethod
    def _looks_sound(word: Word, candidate: Candidate) -> bool:
        return (
            len(candidate) == 2
            and all(len(option.surface) > 2 and not option.unknown for option in candidate)
            and genders(word.entry.types) == genders(candidate[1].word.entry.types)
        )

    def improve(self) -> None:
        self._compounds = set(self.chosen)
        usage = Usage(self.chosen, {case.word for case in self._cases if case.label})
        chooser, acceptor = self._fit(usage)
        cases = [(case, _visible(case.compounds)) for case in self._cases if case.compounds]
        rows = [np.array(self._rows(case, found, usage), np.float32) for case, found in cases]
        table = np.concatenate(rows)
        # A reading must be likely both beside its rivals and against leaving the word whole.
        beliefs = acceptor.predict_proba(table)[:, 1]
        ranks = chooser.predict_proba(table)[:, 1] * beliefs
        self.chosen, offset = {}, 0
        for case, found in cases:
            best = int(ranks[offset : offset + len(found)].argmax())
            if case.label or beliefs[offset + best] > self._needed(case, found[best]):
                self.chosen[case.word] = case.label or found[best]
            offset += len(found)

    def _needed(self, case: Case, candidate: Candidate) -> float:
        """Unlabelled words are compounds less often than labelled ones where the reading is odd."""
        listed = _is_listed_pair(candidate)
        if self._is_derived(case, _SURE_DERIVATION if listed else _LIKELY_DERIVATION):
            return 1.0
        odd = not listed and (len(candidate) == 2 or _has_short_stem(candidate))
        return _SPLIT_ANYWAY if odd or self._is_simple(case) else _SPLIT_ABOVE

    def _rows(self, case: Case, found: Sequence[Candidate], usage: Usage) -> list[list[float]]:
        return describe(case.word, found, case.derivation_score, usage, self._hints)

    def _fit(self, usage: Usage) -> tuple[Classifier, Classifier]:
        """One model picks among a compound's readings, the other tells a compound from a word."""
        rows: list[list[float]] = []
        right: list[bool] = []
        compound: list[bool] = []
        for case in self._cases:
            for found, answer in self._views(case):
                rows += self._rows(case, found, usage)
                right += [_spelling(candidate) == answer for candidate in found]
                compound += [bool(answer)] * len(found)
        table, answers, among = np.array(rows, np.float32), np.array(right), np.array(compound)
        against = answers | ~among
        return _classifier(table[among], answers[among]), _classifier(
            table[against], answers[against]
        )

    def _views(self, case: Case) -> Iterator[tuple[list[Candidate], tuple[str, ...]]]:
        """Candidates with the right one. Hiding a member shows what a gap is like."""
        if not case.label:
            if case.compounds and self._is_simple(case):
                yield _visible(case.compounds), ()
            return
        yield _visible(case.compounds), _spelling(case.label)
        lot = zlib.crc32(case.word.name.encode()) % 100
        for side, option in enumerate(case.label):
            inner = self.chosen.get(option.word) or self._derivations.get(option.word)
            answer = list(_spelling(case.label))
            if inner and len(inner) == 2 and not any(member.unknown for member in inner):
                answer[side : side + 1] = _spelling(inner)
            elif (
                option.word not in self.chosen
                and not option.word.affix
                and lot // (5 - 3 * side) == 10 * side
            ):
                answer[side] = "?" + option.surface
            else:
                continue
            found = _visible(case.compounds, option.word)
            if tuple(answer) in map(_spelling, found):
                yield found, tuple(answer)

    def _is_simple(self, case: Case) -> bool:
        word = case.word
        # Kilometer is a loan, but its combining form counts as a member all the same.
        if any(_is_listed_pair(c) and c[0].word.affix and len(c[1].surface) > 4 for c in case.compounds):
            return False
        english = self._hints.english.get(word.lemma.lower(), 0.0)
        if word.lemma in self._simple or english > max(_COMMON_IN_ENGLISH, word.entry.frequency + 0.3):
            return True
        trusted = word.entry.sure and not labels.is_held_out(word.lemma)
        return trusted and self._is_derived(case, _SURE_DERIVATION)

    def _is_derived(self, case: Case, score: float) -> bool:
        if case.derivation_score < score:
            return False
        candidate = case.derivations[0][1]
        base = _base(candidate)
        # Staubsauger is a compound although staubsaugen is a verb.
        noun_first = base.entry.particle and any(
            len(c) == 2 and c[0].word.category == "N" and len(c[0].surface) == base.entry.particle
            for c in case.compounds
            if c[0].word.entry.frequency > 3 and c[0].surface not in self._particles
        )
        return base not in self._compounds and not noun_first


def _classifier(table: Any, answers: Any) -> Classifier:
    """Each row is also learned without the dictionaries' evidence, which many words lack."""
    bare = table.copy()
    bare[:, :DICTIONARY_FEATURES] = np.nan
    model = Classifier(
        max_iter=250,
        learning_rate=0.07,
        max_leaf_nodes=15,
        l2_regularization=5.0,
        monotonic_cst=[int(column in RISING) for column in range(table.shape[1])],
        early_stopping=False,
        random_state=0,
    )
    return model.fit(np.concatenate([table, bare]), np.concatenate([answers, answers]))


def _spelling(candidate: Candidate) -> tuple[str, ...]:
    return tuple("?" + o.surface if o.unknown else o.word.name for o in candidate)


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
            case.label = _labelled(case, *compounds[case.word.lemma])
    judge = Judge(
        cases,
        {word for word in simple if not labels.is_held_out(word)},
        hints,
        inventory.inflection.prefixes,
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
