"""Finite automata and context-free grammars. Nothing here knows a language."""
