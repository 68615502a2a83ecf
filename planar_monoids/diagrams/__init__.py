"""Elements: diagrams, twisted diagrams, words, and their notations."""

# It enters itself in `rows.py`, so that `Diagram` can make one.
from . import rectangular as rectangular
