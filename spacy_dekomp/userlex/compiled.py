"""A user lexicon as it is saved: its rows, and the layer that they make over one bundle."""

from __future__ import annotations

from typing import NamedTuple

from ..analysis.resources import Resources
from ..bundle import container
from ..errors import BundleError
from .table import UserLexicon, without_collecting

_NAME = "of a user lexicon"


class CompiledLexicon(NamedTuple):
    rows: bytes
    # In the bundle's own format.
    layer: bytes

    @classmethod
    def of(cls, lexicon: UserLexicon | CompiledLexicon, resources: Resources) -> CompiledLexicon:
        """A saved layer is taken as it is, unless it is damaged or for another bundle."""
        if isinstance(lexicon, CompiledLexicon):
            if lexicon._fits(resources):
                return lexicon
            lexicon = UserLexicon.from_bytes(lexicon.rows)
        with without_collecting():
            return cls(lexicon.to_bytes(), _layer_of(lexicon, resources))

    @property
    def fingerprint(self) -> str:
        return str(container.unpack(self.layer, _NAME)[0]["rows"])

    def over(self, resources: Resources) -> Resources:
        opened = container.unpack(self.layer, _NAME)
        with container.reading(_NAME):
            return resources.with_layer(*opened)

    def _fits(self, resources: Resources) -> bool:
        try:
            description, _ = container.unpack(self.layer, _NAME)
        except (BundleError, TypeError):
            return False
        return bool(description.get("over") == resources.description["checksum"])


def _layer_of(lexicon: UserLexicon, resources: Resources) -> bytes:
    # The morphology is slow to import, and most processes never need it.
    from .layer import compile_layer

    description, arrays = compile_layer(resources, lexicon)
    description |= {"over": resources.description["checksum"], "rows": lexicon.fingerprint}
    return container.pack(description, arrays)
