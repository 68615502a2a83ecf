"""Finite semigroups that are held as their Cayley graphs: truncations, quotients and their kin.

A `Law` gives each element a code, and multiplies arrays of codes. A `Tabled` structure is what some
codes generate. Its D-classes and graphs answer the same engines as those of diagrams do.
"""
