"""Congruences, and the methods of a finite semigroup that make them."""

from __future__ import annotations

import functools
import operator
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, cast

from .._support.checks import describe, one_of, pairs_in
from .._support.limits import gathered, require_memory
from .._support.progress import tracked
from .._support.sequences import OnDemand
from .._support.units import format_count
from ..diagrams.diagram import PICKLE_VERSION, Diagram, check_pickle_version, diagram_bytes
from ..diagrams.foreign import native
from ..diagrams.lists import DiagramList
from ..semigroups.ideals import IdealOf
from ..semigroups.labels import MadeLabel
from ..semigroups.structure import Structure
from .holders import Holder, made, member, structure_of

if TYPE_CHECKING:
    from ..arrays.kinds import Parts
    from .finite import FiniteSemigroup

__all__ = ["Congruence"]

SIDES = ("two-sided", "left", "right")


def _engine() -> Any:
    from ..semigroups.cayley import congruences

    return congruences


class Congruence:
    """An equivalence on a finite semigroup that multiplication respects.

    It is a left congruence if a ~ b implies sa ~ sb, a right one if a ~ b implies as ~ bs, and
    two-sided if both hold. Get one from ``S.congruence(pairs)`` or ``S.congruences()``.

    ``c <= d`` says that every pair of `c` is a pair of `d`. ``c | d`` is their join, and ``c & d``
    their meet. ``(a, b) in c`` is the same as :meth:`related`.

    >>> S = JonesMonoid(4)
    >>> e1, e2, e3 = S.generators()
    >>> c = S.congruence([(e1, e2)])
    >>> c
    <Rees congruence on JonesMonoid(4) with 2 classes, by an ideal of 13 elements>
    >>> S.congruence([(e1, e2)], side="left") < c
    True
    """

    _semigroup: FiniteSemigroup
    _side: str
    _labels: Parts

    def __init__(
        self, semigroup: FiniteSemigroup, pairs: Iterable[Any], side: str = "two-sided"
    ) -> None:
        if isinstance(side, Diagram):
            raise TypeError("expected a list of pairs such as [(a, b)], found two diagrams")
        self._semigroup = semigroup
        self._side = one_of(side, SIDES, "the side")
        if isinstance(ideal := native(pairs), Holder):
            from ..semigroups.tabled.making import rees_labels

            self._labels = rees_labels(structure_of(semigroup), _checked_ideal(semigroup, ideal))
            return
        ends = _ends(semigroup, pairs)
        graphs = self._graphs
        joined = graphs.numbers(ends).reshape(-1, 2)
        start = _engine().trivial(graphs.size)
        self._labels = _engine().closed(graphs.backend, graphs.side(side), start, joined)

    @property
    def _graphs(self) -> Any:
        return structure_of(self._semigroup).cayley

    @property
    def semigroup(self) -> FiniteSemigroup:
        """The semigroup that it is a congruence on.

        >>> JonesMonoid(3).congruences()[0].semigroup
        JonesMonoid(3)
        """
        return self._semigroup

    @property
    def side(self) -> str:
        """The kind of congruence that it was made as: "two-sided", "left" or "right".

        >>> JonesMonoid(3).congruence([], side="left").side
        'left'
        """
        return self._side

    def count_classes(self) -> int:
        """The number of classes. For a two-sided congruence it is the size of the quotient.

        >>> [c.count_classes() for c in JonesMonoid(3).congruences()]
        [5, 3, 3, 2, 1]
        """
        return int((self._labels == _engine().trivial(len(self._labels))).sum())

    def classes(self) -> list[list[Diagram]]:
        """The classes, as lists. They and their members are in the order of the least words.

        >>> [len(found) for found in JonesMonoid(3).congruences()[1].classes()]
        [1, 2, 2]
        """
        size = len(self._labels)
        require_memory(
            size * (200 + diagram_bytes(self._semigroup.degree)), f"{format_count(size)} diagrams"
        )
        by_label: dict[int, list[Diagram]] = {}
        for start in tracked(range(0, size, 2**16), "listing classes"):
            part = slice(start, start + 2**16)
            for label, a in zip(
                self._labels[part].tolist(), self._graphs.elements(part), strict=True
            ):
                by_label.setdefault(label, []).append(a)
        return list(by_label.values())

    def _label(self, a: Diagram) -> int:
        return int(self._labels[self._graphs.number(member(self._semigroup, a))])

    def class_of(self, a: Diagram) -> list[Diagram]:
        """The list of the elements that are related to `a`.

        >>> S = JonesMonoid(3)
        >>> S.congruences()[-2].class_of(S.identity())
        [Diagram([[1, -1], [2, -2], [3, -3]])]
        """
        return DiagramList(self._graphs.elements(self._labels == self._label(a)))

    def related(self, a: Diagram, b: Diagram) -> bool:
        """Whether the elements `a` and `b` of the semigroup are in the same class.

        >>> e1, e2 = JonesMonoid(3).generators()
        >>> JonesMonoid(3).congruence([(e1, e2)]).related(e1, e1 * e2)
        True
        """
        return self._label(a) == self._label(b)

    def generating_pairs(self) -> list[tuple[Diagram, Diagram]]:
        """Pairs that generate it as a congruence of its side. They need not be the fewest.

        >>> S = JonesMonoid(4)
        >>> all(S.congruence(c.generating_pairs()) == c for c in S.congruences())
        True
        """
        graphs = self._graphs
        pairs = _engine().generating_pairs(graphs.backend, graphs.side(self._side), self._labels)
        return list(zip(*map(graphs.elements, pairs.T), strict=True))

    def _ideal(self) -> Parts | None:
        return _engine().rees_ideal(self._graphs.side(self._side), self._labels)

    def is_rees(self) -> bool:
        """Whether one class is an ideal, and every other class is a single element.

        For a one-sided congruence the ideal is of that side. So the trivial congruence is a Rees
        congruence exactly when the semigroup has a zero.

        >>> [c.is_rees() for c in JonesMonoid(3).congruences()]
        [False, False, False, True, True]
        """
        return self._ideal() is not None

    def __contains__(self, pair: object) -> bool:
        if not (isinstance(pair, tuple | list) and len(pair) == 2):
            return False
        return all(a in self._semigroup for a in pair) and self.related(*pair)

    def _aligned(self, other: Congruence) -> Parts:
        """The other's labels, in our numbering. Equal semigroups may number differently."""
        if other._graphs is self._graphs:
            return other._labels
        if other._semigroup != self._semigroup:
            raise ValueError(
                f"expected congruences on one semigroup, found {self._semigroup!r} and "
                f"{other._semigroup!r}"
            )
        return _engine().relabelled(other._labels[self._graphs.numbers_in(other._graphs)])

    def _combined(self, other: Congruence, labels: Parts) -> Congruence:
        if len(sides := {self._side, other._side} - {"two-sided"}) > 1:
            raise ValueError("expected congruences of one side, found a left and a right one")
        return _holding(self._semigroup, labels, sides.pop() if sides else "two-sided")

    def __or__(self, other: Congruence) -> Congruence:
        if not isinstance(other, Congruence):
            return NotImplemented
        joined = _engine().join(self._graphs.backend, self._labels, self._aligned(other))
        return self._combined(other, joined)

    def __and__(self, other: Congruence) -> Congruence:
        if not isinstance(other, Congruence):
            return NotImplemented
        return self._combined(other, _engine().meet(self._labels, self._aligned(other)))

    def __le__(self, other: Congruence) -> bool:
        if not isinstance(other, Congruence):
            return NotImplemented
        theirs = self._aligned(other)
        return bool((theirs[self._labels] == theirs).all())

    def __lt__(self, other: Congruence) -> bool:
        if not isinstance(other, Congruence):
            return NotImplemented
        return self <= other and self.count_classes() > other.count_classes()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Congruence):
            return NotImplemented
        alike = other._graphs is self._graphs or other._semigroup == self._semigroup
        return alike and bool((self._labels == self._aligned(other)).all())

    @functools.cached_property
    def _hash(self) -> int:
        return _engine().fingerprint(self._graphs, self._labels)

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (PICKLE_VERSION, self._semigroup, self.generating_pairs(), self._side)

    def __repr__(self) -> str:
        count = self.count_classes()
        ideal = self._ideal()
        kind = "congruence" if self._side == "two-sided" else f"{self._side} congruence"
        where = f"on {self._semigroup!r} with {count:,} {'classes' if count > 1 else 'class'}"
        if count in (1, len(self._labels)):
            name = "universal" if count == 1 else "trivial"
            return f"<{name} {kind} {where}, {'not a' if ideal is None else 'a'} Rees congruence>"
        if ideal is None:
            return f"<{kind} {where}, not a Rees congruence>"
        return f"<Rees {kind} {where}, by an ideal of {len(ideal):,} elements>"


def _ends(semigroup: FiniteSemigroup, pairs: Any) -> list[Diagram]:
    """The members of some pairs in turn. One pair may stand by itself."""
    given = gathered(pairs_in(pairs, "a list of pairs of elements"), "pairs", 200)
    if len(given) == 2 and all(isinstance(native(a), Diagram) or a in semigroup for a in given):
        given = [given]
    for pair in given:
        if not (isinstance(pair, Sequence) and len(pair) == 2):
            raise TypeError(f"expected a pair of elements, found {describe(pair)}")
    return [member(semigroup, a) for pair in given for a in pair]


def _checked_ideal(semigroup: Any, ideal: Any) -> Structure:
    """The structure of a semigroup that is a two-sided ideal of another."""
    whole = structure_of(semigroup)
    part = structure_of(ideal)
    if part.has_twists and ideal.is_finite():  # an ideal of a finite twisted semigroup
        generators = ideal.generators()
        is_inside = all(a in semigroup for a in generators)
    else:
        is_inside = ideal <= semigroup
        generators = is_inside and (
            part.ideal_generators() if isinstance(part, IdealOf) else part.semigroup_generators()
        )
    if not is_inside:
        raise ValueError(f"expected an ideal of {semigroup!r}, found {ideal!r}, which is not in it")
    if semigroup.ideal(generators).cardinality() != part.cardinality():
        raise ValueError(
            f"expected an ideal of {whole.label.title()}, found {ideal!r}, which is not closed "
            "under products with it; ideal(elements) is the least that is"
        )
    return part


def _holding(semigroup: Any, labels: Parts, side: str = "two-sided") -> Congruence:
    congruence = object.__new__(Congruence)
    congruence._semigroup = semigroup
    congruence._labels = labels
    congruence._side = side
    return congruence


def _unpickle(version: int, semigroup: FiniteSemigroup, pairs: Any, side: str) -> Congruence:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return Congruence(semigroup, pairs, side)


class Congruences(Holder):
    def congruence(self, pairs: Iterable[Any], side: str = "two-sided") -> Congruence:
        """The least congruence in which some pairs of elements are related.

        It costs the Cayley graphs, which are kept, and about one pass over them.

        Parameters
        ----------
        pairs : iterable of pairs of elements, dict or ideal
            A dict relates each key to its value. An ideal gives its :meth:`rees_congruence`.
        side : {"two-sided", "left", "right"}
            "left" means that a ~ b implies sa ~ sb, and "right" that it implies as ~ bs.

        Returns
        -------
        Congruence

        See Also
        --------
        congruences, Congruence

        Examples
        --------
        >>> S = JonesMonoid(6)
        >>> e1, e2, e3, e4, e5 = S.generators()
        >>> S.congruence([(e1 * e3, e1 * e4)]).count_classes()
        27
        """
        return Congruence(cast("FiniteSemigroup", self), pairs, side)

    def rees_congruence(self, ideal: Any) -> Congruence:
        """The congruence in which an `ideal` is one class, and every other element is alone.

        ``S / ideal`` is the quotient by it, for which the ideal need not be listed.

        >>> S = JonesMonoid(5)
        >>> S.rees_congruence(S.ideal(rank=1))
        <Rees congruence on JonesMonoid(5) with 18 classes, by an ideal of 25 elements>
        """
        if not isinstance(native(ideal), Holder):
            raise TypeError(f"expected an ideal such as S.ideal(rank=2), found {describe(ideal)}")
        return self.congruence(ideal)

    def __truediv__(self, divisor: Any) -> Any:
        """The quotient by a two-sided congruence, or by an ideal."""
        from ..semigroups.tabled import making

        divisor = native(divisor)
        if isinstance(divisor, Holder):
            quotient = making.rees_quotient(self._structure, _checked_ideal(self, divisor))
        elif not isinstance(divisor, Congruence):
            raise TypeError(
                f"expected a congruence or an ideal to divide by, found {describe(divisor)}"
            )
        elif divisor.side != "two-sided":
            raise ValueError(f"expected a two-sided congruence, found a {divisor.side} one")
        else:
            labels = _holding(self, divisor._labels)._aligned(divisor)
            name = f" / <congruence with {divisor.count_classes():,} classes>"
            label = MadeLabel(self._structure.label, name, r"/{\sim}", True)
            quotient = making.quotient(self._structure, labels, label)
        quotient.law.owner = made(quotient, self, operator.truediv, self, divisor)
        return quotient.law.owner

    def congruences(self, side: str = "two-sided") -> Sequence[Congruence]:
        """All the congruences of a `side`, from the one with most classes to the one with fewest.

        Each two-sided one costs a few passes over the Cayley graphs. Their number is not known in
        advance, and may be huge, so a long search shows a count and stops before the memory runs
        out. The "left" and the "right" ones are found by the low-index search of the optional
        package ``libsemigroups-pybind11``, and are far more.

        See Also
        --------
        congruence, congruence_lattice

        Examples
        --------
        >>> found = MotzkinMonoid(4).congruences()
        >>> len(found), found[-2]
        (11, <Rees congruence on MotzkinMonoid(4) with 2 classes, by an ideal of 322 elements>)
        """
        if one_of(side, SIDES, "the side") != "two-sided":
            from ..semigroups.cayley.one_sided import one_sided

            stored = one_sided(self._structure.cayley, self._structure.is_monoid, side)
            return OnDemand(
                len(stored),
                lambda k: _holding(self, stored[k].astype("int32"), side),
                "congruences",
            )
        lattice = self._structure.congruences
        return OnDemand(
            len(lattice.stored), lambda k: _holding(self, lattice.labels(k)), "congruences"
        )

    def congruence_lattice(self) -> Any:
        """The Hasse diagram of the two-sided congruences, as a ``networkx.DiGraph``.

        The vertices are the :meth:`congruences`. As in :meth:`d_order` the edges point down, from
        each congruence to those that lie just below it. :func:`draw` and :func:`to_tikz` show it.

        See Also
        --------
        congruences

        Examples
        --------
        >>> lattice = JonesMonoid(3).congruence_lattice()
        >>> lattice.number_of_nodes(), lattice.number_of_edges()
        (5, 5)
        """
        from .._support.graphs import DiGraph

        lattice = self._structure.congruences
        graph = DiGraph()
        size = len(lattice.stored) * (4 * self._structure.cardinality() + 1000) + 400 * len(
            lattice.covers
        )
        require_memory(size, f"a lattice of {len(lattice.stored):,} congruences")
        vertices = list(tracked(self.congruences(), "making congruences"))
        graph.add_nodes_from(vertices)
        graph.add_edges_from((vertices[upper], vertices[lower]) for upper, lower in lattice.covers)
        return graph
