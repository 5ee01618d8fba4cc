"""The runtime: finds the readings of a word in the bundle. It imports no spaCy."""
