"""Presentations as text, on a paper's own generators."""

import itertools

import pytest

import planar_monoids as pm
from planar_monoids import Diagram

J = pm.JonesMonoid(3)
HOOKS = {"x": "e1", "y": "e2"}
JONES = ["x^2 = x", "yy = y", "xyx = x", "yxy = y"]


@pytest.mark.parametrize(
    ("relations", "generators", "why"),
    [
        (["x^2 = x = xy"], HOOKS, "relation 0 does not hold .*: x is .*, and x y is"),
        (["x^2 = x"], {"x": "e1"}, "do not generate"),
        (JONES[:2], HOOKS, "no chain of relations links x with y"),
        ("e1 e1 = e1, e2 e2 e1 = e2 e1", None, "no relation applies to a power of e2"),
        (JONES[2:], HOOKS, "integer weights"),
        (JONES, HOOKS | {"z": "e1"}, "no relation applies to a power of z"),
        pytest.param(
            ["x^3 = x^2", "y^2 = y", "xyx = x^2", "yxy = y"],
            HOOKS,
            r"define \d+ elements where it has 5",
            marks=pytest.mark.full,
        ),
    ],
)
def test_false_says_why(relations, generators, why):
    with pytest.warns(UserWarning, match=why):
        assert J.is_presented_by(relations, generators) is False


def test_a_fault_names_its_relation():
    with pytest.raises(pm.ParseError, match=r"relation 1, line 1, column 6: .* x, y, found 'z'"):
        J.is_presented_by(["xx = x", "yy = z"], HOOKS)
    with pytest.raises(TypeError, match="relation 0 to be text such as"):
        J.is_presented_by(["xx"], HOOKS)


@pytest.mark.full
@pytest.mark.filterwarnings("error")
def test_true_in_every_form():
    assert J.is_presented_by(JONES, HOOKS) and J.is_presented_by("; ".join(JONES), HOOKS)
    assert J.is_presented_by([*JONES, "z = x"], HOOKS | {"z": J("e1")})
    assert J.is_presented_by(J.presentation(named=True), {"e2": "e2", "e1": "e1"})
    assert J.is_presented_by(str(J.presentation(named=True)))
    assert J.is_presented_by(J.presentation(), J.generators())
    twice = pm.Monoid({"x": J("e1"), "z": J("e1"), "y": J("e2")})
    assert twice.is_presented_by([*JONES, ("z", "x")])


def run_of(letter, count):
    return [f"{letter}{i}" for i in range(1, count + 1)]


def singular_brauer_letters(n):
    """One for each ordered pair of points, so that each projection has two names."""
    for i, j in itertools.permutations(range(1, n + 1), 2):
        others = ([k, -k] for k in range(1, n + 1) if k not in (i, j))
        yield Diagram([[i, j], [-i, -j], *others])


def published(n):
    """Each presentation of libsemigroups, with its semigroup and what its letters stand for."""
    hooks, swaps, merges, lefts, rights = (run_of(letter, n - 1) for letter in "esblr")
    gaps = run_of("p", n)
    P = pm.PartitionMonoid(n)
    in_p = list(map(P, swaps))
    block = Diagram([[1, 2, -3], [3, -1, -2]]) @ Diagram.identity(n - 3)
    return {
        "temperley_lieb_monoid_Eas21": (pm.JonesMonoid(n), hooks),
        "motzkin_monoid_PHL13": (pm.MotzkinMonoid(n), hooks + lefts + rights),
        "brauer_monoid_KM07": (pm.BrauerMonoid(n), swaps + hooks),
        "partial_brauer_monoid_KM07": (pm.PartialBrauerMonoid(n), swaps + hooks + gaps),
        "partition_monoid_HR05": (P, swaps + merges + gaps),
        "partition_monoid_Eas11": (P, ["s1", " ".join(swaps), "p1", "b1"]),
        "symmetric_inverse_monoid_Sol04": (pm.RookMonoid(n), [*in_p, "p1"]),
        "uniform_block_bijection_monoid_Fit03": (pm.UniformBlockBijectionMonoid(n), [*in_p, "b1"]),
        "dual_symmetric_inverse_monoid_EEF07": (pm.DualSymmetricInverseMonoid(n), [*in_p, block]),
        "singular_brauer_monoid_MM07": (
            pm.BrauerMonoid(n).ideal(rank=n - 2),
            list(singular_brauer_letters(n)),
        ),
    }


@pytest.mark.full
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("n", [4, 5])
@pytest.mark.parametrize("name", published(4))
def test_the_examples_of_libsemigroups(name, n):
    from libsemigroups_pybind11.presentation import examples

    S, letters = published(n)[name]
    rules = [" ".join(f"x{k}" for k in word) or "1" for word in getattr(examples, name)(n).rules]
    relations = [f"{u} = {v}" for u, v in zip(rules[::2], rules[1::2], strict=True)]
    assert S.is_presented_by(relations, {f"x{k}": a for k, a in enumerate(letters)})


@pytest.mark.full
@pytest.mark.parametrize("named", [False, True])
def test_a_monoid_with_two_names_for_a_generator_has_its_own_presentation(named):
    e1, e2 = pm.JonesMonoid(3).generators()
    S = pm.Monoid({"a": e1, "b": e1, "c": e2})
    assert S.is_presented_by(S.presentation(named=named))
