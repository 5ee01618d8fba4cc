"""The parts of the choice in context, wired together. The component and training both use it."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from ..analysis.resources import Resources
from .candidates import Candidates, Offer
from .completion import Completer
from .model import ContextModel
from .options import Options
from .pairing import Pairer
from .particles import Particles
from .readings import Readings
from .roles import Roles
from .sentences import Sentences
from .tags import Annotation, Numbered, Tags


class Chooser:
    """The tables and the weights are the bundle's, unless training brings its own."""

    def __init__(
        self,
        resources: Resources,
        tables: Mapping[str, Any] | None = None,
        weights: Mapping[str, Any] | None = None,
    ) -> None:
        description, settings = resources.description, resources.settings["context"]
        weights = weights or json.loads(resources.lexicon.shipped.string(description["context"]))
        self.sentences = sentences = Sentences(tables or description["sentences"])
        roles = Roles(sentences)
        self.readings = Readings(resources, sentences, roles)
        self.model = ContextModel(weights, sentences, settings["beam"])
        self.completer = Completer(resources, sentences, self.readings)
        self.particles = Particles(resources, sentences, weights["particles"])
        self.pairer = Pairer(self.particles, sentences.traits)
        self._notice = self.completer.noticer.notice
        self._tags = Tags(sentences, self.readings)
        self._known_tags = frozenset(sentences.tables["tags"])
        stranded, given = description["stranded_particles"], weights["given_names"].split()
        self._candidates = Candidates(sentences, roles, stranded, given, settings)

    def offer(self, text: str, said: Annotation | None = None) -> tuple[Offer, Numbered]:
        if said is None:
            readings = self.readings.plausible(text)
            return self._candidates.offer(text, readings, "", False), readings
        readings, tagged = self._tags.admitted(text, said), said.tag in self._known_tags
        return self._candidates.offer(text, readings, self._tags.pos(said), tagged), readings

    def options(self, text: str, said: Annotation | None = None) -> tuple[Options, Numbered]:
        offer, readings = self.offer(text, said)
        first = readings[0] if said is None else readings[offer.candidates[0].number]
        notice = self._notice(text, offer.lowered, said.tag if said else "", first)
        return self.model.options(offer, notice), readings
