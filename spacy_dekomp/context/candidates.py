"""Scores each reading of a word in each of its roles."""

from __future__ import annotations

from collections.abc import Sequence

from ..analysis import tokens
from ..analysis.resources import Resources
from ..analysis.values import Reading, Unanalysed, base_of
from .lattice import MOST_CANDIDATES
from .roles import Roles
from .sentences import Sentences

_IMPOSSIBLE = -1000.0
# The number of a reading, its lemma, the number of a role, the scores at the start of a sentence
# and elsewhere, and the cells that it offers and needs. `Options` unpacks it.
Candidate = tuple[int, str, int, float, float, int, int]


class Candidates:
    def __init__(self, resources: Resources, sentences: Sentences) -> None:
        self._resources = resources
        self._roles = Roles(sentences)
        self._numbers = sentences.role_numbers
        self._tables = tables = sentences.tables
        self._rare: dict[str, float] = tables["rare"]
        self._adjectival = sentences.word_set("participles", "adjectival")
        # What a lemma tells about its whole sentence, as a bit for each signal.
        self.signals: dict[str, int] = {}
        for bit, signal in enumerate(tables["signals"]):
            for lemma in signal["lemmas"]:
                self.signals[lemma] = self.signals.get(lemma, 0) | 1 << bit

    def readings(self, text: str) -> list[Reading]:
        """The analyser's readings, and the word as written where none explains its capital."""
        readings = list(tokens.readings(self._resources, text))
        first = readings[0]
        if (
            first.pos in ("VERB", "ADJ")
            and text.istitle()
            and all(each.pos in ("VERB", "ADJ") for each in readings)
            and len(first.part_lemmas()) == 1
        ):
            roles = self._roles.by_inflection(first)
            pos = "NOUN" if "infinitive" in roles or "attribute" in roles else "PROPN"
            readings.append(Unanalysed(len(text), text, pos))
        return readings

    def of(self, text: str, readings: Sequence[Reading], numbers: Sequence[int]) -> list[Candidate]:
        """For the readings with these numbers, in their order."""
        found: list[Candidate] = []
        title, roles = text.istitle(), self._numbers
        for number, score in self._scores(title, readings, numbers):
            reading = readings[number]
            lemma = text if reading.lemma == text else reading.lemma
            miscapitalised = title and lemma[:1].islower()
            for role, offers, needs in self._roles.of(text, reading):
                first = inner = score + self._rarity(text, reading, role)
                if miscapitalised:
                    first += self._tables["capital_at_start"]
                    inner += self._tables["capital_inside"].get(role, 0.0)
                elif role == "noun" and title and len(numbers) > 1:
                    opener = roles["first_noun"]
                    found.append((number, lemma, opener, first, _IMPOSSIBLE, offers, needs))
                    first = _IMPOSSIBLE
                found.append((number, lemma, roles[role], first, inner, offers, needs))
                if role == "determiner" and all(other.pos != "PRON" for other in readings):
                    cost, alone = self._rare["determiner_alone"], roles["pronoun"]
                    found.append((number, lemma, alone, first + cost, inner + cost, 0, needs))
        return found[:MOST_CANDIDATES]

    def _scores(
        self, title: bool, readings: Sequence[Reading], numbers: Sequence[int]
    ) -> list[tuple[int, float]]:
        """The readings that context may choose, with scores that can be compared."""
        best = ceiling = readings[numbers[0]].score
        scores = [(numbers[0], best)]
        if readings[numbers[0]].source == "unknown":
            return scores
        for number in numbers[1:]:
            reading = readings[number]
            # The analyser's order holds even where its scores say otherwise.
            score = ceiling = min(ceiling, reading.score)
            if title and (base := self._nominalised(reading, readings)):
                score = max(score, min(best, base.score + self._rare["nominalisation"]))
            if reading.source == "unknown":
                score = best + self._tables["as_written"][reading.pos]
            if score >= best - self._tables["beam"]:
                scores.append((number, score))
        return scores

    def _nominalised(self, reading: Reading, others: Sequence[Reading]) -> Reading | None:
        """The verb or adjective that an unlisted noun is a mere use of."""
        if reading.source == "composed" and reading.pos == "NOUN":
            for other in others:
                if other.source == "lexicon" and other.pos != "NOUN":
                    roles = self._roles.by_inflection(other)
                    same = other.lemma == reading.lemma.lower()
                    fits = "attribute" in roles or ("infinitive" in roles and same)
                    if fits and other.lemma == base_of(reading.structure()):
                        return other
        return None

    def _rarity(self, text: str, reading: Reading, role: str) -> float:
        """A reading's score counts all forms of its lemma, but some forms are seldom meant."""
        rare = self._rare
        if reading.pos in ("VERB", "AUX"):
            if role == "attribute":
                return rare["declined_participle"]
            if role == "participle" and text.lower() in self._adjectival:
                return rare["adjectival_participle"]
            # The augment is likelier than a prefix that looks the same.
            augment = self._tables["participles"]["augment"]
            if role == "participle" and reading.lemma.startswith(augment):
                return rare[role] + rare["prefix_like_augment"]
        if role == "predicate" and "Degree=Cmp" in reading.features():
            return rare["comparative"]
        return rare.get(role, 0.0)
