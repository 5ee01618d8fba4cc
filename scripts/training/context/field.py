"""Turns the examples into the matrices of a random field, and its solution into weights."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from scipy.sparse import csr_matrix, hstack

from spacy_dekomp.context.candidates import BY_SETTING, Candidate, Offer
from spacy_dekomp.context.chooser import Chooser
from spacy_dekomp.context.options import Setting

from . import chains
from .labels import Label, Sentence, accepted
from .treebanks import FILES

# A weight's path in the model's tables.
Path = tuple[str, ...]
Offers = Callable[[Label, bool], Offer]
_LEAST_SIGNS, _LEAST_KINDS = 30, 20
# The L2 penalties, by table or cue, were chosen on the held-out folds.
_PENALTY = 2.0
_PENALTIES = {"word": 0.5, "transitions": 1.0, "clashes": 0.5, "case": 0.2, "class": 0.5}
# In hundredths. Smaller weights are most of the model, and change next to nothing.
_LEAST_WEIGHT = 10
_SETTINGS = [setting.name.lower() for setting in Setting]


def shown(examples: Iterable[Sentence], offers: Offers) -> dict[str, list[str]]:
    """The signs and kinds that are common enough to learn from."""
    plain = [e for e in examples if not e.tagged and e.source in (*FILES, "written")]
    found = Counter(offers(label, False) for example in plain for label in example.labels)
    words, rivals, kinds = Counter[str](), Counter[str](), Counter[str]()
    for offer, count in found.items():
        words[offer.lowered] += count
        kinds[offer.kind] += count
    for offer, count in found.items():
        rivals[offer.rivals] += count * (words[offer.lowered] < _LEAST_SIGNS)
    return {
        "signs": sorted(sign for sign, count in (words + rivals).items() if count >= _LEAST_SIGNS),
        "kinds": sorted(kind for kind, count in kinds.items() if count >= _LEAST_KINDS),
    }


class RandomField:
    """`chooser` must have the signs and kinds, and no weights that would drop a candidate."""

    def __init__(
        self,
        chooser: Chooser,
        examples: Sequence[Sentence],
        offers: Offers,
        usage: Mapping[str, int],
    ) -> None:
        self._roles, self._numbers = chooser.sentences.roles, chooser.sentences.role_numbers
        self._usage = usage
        self._paths: dict[Path, int] = {}
        # A row for each candidate of a word in a setting. The first is a sentence's edge.
        self._cues = (array("d"), array("i"), array("i", [0, 0]))
        self._row_roles, self._row_cells = [0], [0]
        sizes, firsts, facts, right, owners = self._tokens(chooser, examples, offers)
        self._chains = chain = chains.Chains(sizes)
        self._right, self._owners = right, owners
        tokens = chain.token_of
        rows = firsts[tokens] + np.arange(len(tokens)) - (np.cumsum(sizes) - sizes)[tokens]
        roles, cells = np.array(self._row_roles)[rows], np.array(self._row_cells)[rows]
        cued = csr_matrix(self._cues, shape=(len(self._row_roles), len(self._paths)))[rows]
        names = chooser.model.lattice.surroundings.names()
        around = self._facts(facts[tokens], roles, sizes[tokens] > 1, names)
        edges = self._edges(roles, cells, chooser.sentences.tables["agreeing"])
        unused = csr_matrix((len(rows), len(self._paths) - cued.shape[1] - around.shape[1]))
        self._features = hstack([cued, around, unused], format="csr"), edges
        self._values = np.zeros(len(self._paths))

    def fit(self, weights: Sequence[float], rounds: int) -> dict[str, Any]:
        """With these weights of the examples. It goes on from the last fit."""
        kinds = (path[1] if path[0] == "cues" else path[0] for path in self._paths)
        penalties = np.array([_PENALTIES.get(kind, _PENALTY) for kind in kinds])
        given = self._right, np.array(weights)[self._owners], penalties
        self._values = chains.fit(self._chains, self._features, *given, self._values, rounds)
        tables: dict[str, Any] = {}
        for (*keys, last), value in zip(self._paths, self._values, strict=True):
            if abs(weight := round(100 * value)) >= _LEAST_WEIGHT:
                table = tables
                for key in keys:
                    table = table.setdefault(key, {})
                table[last] = weight
        return tables

    def _tokens(self, chooser: Chooser, examples: Sequence[Sentence], offers: Offers) -> list[Any]:
        """By token its size, first row, facts and example; and by candidate whether it is right."""
        options: dict[Offer, Any] = {}
        rows: dict[tuple[Offer, int], int] = {}
        verdicts: dict[tuple[Offer, Label], list[bool]] = {}
        tokens, right = [], [True]
        for number, example in enumerate(examples):
            found = [offers(label, example.tagged) for label in example.labels]
            for offer in found:
                if offer not in options:
                    options[offer] = chooser.model.options(offer, 0)
            words = [options[offer] for offer in found]
            for sentence in chooser.model.lattice.surroundings.describe(words, bytes(len(words))):
                for index, setting, facts in sentence:
                    offer, label = found[index], example.labels[index]
                    if (offer, setting) not in rows:
                        rows[offer, setting] = self._add_rows(offer.candidates, setting)
                    if (offer, label) not in verdicts:
                        verdicts[offer, label] = accepted(label, offer.candidates)
                    right += verdicts[offer, label]
                    tokens.append((len(offer.candidates), rows[offer, setting], number, *facts))
                if sentence:
                    tokens.append((1, 0, number, *facts))
                    right.append(True)
        table = np.array([tokens[-1], *tokens], dtype=np.int32)
        return [table[:, 0], table[:, 1], table[:, 3:], np.array(right), table[:, 2]]

    def _add_rows(self, candidates: Sequence[Candidate], setting: int) -> int:
        values, columns, ends = self._cues
        for candidate in candidates:
            for path, value in self._cued(candidate, _SETTINGS[setting]):
                values.append(value)
                columns.append(self._paths.setdefault(path, len(self._paths)))
            ends.append(len(values))
            self._row_roles.append(self._numbers[candidate.role])
            self._row_cells.append(candidate.cells)
        return len(self._row_roles) - len(candidates)

    def _cued(self, candidate: Candidate, setting: str) -> Iterable[tuple[Path, float]]:
        if not (cues := candidate.cues()):
            return
        for name, cue in cues.items():
            yield ("cues", name, cue, candidate.role), 1
            if name in BY_SETTING:
                yield ("cues", name, cue, f"{setting} {candidate.role}"), 1
        yield ("gaps", candidate.scale), candidate.gap
        yield ("gaps", "class"), candidate.class_gap
        if usage := self._usage.get(cues["word"]):
            yield ("usage_worth", setting), usage / 100

    def _facts(self, facts: Any, roles: Any, ambiguous: Any, names: list[str]) -> Any:
        pairs = facts[ambiguous] * len(self._roles) + roles[ambiguous, None]
        used = np.flatnonzero(np.bincount(pairs.ravel()))
        for fact, role in zip(*divmod(used, len(self._roles)), strict=True):
            self._paths["facts", names[fact], self._roles[role]] = len(self._paths)
        ends = np.concatenate([[0], np.cumsum(ambiguous * facts.shape[1])])
        content = (np.ones(pairs.size), np.searchsorted(used, pairs.ravel()), ends)
        return csr_matrix(content, shape=(len(roles), len(used)))

    def _edges(self, roles: Any, cells: Any, agreeing: Mapping[str, str]) -> Any:
        first, count = len(self._paths), len(self._roles)
        for table in ("transitions", "clashes"):
            for before in self._roles:
                for after in self._roles:
                    self._paths[table, before, after] = len(self._paths)
        agree = [b in agreeing.get(a, "").split() for a in self._roles for b in self._roles]
        left, right = self._chains.left, self._chains.right
        pairs = roles[left] * count + roles[right]
        clash = (cells[left] != 0) & (cells[right] != 0) & (cells[left] & cells[right] == 0)
        clash &= np.array(agree)[pairs]
        rows = np.concatenate([np.arange(len(pairs)), np.flatnonzero(clash)])
        columns = first + np.concatenate([pairs, count * count + pairs[clash]])
        shape = (len(pairs), len(self._paths))
        return csr_matrix((np.ones(len(rows)), (rows, columns)), shape=shape)
