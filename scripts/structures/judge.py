"""Decides which listed words are compounds, and of what.

It learns from the labelled training words, and each round gives the next its counts of members.
"""

from __future__ import annotations

import zlib
from collections.abc import Container, Iterator, Sequence
from typing import Any

import numpy as np
from sklearn.ensemble import HistGradientBoostingClassifier as Classifier

from spacy_dekomp.morphology.words import Word

from . import labels
from .candidates import Candidate
from .cases import Case, base_of, has_short_stem, is_listed_pair, visible
from .compounding import DICTIONARY_FEATURES, RISING, Usage, describe
from .hints import Hints, genders

_SPLIT_ABOVE = 0.5
# Enough for an odd reading, or to overrule a label: a compound may have been borrowed whole.
_SPLIT_ANYWAY = 0.93
# A derivation with this score counts as a labelled non-compound.
_SURE_DERIVATION = 3.0
_LIKELY_DERIVATION = 1.0
# A word with this Zipf value, and a lower one in German, is no German compound: Restart.
_COMMON_IN_ENGLISH = 2.8
# Of a hundred labelled words, those whose modifier and those whose head is also shown as unknown.
_HIDDEN = (range(5), range(20, 22))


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
        cases = [(case, visible(case.compounds)) for case in self._cases if case.compounds]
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
        listed = is_listed_pair(candidate)
        if self._is_derived(case, _SURE_DERIVATION if listed else _LIKELY_DERIVATION):
            return 1.0
        odd = not listed and (len(candidate) == 2 or has_short_stem(candidate))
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
        chooser = _classifier(table[among], answers[among])
        return chooser, _classifier(table[against], answers[against])

    def _views(self, case: Case) -> Iterator[tuple[list[Candidate], tuple[str, ...]]]:
        """Candidates with the right one. Hiding a member shows what a gap is like."""
        if not case.label:
            if case.compounds and self._is_simple(case):
                yield visible(case.compounds), ()
            return
        yield visible(case.compounds), _spelling(case.label)
        lot = zlib.crc32(case.word.name.encode()) % 100
        for side, option in enumerate(case.label):
            inner = self.chosen.get(option.word) or self._derivations.get(option.word)
            answer = list(_spelling(case.label))
            if inner and len(inner) == 2 and not any(member.unknown for member in inner):
                answer[side : side + 1] = _spelling(inner)
            elif option.word not in self.chosen and not option.word.affix and lot in _HIDDEN[side]:
                answer[side] = "?" + option.surface
            else:
                continue
            found = visible(case.compounds, option.word)
            if tuple(answer) in map(_spelling, found):
                yield found, tuple(answer)

    def _is_simple(self, case: Case) -> bool:
        word = case.word
        # Kilometer is a loan, but its combining form counts as a member all the same.
        if any(
            is_listed_pair(c) and c[0].word.affix and len(c[1].surface) > 4 for c in case.compounds
        ):
            return False
        english = self._hints.english.get(word.lemma.lower(), 0.0)
        if word.lemma in self._simple or english > max(
            _COMMON_IN_ENGLISH, word.entry.frequency + 0.3
        ):
            return True
        trusted = word.entry.sure and not labels.is_held_out(word.lemma)
        return trusted and self._is_derived(case, _SURE_DERIVATION)

    def _is_derived(self, case: Case, score: float) -> bool:
        if case.derivation_score < score:
            return False
        candidate = case.derivations[0][1]
        base = base_of(candidate)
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
