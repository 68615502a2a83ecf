"""What the six families of Section 3.1 share: each is all the diagrams with some kinds of block."""
