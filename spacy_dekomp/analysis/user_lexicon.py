"""The pickles of release 0.1.0 look for these two classes here."""

from ..userlex.rows import UserRow as Row
from ..userlex.table import UserLexicon

__all__ = ["Row", "UserLexicon"]
