"""Algorithms 3, 4 and 5: a sum over all pairs of words. See docs/pairs.md."""
