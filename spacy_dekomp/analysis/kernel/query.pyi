from typing import Any

class Alphabet:
    def __init__(self, letters: str, respellings: list[Any]) -> None: ...
    def plain_case(self, word: str) -> int: ...
    def word(self, written: str, case: int) -> Query: ...
    def modifier(self, written: str, case: int) -> Query: ...

class Query:
    written: str
    text: str
    case: int
    is_modifier: bool
    has_rare_site: bool
