"""The errors that bad input raises. Each message names its cause."""


class DekompError(ValueError):
    """Base of every error that this package raises for bad input."""


class GrammarError(DekompError):
    """A file under assets/ is wrong; the message starts with its name and line."""


class BundleError(DekompError):
    """The compiled bundle is missing, damaged or of another format version."""


class UserLexiconError(DekompError):
    """A user lexicon cannot be read; the message names the line."""
