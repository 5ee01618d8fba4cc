"""Tokens that are more than plain letters, one shape a file."""
