"""The `dekomp` component: its settings, and how it is saved."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import srsly
from spacy.pipeline import Pipe
from spacy.tokens import Doc

from ..analysis.constituents import SPLITS
from ..analysis.user_lexicon import UserLexicon
from ..errors import DekompError, UserLexiconError
from . import analyzers
from .annotator import Annotator
from .extensions import register_extensions
from .records import Settings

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
        self._use(None)
        if user_lexicon is not None:
            try:
                self._use(UserLexicon.read(user_lexicon))
            except UserLexiconError as error:
                # spacy.load makes the component from its config before it hands over the saved
                # lexicon, and by then the original may be gone or changed.
                self._lexicon_error: str | None = str(error)

    def __call__(self, doc: Doc) -> Doc:
        self._require_lexicon()
        self._annotator.annotate(doc, self._overwrite)
        return doc

    def initialize(self, get_examples: object = None, *, nlp: object = None) -> None:
        """Nothing needs initialising, but a bad user lexicon should stop a training run early."""
        self._require_lexicon()

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """The user lexicon. The other settings are in the pipeline's config."""
        self._require_lexicon()
        lexicon = None if self._lexicon is None else self._lexicon.to_bytes()
        state = {"version": _SAVED_VERSION, "path": self._path, "user_lexicon": lexicon}
        data: bytes = srsly.msgpack_dumps(state)
        return data

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Dekomp:
        """Take the saved user lexicon, unless the config now names another file."""
        try:
            state = srsly.msgpack_loads(data)
            if (version := state["version"]) == _SAVED_VERSION:
                path, lexicon = state["path"], state["user_lexicon"]
        except (ValueError, TypeError, KeyError) as error:
            raise DekompError(f"The saved component '{self.name}' is damaged: {error!r}") from None
        if version != _SAVED_VERSION:
            raise DekompError(
                f"The component '{self.name}' was saved in format {version}, but this release "
                f"reads format {_SAVED_VERSION}. Upgrade spacy-dekomp."
            )
        if self._path in (None, path):
            self._use(None if lexicon is None else UserLexicon.from_bytes(lexicon))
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
        return _restore, (self.name, self._split, self._overwrite, self.scorer, self.to_bytes())

    def _use(self, lexicon: UserLexicon | None) -> None:
        settings = Settings(self._split, None if lexicon is None else lexicon.fingerprint)
        self._annotator = Annotator(analyzers.open_with(lexicon), settings)
        self._lexicon = lexicon
        self._lexicon_error = None

    def _require_lexicon(self) -> None:
        if self._lexicon_error is not None:
            raise UserLexiconError(self._lexicon_error)


def _restore(
    name: str,
    split: str,
    overwrite: bool,
    scorer: Callable[..., dict[str, Any]] | None,
    saved: bytes,
) -> Dekomp:
    return Dekomp(name, split=split, overwrite=overwrite, scorer=scorer).from_bytes(saved)
