"""Finds each word's class in the sources. `scripts.import_lexicon` runs these steps in order."""
