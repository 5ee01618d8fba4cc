"""What `spacy project run train` has learned for unlisted words, as assets/weights/ holds it."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import srsly


class Weights(NamedTuple):
    """Each field has a file of its name."""

    # Costs in nats: of the features of morphs, of single words, and of runs of letters.
    ranking: Mapping[str, float]
    words: Mapping[str, float] = {}
    letters: Mapping[str, float] = {}
    # By the tail of an unknown form or modifier, the way to its lemma.
    endings: Mapping[str, Mapping[str, str]] = {}
    bracketing: Mapping[str, float] = {}
    confidence: Mapping[str, float] = {}

    def write(self, assets: Path) -> None:
        for name, values in self._asdict().items():
            srsly.write_json(assets / "weights" / f"{name}.json", values)


def read_weights(assets: Path) -> Weights:
    files = (assets / "weights" / f"{name}.json" for name in Weights._fields)
    return Weights(*(_rounded(srsly.read_json(file)) for file in files))


def _rounded(values: Mapping[str, Any]) -> dict[str, Any]:
    """Releases of srsly parse a fraction differently in its last digit."""
    return {name: round(v, 4) if isinstance(v, float) else v for name, v in values.items()}
