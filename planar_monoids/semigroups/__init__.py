"""The structure of any finite semigroup of diagrams, without listing its elements.

From generators, the method is that of East, Egri-Nagy, Mitchell and Péresse, *Computing finite
semigroups* (arXiv:1510.01868), on the integer arrays of `arrays.partitions`.
"""
