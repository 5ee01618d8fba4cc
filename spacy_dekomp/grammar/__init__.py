"""Readers and compilers for the files under assets/. Nothing here knows German."""
