"""One file for each command. Each imports spaCy late or never, for that is slow to load."""
