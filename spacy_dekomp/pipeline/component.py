"""The `dekomp` component: its settings, and how it is saved."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import srsly
from spacy.pipeline import Pipe
from spacy.tokens import Doc

from .. import pickles
from ..analysis.constituents import SPLITS
from ..analysis.resources import shipped_resources
from ..errors import DekompError, UserLexiconError
from ..userlex.compiled import CompiledLexicon
from ..userlex.table import UserLexicon, read_file
from .annotator import Annotator
from .extensions import register_extensions
from .vocabulary import Vocabulary

_SAVED_VERSION = 1
_SAVED_FILE = "state.msgpack"


class Dekomp(Pipe):
    """Chooses a reading for each token, and sets lemmas. Threads may share it."""

    def __init__(
        self,
        name: str = "dekomp",
        *,
        split: str = "full",
        overwrite: bool = False,
        user_lexicon: str | None = None,
        scorer: Callable[..., dict[str, Any]] | None = None,
    ) -> None:
        if split not in SPLITS:
            raise DekompError(f"Unknown split {split!r}. Use one of: {', '.join(SPLITS)}.")
        if not isinstance(overwrite, bool):
            raise DekompError(f"overwrite must be true or false, not {overwrite!r}.")
        if not isinstance(user_lexicon, str | None):
            raise DekompError(f"user_lexicon must be a path, as a str, not {user_lexicon!r}.")
        register_extensions()
        self.name = name
        self.scorer = scorer
        self._split = split
        self._overwrite = overwrite
        self._path = user_lexicon
        self._lexicon: CompiledLexicon | None = None
        self._annotator: Annotator | None = None
        # spacy.load makes the component from its config before it hands over the saved lexicon.
        # So the file is neither compiled nor complained of until the component is used.
        self._file: tuple[str, bytes] | UserLexiconError | None = None
        try:
            self._file = None if user_lexicon is None else read_file(user_lexicon)
        except UserLexiconError as error:
            self._file = error
        if self._file is None:
            self._ready()

    def __call__(self, doc: Doc) -> Doc:
        (self._annotator or self._ready()).annotate(doc)
        return doc

    def initialize(self, get_examples: object = None, *, nlp: object = None) -> None:
        """Nothing needs initialising, but a bad user lexicon should stop a training run early."""
        self._ready()

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """The user lexicon. The other settings are in the pipeline's config."""
        self._ready()
        rows, layer = self._lexicon or (None, None)
        state = {
            "version": _SAVED_VERSION,
            "path": self._path,
            "user_lexicon": rows,
            "layer": layer,
        }
        data: bytes = srsly.msgpack_dumps(state)
        return data

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Dekomp:
        """Take the saved user lexicon, unless the config now names another file."""
        try:
            state = srsly.msgpack_loads(data)
            if (version := state["version"]) == _SAVED_VERSION:
                path, rows, layer = state["path"], state["user_lexicon"], state.get("layer") or b""
        except (ValueError, TypeError, KeyError) as error:
            raise DekompError(f"The saved component '{self.name}' is damaged: {error!r}") from None
        if version != _SAVED_VERSION:
            raise DekompError(
                f"The component '{self.name}' was saved in format {version}, but this release "
                f"reads format {_SAVED_VERSION}. Upgrade spacy-dekomp."
            )
        if self._path in (None, path):
            self._use(None if rows is None else CompiledLexicon(rows, layer))
            self._path = path
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        data = self.to_bytes()
        Path(path).mkdir(parents=True, exist_ok=True)
        Path(path, _SAVED_FILE).write_bytes(data)

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Dekomp:
        try:
            data = Path(path, _SAVED_FILE).read_bytes()
        except OSError as error:
            raise DekompError(f"Cannot read the saved component '{self.name}': {error}") from None
        return self.from_bytes(data)

    def __reduce__(self) -> tuple[object, ...]:
        settings = (self.name, self._split, self._overwrite, self.scorer)
        return pickles.component, (*settings, self.to_bytes())

    def _ready(self) -> Annotator:
        if isinstance(file := self._file, UserLexiconError):
            raise UserLexiconError(str(file))
        return self._annotator or self._use(UserLexicon.parse(*file) if file else None)

    def _use(self, lexicon: UserLexicon | CompiledLexicon | None) -> Annotator:
        self._lexicon = CompiledLexicon.of(lexicon, shipped_resources()) if lexicon else None
        self._annotator = Annotator(Vocabulary.of(self._lexicon, self._split), self._overwrite)
        self._file = None
        return self._annotator


# The pickles of release 0.1.0 name this.
_restore = pickles.component
