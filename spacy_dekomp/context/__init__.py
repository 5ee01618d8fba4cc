"""Chooses among the readings of the words of a text, and completes words. It knows no spaCy."""
