"""Learns the choice of readings in context. `scripts.train_context` runs it."""
