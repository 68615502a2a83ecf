"""Draw the pictures in the README and the manual: ``python docs/make_images.py``."""

import re
from pathlib import Path

import matplotlib.pyplot as plt
from _extensions.pictures import DRAWS, pictures

import planar_monoids as pm
from planar_monoids.families import FAMILIES
from planar_monoids.monoids.ranges import monoids_of

HERE = Path(__file__).parent


def save(ax, name):
    ax.figure.savefig(HERE / "images" / f"{name}.png", dpi=90)
    plt.close(ax.figure)


def illustrate(page):
    """The k-th picture that the page's own examples make is NAME-k.svg."""
    text = page.read_text("utf-8")
    if not DRAWS.search(text):
        return
    names = {}
    blocks = re.findall(r"```pycon\n(.*?)```", text, re.DOTALL)
    made = (picture for block in blocks for picture in pictures(block, names))
    for k, picture in enumerate(made, 1):
        (HERE / "images" / f"{page.stem}-{k}.svg").write_text(picture, "utf-8")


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


for page in [HERE.parent / "README.md", *HERE.glob("*.md")]:
    illustrate(page)
families()
