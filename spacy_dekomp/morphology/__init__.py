"""From a lemma and its types to its allomorphs. The build and user lexicons both call it."""
