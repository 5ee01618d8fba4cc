"""The spaCy components. Nothing is imported here, because every `Language` loads this package."""
