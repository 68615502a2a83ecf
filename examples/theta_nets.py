"""Theta nets in the Temperley-Lieb category, against the formula of Kauffman and Lins.

The vertex V joins projectors on a and b strands to one on c strands, through m = (a + b - c)/2
nested cups. The net is the trace of V* V. It writes theta_net.png, the vertex for (1, 2, 1) as a
sum.
"""

import math

import sympy

import planar_monoids as pm

d = sympy.Symbol("d")
C = pm.DiagramCategory(pm.JonesMonoid, d)


def cups(a, b, c):
    m = (a + b - c) // 2
    return C.identity(a - m) @ C.cup(m) @ C.identity(b - m)


def vertex(a, b, c):
    return (C.jones_wenzl(a) @ C.jones_wenzl(b)) * cups(a, b, c) * C.jones_wenzl(c)


def theta(a, b, c):
    """Each projector is idempotent and occurs twice round the net, so once is enough."""
    middle = cups(a, b, c)
    return (
        middle.star() * ((C.jones_wenzl(a) @ C.jones_wenzl(b)) * middle) * C.jones_wenzl(c)
    ).trace()


def factorial(n):
    """The product of the quantum integers [1], ..., [n], where [2] is d."""
    return math.prod((sympy.chebyshevu(k, d / 2) for k in range(n)), start=sympy.S.One)


def formula(a, b, c):
    i, j, k = ((a + b + c) // 2 - x for x in (a, b, c))
    above = factorial(i + j + k + 1) * factorial(i) * factorial(j) * factorial(k)
    return above / (factorial(a) * factorial(b) * factorial(c))


if __name__ == "__main__":
    V = vertex(2, 2, 2)
    print("theta(2, 2, 2) =", sympy.factor((V.star() * V).trace()))
    nets = [(1, 1, 2), (2, 2, 2), (3, 3, 2), (4, 3, 3), (5, 5, 4), (6, 6, 6)]
    agreeing = sum(sympy.cancel(theta(*net) / formula(*net)) == 1 for net in nets)
    print(f"{agreeing} of {len(nets)} nets agree with the formula")
    vertex(1, 2, 1).draw().figure.savefig("theta_net.png")
