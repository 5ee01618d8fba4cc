"""Builds just enough of the assets to analyse a few words."""
