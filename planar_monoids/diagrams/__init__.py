"""Elements: diagrams, twisted diagrams, words, and their notations."""
