"""Measures speed and memory beside other splitters."""
