"""Compiles the files under assets/ to the bundle."""
