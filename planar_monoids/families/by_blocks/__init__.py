"""The block families, of Section 3.1: each is all the diagrams with some kinds of block."""
