"""Learns the weights of the ranking and of the bracketing."""
