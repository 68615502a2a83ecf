"""Drawing uses nothing up, and every option either changes a picture or warns."""

import warnings

import pytest

import planar_monoids as pm
from planar_monoids._support.display import OPTIONS

J = pm.JonesMonoid(3)
a, b = J.generators()
SUBJECTS = {
    "diagram": a,
    "twisted diagram": pm.TwistedDiagram(1, a),
    "product": a.compose(a),
    "product graph": pm.product_graph(a, b),
    "interface graph": pm.interface_graph(a),
    "classification": pm.classify(a),
    "fibre": pm.fibre(a),
    "egg-box": J.egg_box(1),
    "large egg-box": pm.JonesMonoid(9).egg_box(1),
    "D-classes": J.d_classes(),
    "order": J.d_order(),
    "lattice": J.congruence_lattice(),
    "half": pm.TwistedAlgebra(J).cell_module(1).basis()[0],
    "half with a tableau": pm.TwistedAlgebra(pm.BrauerMonoid(3)).cell_module(1).basis()[0],
    "sum": pm.TwistedAlgebra(J).jones_wenzl(),
    "list": [a, b],
    "dict": {"a": a, "b": b},
    "word": J.word("e1 e2"),
    "relation": J.presentation(named=True)[0],
    "row": pm.Row(a, "=", b),
    "unequal rows": pm.Diagram([[1, 2], [3, -1]], shape=(3, 1)),
    "Cayley graph": J.cayley_digraph(),
    "Graham-Houghton graph": J.graham_houghton_graph(rank=1),
    "Bratteli diagram": pm.TwistedAlgebra(J).bratteli_diagram(),
    "listing": pm.JonesMonoid(2).elements(),
}
VALUES = {
    "labels": ["x", "y", "z"],
    "highlight": [1],
    "titles": ["p", "q"],
    "columns": 1,
    "colour": "teal",
    "width": "3cm",
    "scale": 0.5,
    "legend": False,
    "result": False,
}
#: A picture is drawn in one of these ways in any case, so it need only differ in another.
CHOICES = {"dots": [True, False], "frame": [True, False], "show": ["diagrams", "words", "nothing"]}
#: These subjects are drawn so in any case.
ALREADY = {
    ("interface graph", "interface"),
    *(("classification", x) for x in ("interface", "by_kind")),
}


@pytest.mark.parametrize("option", OPTIONS)
@pytest.mark.parametrize("name", SUBJECTS)
def test_an_option_works_or_says_that_it_does_not(name, option):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            values = CHOICES.get(option, [VALUES.get(option, True)])
            pictures = {pm.to_tikz(SUBJECTS[name], **{option: value}) for value in values}
        except ValueError as error:
            assert "expected" in str(error) and option in ("highlight", "labels")
            return
        except TypeError as error:
            assert "equal rows" in str(error) and name == "unequal rows"
            return
    warned = any(f"option {option} has no effect" in str(w.message) for w in caught)
    works = pictures != {pm.to_tikz(SUBJECTS[name])} or (name, option) in ALREADY
    assert works != warned


@pytest.mark.parametrize(
    "make", [J.idempotents, J.twisted().idempotents, pm.TwistedAlgebra(J).basis]
)
def test_drawing_leaves_a_listing_as_it_was(make):
    listing = make()
    assert pm.to_tikz(listing) == pm.to_tikz(listing) == pm.to_tikz(list(make()))
    next(listing)
    pm.to_tikz([listing])
    assert list(listing) == list(make())[1:]
    with pytest.warns(UserWarning, match="has been used up"):
        pm.to_tikz(listing)


def test_the_d_classes_are_drawn_whole_however_many_were_used():
    boxes = J.d_classes()
    first = pm.to_tikz(boxes)
    assert len(list(boxes)) == 2 and pm.to_tikz(boxes) == first
