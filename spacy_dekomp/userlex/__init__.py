"""A user's own words: reading their table, and compiling it to a layer over the bundle."""
