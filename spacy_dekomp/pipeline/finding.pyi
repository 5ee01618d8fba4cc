from collections.abc import Callable, Iterable, Sequence
from typing import Generic, TypeVar

from spacy.tokens import Doc, Token

from ..analysis.values import Reading

class TokenValues:
    text: str
    stored: str | None
    lemma: str
    full_lemma: str
    is_phrase: bool
    record_name: str | None
    def __init__(
        self,
        text: str,
        stored: str | None,
        lemma: str,
        full_lemma: str | None,
        parts: Sequence[str],
        terms: Sequence[str],
    ) -> None: ...

class ValueCache:
    stored_settings: str
    cache: object
    def __init__(self, stored_settings: str, cache_bytes: int) -> None: ...
    def remember(self, orth: int, text: str, reading: Reading) -> bool: ...

_Cache = TypeVar("_Cache", bound=ValueCache)

class Finder(Generic[_Cache]):
    recorded: object
    names: object
    def __init__(
        self,
        decode: Callable[[str, str], TokenValues],
        under: Callable[[str | None], _Cache],
        cache_bytes: int,
    ) -> None: ...
    def put(self, orth: int, values: TokenValues) -> None: ...
    def values(self, token: Token) -> TokenValues: ...
    def parts(self, token: Token) -> list[str]: ...
    def vocabulary(self, doc: Doc, offset: int) -> _Cache: ...
    def terms_of_tokens(self, tokens: Iterable[Token]) -> list[str]: ...
    def terms_of_doc(self, doc: Doc) -> list[str]: ...
