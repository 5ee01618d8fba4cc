"""The pickles of release 0.1.0 look for these two classes here."""

from ..userlex.table import UserLexicon
from ..userlex.table import UserRow as Row

__all__ = ["Row", "UserLexicon"]
