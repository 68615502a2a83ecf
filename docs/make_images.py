"""Draw the pictures in the README and the manual: ``python docs/make_images.py``."""

import doctest
from pathlib import Path

import matplotlib.pyplot as plt

import planar_monoids as pm
from planar_monoids.families import FAMILIES
from planar_monoids.monoids.ranges import monoids_of
from planar_monoids.paper.figures import ALPHA, BETA, GAMMA

HERE = Path(__file__).parent
GALLERY = {
    "product_graph(a, b)": pm.product_graph(ALPHA, BETA),
    "classify(a)": pm.classify(pm.MotzkinMonoid(12).random_element(2, seed=4)),
    "fibre(a)": pm.fibre(pm.descend_fully(pm.Diagram.identity(4))),
    "BrauerMonoid(4).d_classes()": pm.BrauerMonoid(4).d_classes(),
}


def save(ax, name):
    ax.figure.savefig(HERE / "images" / f"{name}.png", dpi=90)
    plt.close(ax.figure)


def tutorial():
    """Each picture is the one that the tutorial's own code makes."""
    names = {}
    count = 0
    for example in doctest.DocTestParser().get_examples((HERE / "tutorial.md").read_text("utf-8")):
        exec(example.source, names)
        if "ax" in names:
            save(names.pop("ax"), f"tutorial-{(count := count + 1)}")


def features(a):
    """The kinds of block in a diagram, and whether it has a crossing."""
    kinds = {(sum(p > 0 for p in block), sum(p < 0 for p in block)) for block in a.blocks}
    return not a.is_planar(), a.rank > 1, len(kinds), a != a.star()


def families():
    """A member that shows much of what its family allows, and then the generators."""
    for name, family in FAMILIES.items():
        small, large = monoids_of(f"{name}-3" if family.has_modulus else name, [3, 6])
        small = monoids_of(f"{name}-3", 4)[0] if family.has_modulus else small
        typical = max(large.random_elements(200, seed=0), key=features)
        panels = {"an element": typical, "the generators": list(small.generators())}
        save(pm.draw(panels, columns=2), f"family-{name}")


save(pm.draw(GALLERY, columns=2), "gallery")
save(pm.draw([GAMMA, pm.classify(GAMMA)], columns=1), "gamma")
save(pm.draw(pm.BrauerMonoid(4).congruence_lattice()), "lattice")
tutorial()
families()
