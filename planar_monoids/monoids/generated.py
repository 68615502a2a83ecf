"""Semigroups and monoids given by generators."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar

from .._support.checks import describe, instance, iterable, natural
from .._support.limits import bounded_list
from ..diagrams.diagram import PICKLE_VERSION, Diagram, check_pickle_version
from ..diagrams.foreign import native
from ..diagrams.twisted import TwistedDiagram
from ..families.partial_jones import PartialJones
from ..kernel.backends import choose_backend
from ..semigroups.breadth_first import InWordOrder
from ..semigroups.generated import Generated
from ..semigroups.structure import Recipe, Structure
from ..semigroups.tabled.elements import AbstractElement, law_of
from .base import Monoid, Semigroup, argument, as_set
from .finite import FiniteMonoid, FiniteSemigroup
from .holders import holder_of

__all__ = ["GeneratedMonoid", "GeneratedSemigroup", "PartialJonesMonoid"]

_Generators = Iterable[Diagram] | Mapping[str, Diagram] | Diagram
_Element = Diagram | TwistedDiagram | AbstractElement


def _listed(given: Any, alone: bool) -> list[Any]:
    """Beside other arguments a semigroup stands for its generators, and alone for its elements."""
    given = native(given)
    if isinstance(given, _Element):
        return [given]
    if isinstance(given, Semigroup) and not (alone and given.is_finite()):
        return list(as_set(given).semigroup_generators())
    return bounded_list(iterable(given, "a list of diagrams"), "generators")


def _has_names(given: Any) -> bool:
    """A dict whose keys are diagrams is only a collection of those."""
    return isinstance(given, Mapping) and any(isinstance(key, str) for key in given)


def _generated(
    kind: type[Generated], arguments: Sequence[Any], degree: int | None, backend: str
) -> Structure:
    """The structure for the arguments of a constructor, checked."""
    names: list[str] = []
    if any(map(_has_names, arguments)):
        if len(arguments) > 1:
            raise TypeError("expected one dict of named generators, found more arguments beside it")
        names = list(arguments[0])
        arguments = [list(arguments[0].values())]
    listed = (a for given in arguments for a in _listed(given, len(arguments) == 1))
    generators: list[Any] = [
        a if isinstance(a, _Element) else instance(a, Diagram) for a in map(native, listed)
    ]
    degrees = {a.degree for a in generators}
    if degree is not None:
        degrees.add(natural(degree, "the degree"))
    if not (degrees or kind.is_monoid):
        raise ValueError("expected at least one generator, found an empty list")
    if len(degrees) != 1:
        described = f"degrees {sorted(degrees)}" if degrees else "no generator and no degree"
        raise ValueError(f"expected generators of one degree, found {described}")
    backend = backend if backend == "auto" else choose_backend(backend)
    if all(isinstance(a, Diagram) for a in generators):
        return kind(generators, degrees.pop(), backend, names)
    structure = _of_other_elements(generators, kind.is_monoid, names)
    given = dict(zip(names, generators, strict=True)) if names else generators
    maker: Any = Monoid if kind.is_monoid else Semigroup
    structure.recipe = Recipe(functools.partial(maker, given))
    return structure


def _of_other_elements(generators: list[Any], is_monoid: bool, names: list[str]) -> Structure:
    """What twisted diagrams generate, or the elements of an abstract semigroup."""
    from ..semigroups.tabled.laws import NONE
    from ..semigroups.tabled.structure import Tabled
    from ..semigroups.twists.reached import GeneratedTwists

    first = generators[0]
    for a in generators:
        if type(a) is not type(first) and not (
            isinstance(a, Diagram) and isinstance(first, Diagram)
        ):
            raise TypeError(
                f"expected generators of one kind, found {describe(first)} and {describe(a)}"
            )
    if isinstance(first, TwistedDiagram):
        return GeneratedTwists(generators, first.degree, is_monoid, names)
    law = law_of(first)
    codes = law.codes(generators).tolist()
    if NONE in codes:
        other = law_of(generators[codes.index(NONE)]).owner
        raise ValueError(
            f"expected elements of one semigroup, found those of {law.owner!r} and {other!r}"
        )
    if is_monoid and law.one is None:
        raise ValueError(f"expected elements of a monoid, found those of {law.owner!r}")
    return Tabled.generated_by(law, codes, is_monoid, names)


class GeneratedSemigroup(FiniteSemigroup):
    """The products of one or more of some diagrams. No identity is added.

    A dict gives the generators names, such as x or e1, for :meth:`word`; without one they are g1,
    g2, and so on. A repeated generator is dropped, and a second name for it is read as the first.
    Without names, making or reading a word then gives a warning, since its letters are positions in
    :meth:`generators`.

    Questions are answered from the orbits of half diagrams, and no element is listed. They cost
    about 0.2 microseconds for each R-class and generator, and what is found is kept. A question
    about a high rank explores no lower one. `backend` is "compiled" or "numpy".

    >>> S = GeneratedSemigroup([Diagram([[1, -2], [2, -3], [3], [-1]])])
    >>> S.cardinality(), S.is_regular(), S.count_classes("D")
    (3, False, 3)
    """

    _holds: ClassVar[Any] = Generated

    _structure: Generated

    def __init__(self, generators: _Generators, *more: Any, backend: str = "auto") -> None:
        self._hold(_generated(Generated, [generators, *more], None, backend))

    def _hold(self, structure: Any) -> None:
        """Only the generators tell which class it is of, and they may be read only once."""
        self._structure = structure
        if not structure.has_diagrams:
            self.__class__ = holder_of(structure)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle_semigroup, (PICKLE_VERSION, self._structure.as_given())


class GeneratedMonoid(GeneratedSemigroup, FiniteMonoid):
    """The monoid generated by some diagrams. The `degree` is needed only if there are none.

    It costs what a :class:`GeneratedSemigroup` does. Iteration gives the first 262,144 elements in
    the order of their least words, and then the rest by D-class.

    >>> S = GeneratedMonoid([Diagram([[1, -2], [2, -1]]), Diagram([[1], [-1], [2, -2]])])
    >>> S.cardinality(), S.count_idempotents(), S.is_inverse()
    (7, 4, True)
    """

    _holds: ClassVar[Any] = InWordOrder

    def __init__(
        self,
        generators: _Generators,
        *more: Any,
        degree: int | None = None,
        backend: str = "auto",
    ) -> None:
        if len(more) == 1 and degree is None and not isinstance(more[0], _Element | Iterable):
            degree, more = more[0], ()  # the degree may come second, without its name
        self._hold(_generated(InWordOrder, [generators, *more], degree, backend))

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (PICKLE_VERSION, self._structure.as_given(), self.degree)


class PartialJonesMonoid(GeneratedMonoid):
    """The Jones diagrams of a `degree` n, with any of their blocks broken into singletons.

    The generators are those of :class:`JonesMonoid`, and then the n that leave i and -i as
    singletons, from left to right.

    >>> [PartialJonesMonoid(n).count_idempotents() for n in range(5)]
    [1, 2, 7, 24, 103]
    """

    _holds = PartialJones

    def __init__(self, degree: int | None = None, *, n: int | None = None) -> None:
        self._structure = PartialJones(argument(n, degree))

    def __reduce__(self) -> tuple[Any, ...]:
        return PartialJonesMonoid, (self.degree,)


def _unpickle(version: int, generators: _Generators, degree: int) -> GeneratedMonoid:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return GeneratedMonoid(generators, degree)


def _unpickle_semigroup(version: int, generators: _Generators) -> GeneratedSemigroup:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return GeneratedSemigroup(generators)
