"""The acyclic orientations of a square grid (OEIS A080690), by the Potts transfer matrix.

They are counted by the chromatic polynomial at Q = -1, up to sign. That polynomial is the sum over
all sets of edges of (-1)^edges Q^components. In the planar partition algebra with the parameter Q,
an edge across a row is 1 - b_i, and an edge up to the next row is p_i - 1.
"""

import numpy as np

import planar_monoids as pm


def acyclic_orientations(n, Q=-1):
    algebra = pm.TwistedAlgebra(pm.PlanarPartitionMonoid(n), Q)
    module = algebra.cell_module(0)
    across = [algebra(f"1 - b{i}") for i in range(1, n)]
    upwards = [algebra(f"p{i} - 1") for i in range(1, n + 1)]
    # A state says which vertices of the last row are connected. At first none are.
    components = np.array([len(half.blocks) for half in module.basis()], object)
    state = np.where(components == n, 1, 0)
    for edge in across + (upwards + across) * (n - 1):
        state = module.act(edge, state)
    return abs(sum(state * Q**components))


if __name__ == "__main__":
    for n in range(2, 11, 2):
        print(f"{n} x {n}: {acyclic_orientations(n)}")
