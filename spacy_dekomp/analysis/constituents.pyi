from .values import Analysis, Reading, Span

SPLITS: tuple[str, ...]

class Constituent:
    lemma: str
    span: Span
    children: tuple[Constituent, ...]
    opaque: bool
    def split(self, mode: str) -> list[Constituent]: ...
    def closed(self) -> Constituent: ...

def constituents(analysis: Analysis) -> Constituent: ...
def constituents_of(reading: Reading) -> Constituent: ...
