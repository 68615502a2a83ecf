"""Green's relations from their definition, in plain Python, to check the orbits against."""

import functools

from planar_monoids import Diagram
from planar_monoids.theory.algorithms import strong_components


class CayleyRelations:
    """In any semigroup, the R-, L- and D-classes are strong components of its Cayley graphs."""

    def __init__(self, elements, generators):
        self._elements, self._generators = elements, generators
        self._classes = functools.cache(self._find_classes)

    def _find_classes(self, relation):
        right, left = Diagram.__mul__, lambda x, a: a * x
        actions = {"R": [right], "L": [left]}.get(relation, [right, left])
        components = strong_components(self._elements, self._generators, *actions)
        return {a: component for component in components for a in component}

    def key(self, a, relation):
        """A value that two elements share exactly when they are related."""
        return tuple(self._classes(part)[a][0] for part in ("RL" if relation == "H" else relation))

    def members(self, a, relation):
        if relation == "H":
            return [b for b in self._classes("R")[a] if self.key(b, "L") == self.key(a, "L")]
        return self._classes(relation)[a]
