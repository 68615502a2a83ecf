"""The ground state of the open Temperley-Lieb chain counts symmetric alternating sign matrices.

The Hamiltonian is the sum of 1 - e_i at the parameter 1. On the module of rank 0 it kills one
vector. With its least entry scaled to 1, the entries add up to 1, 3, 26, 646, ... (OEIS A005156).
"""

import scipy.sparse.linalg

import planar_monoids as pm


def hamiltonian(sites):
    algebra = pm.TwistedAlgebra(pm.JonesMonoid(sites), 1)
    return algebra.cell_module(0), sum(1 - e for e in algebra.generators())


for sites in range(2, 11, 2):
    module, H = hamiltonian(sites)
    [state] = module.matrix(H).nullspace()
    print(f"{sites} sites: the entries add up to {sum(state) / min(state)}")

# The same matrix in floating point serves far longer chains.
module, H = hamiltonian(18)
matrix = module.matrix(H, format="scipy")
ground, gap = sorted(scipy.sparse.linalg.eigs(matrix, k=2, which="SR")[0].real)
print(f"18 sites: {module.dimension():,} rows, {matrix.nnz:,} entries, and the gap {gap:.6f}")
