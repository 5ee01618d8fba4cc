"""Takes German words apart."""
