"""Word structure, as the build and the runtime both need it: signs, rules and the bracketer."""
