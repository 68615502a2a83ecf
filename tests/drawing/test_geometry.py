"""Where the ink goes: what touches, what crosses, and what stands beside what."""

import itertools

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest
from support import NON_PLANAR, PLANAR, example

import planar_monoids as pm
from planar_monoids import Diagram, Math
from planar_monoids.drawing.scene import Band, Dot, Image, Label, Region, Scene, Stroke
from planar_monoids.drawing.subjects import scene_of
from planar_monoids.paper import figures


def polyline(stroke, steps=12):
    t, p = np.linspace(0, 1, steps + 1)[:, None], np.array(stroke.points, complex)
    weights = ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3)
    return sum(w * p[k : len(p) - 3 + k : 3] for k, w in enumerate(weights)).T.ravel()


def clearance(scene):
    """The least distance between the ink of different blocks; 0 if two lines cross."""
    strokes = [item for item in scene.items if isinstance(item, Stroke) and item.block]
    lines = [(s.block, polyline(s)) for s in strokes]
    least = np.inf
    for (first, p), (second, q) in itertools.permutations(lines, 2):
        if first == second or p.real.min() > q.real.max() or q.real.min() > p.real.max():
            continue
        a, b, c, d = p[:-1, None], p[1:, None], q[None, :-1], q[None, 1:]
        side = [
            np.sign(((y - x).conj() * (z - x)).imag)
            for x, y, z in ((a, b, c), (a, b, d), (c, d, a), (c, d, b))
        ]
        if ((side[0] * side[1] < 0) & (side[2] * side[3] < 0)).any():
            return 0
        along = np.clip(((d - c).conj() * (a - c)).real / np.maximum(abs(d - c) ** 2, 1e-12), 0, 1)
        least = min(least, abs(c + along * (d - c) - a).min())
    return least


def drawn_blocks(scene):
    """The partition that a reader would see: the dots that the lines join."""
    dots = [item.points[0] for item in scene.items if isinstance(item, Dot)]
    graph = nx.empty_graph(dots)
    graph.add_edges_from(
        (s.points[0], s.points[-1]) for s in scene.items if isinstance(s, Stroke) and s.block
    )
    return Diagram(
        [int(p.real) * (1 if p.imag else -1) for p in c] for c in nx.connected_components(graph)
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "S", [pm.JonesMonoid(7), pm.MotzkinMonoid(4), pm.PlanarPartitionMonoid(4)], ids=repr
)
def test_no_small_planar_diagram_has_a_crossing(S):
    for a in S:
        scene = scene_of(a)
        assert clearance(scene) > 0.12 and drawn_blocks(scene) == a


@pytest.mark.slow
@pytest.mark.parametrize("family", PLANAR)
def test_no_random_planar_diagram_has_a_crossing(family):
    for n in range(8, 61, 4):
        for a in (family(n).random_element(seed=n), family(n).random_element(n // 4 * 2, seed=n)):
            assert clearance(scene_of(a)) > 0.1 and drawn_blocks(scene_of(a)) == a
            if family is not pm.PlanarPartitionMonoid:
                lines = [s for s in scene_of(pm.interface_graph(a)).items if isinstance(s, Stroke)]
                for side in (1, -1):
                    assert clearance(Scene(s for s in lines if side * sum(s.points).imag > 0)) > 0.1


@pytest.mark.parametrize("family", PLANAR)
def test_straight_lines_and_large_diagrams_have_no_crossing(family):
    for a in [*family(3), *family(14).random_elements(10, seed=0)]:
        scene = scene_of(a, straight=True)
        assert clearance(scene) > 0.05 and drawn_blocks(scene) == a
    for large in family(80).random_elements(4, seed=0):
        scene = scene_of(large, dots=True)
        assert clearance(scene) > 0.05 and drawn_blocks(scene) == large
        assert len(items(scene_of(large), Dot)) == sum(len(block) == 1 for block in large.blocks)


def test_deep_nesting_and_long_shifts():
    nest = [[i, 41 - i] for i in range(1, 21)] + [[-20 - i, -61 + i] for i in range(1, 21)]
    assert clearance(scene_of(Diagram(nest + [[40 + i, -i] for i in range(1, 21)]))) > 0.1


def test_the_check_sees_a_crossing_and_non_planar_diagrams_are_faithful():
    for a in pm.PartitionMonoid(3):
        assert (clearance(scene_of(a)) > 1e-6) == a.is_planar()
        assert drawn_blocks(scene_of(a)) == a


def items(scene, kind):
    return [item for item in scene.items if isinstance(item, kind)]


def crossings(scene):
    """Each place where two blocks cross, with the sine of the angle."""
    found = {}
    lines = [(s.block, polyline(s, 7)) for s in items(scene, Stroke) if s.block]
    for (first, p), (second, q) in itertools.combinations(lines, 2):
        a, u, c, v = p[:-1, None], np.diff(p)[:, None], q[None, :-1], np.diff(q)[None]
        with np.errstate(all="ignore"):
            turn = (u.conj() * v).imag
            s, t = ((c - a).conj() * v).imag / turn, ((c - a).conj() * u).imag / turn
            hit = (abs(turn) > 1e-9) & (abs(s - 0.5) < 0.5001) & (abs(t - 0.5) < 0.5001)
            for at, sine in zip((a + s * u)[hit], abs(turn / abs(u * v))[hit], strict=True):
                if first != second:
                    found[np.round(at, 2), frozenset((first, second))] = sine
    return found


TANGLED = [
    Diagram([[i, i - 7] for i in range(1, 7)]),
    Diagram([[i, i - 10] for i in range(1, 10)]),
    pm.BrauerMonoid(30).random_element(12, seed=1),
    *(family(n).random_element(seed=n) for family in NON_PLANAR for n in (6, 9, 14)),
    *pm.BrauerMonoid(9).random_elements(5, 7, seed=0),
]


@pytest.mark.parametrize("a", TANGLED, ids=lambda a: f"{a.degree}-{a.rank}")
def test_strings_cross_two_at_a_time_and_clearly(a):
    scene = scene_of(a)
    found, dots = crossings(scene), [dot.points[0] for dot in items(scene, Dot)]
    assert drawn_blocks(scene) == a and bool(found) != a.is_planar()
    assert all(sine > 0.1 for sine in found.values())
    assert all(abs(at - dot) > 0.25 for at, _ in found for dot in dots)
    strands = [s for s in items(scene, Stroke) if s.points[0].imag != s.points[-1].imag]
    among = crossings(Scene(strands))
    ends = [(s.points[0].real, s.points[-1].real) for s in strands]
    inversions = sum((i < k) != (j < m) for (i, j), (k, m) in itertools.combinations(ends, 2))
    assert len({pair for _, pair in among}) == inversions
    for (p, first), (q, second) in itertools.combinations(among, 2):
        assert abs(p - q) < 0.02 if first == second else abs(p - q) > 0.03 or not first & second


@pytest.mark.parametrize("a", [*TANGLED, *pm.PartitionMonoid(12).random_elements(9, seed=2)])
def test_strands_never_turn_back_and_a_block_meets_itself_only_at_its_points(a):
    scene = scene_of(a)
    lines, dots = items(scene, Stroke), np.array([dot.points[0] for dot in items(scene, Dot)])
    for line in (s for s in lines if s.points[0].imag != s.points[-1].imag):
        steps = np.diff(polyline(line))
        across = np.sign(line.points[-1].real - line.points[0].real)
        assert (steps.imag < 1e-9).all() and (steps.real * across > -1e-9).all()
    for first, second in itertools.combinations(lines, 2):
        if first.block == second.block:
            p, q = polyline(first, 40), polyline(second, 40)
            touching = p[abs(p[:, None] - q).min(axis=1) < 0.05]
            assert (abs(touching[:, None] - dots).min(axis=1) < 0.27).all()


def test_three_strands_do_not_share_a_point():
    found = [at for at, _ in crossings(scene_of(Diagram([[1, -3], [2, -2], [3, -1]])))]
    assert len(found) == 3 and all(abs(p - q) > 0.2 for p, q in itertools.combinations(found, 2))


def test_a_hook_is_the_same_in_every_diagram():
    planar, crossed = ([[1, 2], [-1, -2], [3, -3 - k], [4, -4 + k]] for k in (0, 1))
    hooks = (
        [s for s in items(scene_of(Diagram(x)), Stroke) if s.block == (-1, -2)]
        for x in (planar, crossed)
    )
    assert next(hooks) == next(hooks)


def test_an_egg_box_diagram_fits_a_page():
    for S in (
        pm.PartialJonesMonoid(5),
        pm.Semigroup(pm.PartitionMonoid(4).random_elements(2, 3, seed=3)),
    ):
        width, height = pm.draw(S.d_classes()).figure.get_size_inches()
        assert width < 6.5 and height < 9
    plt.close("all")


def test_strings_have_no_kink():
    for scene in map(scene_of, (figures.figure_1(), *TANGLED)):
        for stroke in (s for s in items(scene, Stroke) if s.block):
            steps = np.diff(polyline(stroke, 40))
            steps = steps[abs(steps) > 1e-7]
            assert abs(np.angle(steps[1:] / steps[:-1])).max() < 0.3


def test_a_colour_and_a_band_for_each_block():
    a = pm.BrauerMonoid(30).random_element(seed=0)
    scene = scene_of(a, by_block=True, shaded=True)
    colours = {s.block: s.colour for s in items(scene, Stroke)}
    assert len(set(colours.values())) == 30
    assert {band.block: band.colour for band in items(scene, Band)} == colours


def test_each_member_of_a_grid_has_its_own_frame():
    scene = scene_of(pm.JonesMonoid(4))
    frames = [Scene([s]).box for s in items(scene, Stroke) if not s.block]
    dots = [dot.points[0] for dot in items(scene, Dot)]
    inside = [sum(x < p.real < z and y < p.imag < w for p in dots) for x, y, z, w in frames]
    assert inside == [8] * 14


def test_the_egg_box_diagram_follows_the_order():
    S = pm.AnnularJonesMonoid(4)
    for thing in (S.d_classes(), S.d_order()):
        labels = sorted(items(scene_of(thing), Label), key=lambda label: -label.points[0].imag)
        assert [x.text.replace(r"\mathrm", "").replace("\\", "") for x in labels] == [
            "{rank} 4, {group} C_{4}",
            "{rank} 2, {group} C_{2}",
            "{rank} 0",
        ]
    S = pm.PartialJonesMonoid(4)
    edges = [
        s for s in items(scene_of(S.d_classes()), Stroke) if (s.colour, s.width) == ("grey", 0.05)
    ]
    assert len(edges) == S.d_order().number_of_edges()
    assert all(s.points[0].imag > s.points[-1].imag for s in edges)


def test_the_idempotent_stands_first_in_its_shaded_cell():
    scene = scene_of(pm.BrauerMonoid(3).egg_box(3))
    assert len(items(scene, Region)) == 1
    lines = [s for s in items(scene, Stroke) if s.block]
    lines.sort(key=lambda s: (-round(s.points[0].imag, 6), s.points[0].real))
    assert Diagram(s.block for s in lines[:3]) == Diagram.identity(3)


def test_a_huge_egg_box_is_one_image():
    [image] = items(scene_of(pm.JonesMonoid(14).egg_box(4)), Image)
    assert image.shades.shape == (1001, 1001) and image.shades.sum() == 226979


def test_loops_paths_and_the_middle_row():
    a = Diagram([[1], [2], [3], [4], [5], [-1, -2], [-3, -4], [-5]])
    b = Diagram([[1, 2], [3], [4], [5], [-1], [-2], [-3], [-4], [-5]])
    scene = scene_of(pm.product_graph(a, b))
    colours = {s.block: s.colour for s in items(scene, Stroke) if s.block}
    assert colours == {(-1, -2): "red", (1, 2): "red", (-3, -4): "purple"}
    marks = {s.colour: s.points[0] == s.points[-1] for s in items(scene, Stroke) if not s.block}
    assert marks == {"red": True, "purple": False}
    [middle] = {x.points[0].imag for x in items(scene, Label) if x.text.endswith("''")}
    assert sum(dot.points[0].imag == pytest.approx(middle) for dot in items(scene, Dot)) >= 5
    first = min(dot.points[0].real for dot in items(scene, Dot))
    places = [x.points[0].real - first for x in items(scene, Label) if x.text.endswith("''")]
    assert not any(0 <= place <= 4 for place in places)


def test_a_legend_stands_once_beside_its_panel():
    gamma = example("gamma")
    for things in ([gamma, pm.classify(gamma)], [pm.classify(gamma)] * 2):
        scene = scene_of(things, columns=1, width="20cm")
        [entry] = [label for label in items(scene, Label) if label.text == "cycle"]
        served = Scene(s for s in items(scene, Stroke) if s.block and s.colour != "black").box
        assert served.bottom - 1 < entry.points[0].imag < served.top + 1
        assert 0 < entry.points[0].real - served.right < 4
        assert len({round(dot.points[0].real, 6) for dot in items(scene, Dot)}) == gamma.degree


@pytest.mark.parametrize("figure", [figures.figure_2, figures.figure_4])
def test_a_diagrams_rows_are_nearer_each_other_than_its_graph(figure):
    graph, lower, upper = sorted(
        {round(dot.points[0].imag, 6) for dot in items(scene_of(figure()), Dot)}
    )
    assert lower - graph > 1.3 * (upper - lower)


def test_mathematics_and_text():
    a = Diagram.identity(2)
    assert r"{$\alpha_1$}" in pm.to_tikz(a, title=Math(r"$\alpha_1$"))
    assert r"\textsubscript{1}" in pm.to_tikz(a, title="α₁") and "U+" not in pm.to_tikz(
        a, title="α₁"
    )
    labels = items(scene_of(a, labels=[Math("x_1"), "x_1"]), Label)
    assert [label.math for label in labels] == [True, False] * 2
    for call in (
        lambda: Math("x}"),
        lambda: Math("a$b"),
        lambda: pm.draw(a, title=Math(r"\nosuch")),
    ):
        with pytest.raises(ValueError, match="expected"):
            call()


def test_plots_of_tables():
    table = pm.Table(("name", "kind"), {("_a", "x"): 1, ("*b", "x"): 2, (Math("c_1"), "y"): 3})
    ax = table.plot()
    assert not ax.lines and sorted(bar.get_height() for bar in ax.patches) == [1, 2, 3]
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["*b", "_a", "$c_1$"]
    ax.figure.canvas.draw()
    assert ax.get_legend().get_window_extent().x0 >= ax.get_window_extent().x1
    assert "\n*" not in table.to_latex() and "$c_1$" in table.to_latex()
    assert len(pm.count_table("jones", range(4), by="rank").plot().lines) == 4
    plt.close("all")
