"""What every semigroup of diagrams offers, finite or twisted."""

from __future__ import annotations

import functools
import numbers
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from .._support.checks import describe, in_order, integer, natural, optional_rank
from .._support.display import Displayed
from .._support.limits import gathered, require_degree, require_memory
from .._support.progress import tracked
from .._support.units import format_count
from ..diagrams.diagram import Diagram, diagram_bytes
from ..diagrams.foreign import native
from ..diagrams.lists import DiagramList, Diagrams
from ..diagrams.notation.files import parse_element
from ..diagrams.twisted import TwistedDiagram
from ..errors import TooLargeError
from ..semigroups.breadth_first import InWordOrder
from ..semigroups.d_class import DClass
from ..semigroups.egg_boxes import MAX_CLASS, EggBox
from ..semigroups.generated import Generated
from ..semigroups.structure import Structure
from ..words.alphabets import has_numbered_name
from ..words.values import Word, of_semigroup
from .counts import Counting
from .holders import HOLDERS, as_element, holding, member
from .iterators import Call, Listing
from .other_names import advice
from .spelling import Spelling, own_spelling, warn_of_repeats
from .streams import Streaming

if TYPE_CHECKING:
    from .finite import FiniteMonoid, FiniteSemigroup
    from .with_twists import WithTwists

__all__ = ["Monoid", "Semigroup"]

E = TypeVar("E", Diagram, TwistedDiagram)
#: What a lazy listing holds for each point of a diagram.
_LISTING_BYTES = 600


def spelling_of(semigroup: Semigroup[Any]) -> Spelling:
    return semigroup._spelling


def as_set(semigroup: Semigroup[Any]) -> Structure:
    return semigroup._as_set


def ideal_generators(
    semigroup: Semigroup[Any], arguments: Sequence[Any], has_bound: bool
) -> list[Any]:
    """The elements that `ideal` was given, singly or in a list, in place of a bound on the rank."""
    given = list(map(native, arguments))
    is_list = len(given) == 1 and isinstance(given[0], Iterable)
    if is_list and not isinstance(given[0], str | TwistedDiagram):
        given = gathered(given[0], "elements", 100 + 16 * semigroup.degree)
    if bool(given) == has_bound:
        raise ValueError(f"expected some elements or rank=, found {'both' if given else 'neither'}")
    if given and isinstance(given[0], numbers.Integral):
        raise TypeError(f"expected diagrams, found a number; write ideal(rank={given[0]})")
    return [member(semigroup, a) for a in given]


def argument(n: Any, degree: Any, excess: int = 0) -> int:
    """The n of a family, from `n` or from the `degree`, which is greater by `excess`."""
    if (n is None) == (degree is None):
        described = "neither" if n is None else "both"
        raise TypeError(f"expected either n or the degree, found {described}")
    if n is None:
        return natural(degree, "the degree", excess) - excess
    return natural(n, "n")


class Semigroup(Counting, Streaming[E], Displayed, ABC):
    """The base class of all the semigroups. They compare as sets of elements, hash and pickle.

    As in GAP, ``Semigroup(a, b)`` or ``Semigroup([a, b])`` is the semigroup that some diagrams
    generate, which is a :class:`GeneratedSemigroup`. Twisted diagrams generate a
    :class:`TwistedSubsemigroup`, and the elements of an :class:`AbstractSemigroup` another of
    those.

    >>> Semigroup(JonesMonoid(3).generators()).cardinality()
    4
    """

    #: The kind of structure that a class holds, if it makes its own.
    _holds: ClassVar[Any]

    def __new__(cls, *arguments: Any, **options: Any) -> Any:
        """A base class makes the generated semigroup or monoid, which then reads the arguments."""
        if cls.__module__.startswith(__package__) and not hasattr(cls, "_holds"):
            return object.__new__(HOLDERS[InWordOrder if issubclass(cls, Monoid) else Generated])
        return object.__new__(cls)

    if not TYPE_CHECKING:  # a type checker would take any name for an attribute

        def __getattr__(self, name):
            if hasattr(type(self), name):  # a property failed, and this hides its error
                return object.__getattribute__(self, name)
            hint = "" if name.startswith("_") else advice(name, dir(self))
            raise AttributeError(f"{type(self).__name__} has no attribute {name!r}{hint}")

    @property
    def degree(self) -> int:
        """The degree of the elements, which is the number of points in each of their rows.

        >>> JonesMonoid(4).degree, RookPartitionMonoid(4).degree
        (4, 5)
        """
        return self._structure.degree

    @abstractmethod
    def untwisted(self) -> FiniteSemigroup:
        """The finite semigroup of the underlying diagrams. A finite semigroup gives itself.

        >>> KauffmanMonoid(4).ideal(rank=2).untwisted()
        JonesMonoid(4).ideal(rank=2)
        """

    @abstractmethod
    def _with_twists(self) -> WithTwists: ...

    def twisted(self, *, at_most: int | None = None, modulo: int | None = None) -> Any:
        """The twisted semigroup, of the pairs (i, a) in which i counts floating components.

        Its product is that of :class:`TwistedDiagram`, and it is a :class:`TwistedSemigroup`. A
        twisted semigroup gives itself. With either option, the result is instead a finite
        :class:`AbstractSemigroup`.

        Parameters
        ----------
        at_most : int, optional
            Truncate it: keep the twists up to this one, and adjoin a zero for any product that
            passes it.
        modulo : int, optional
            Take the twists modulo this number. No zero is adjoined.

        Examples
        --------
        >>> BrauerMonoid(3).twisted().count_idempotents()
        7
        >>> len(JonesMonoid(4).twisted(at_most=1)), len(JonesMonoid(4).twisted(modulo=2))
        (29, 28)
        """
        return self._with_twists().twisted(at_most=at_most, modulo=modulo)

    @abstractmethod
    def __contains__(self, element: object) -> bool: ...

    @abstractmethod
    def cardinality(self, rank: int | None = None) -> Any:
        """The number of elements, or of those of one `rank`. It is ``math.inf`` if there is no end.

        No element is listed. Unlike ``len``, it has no limit on the size of the answer.

        >>> JonesMonoid(40).cardinality(), JonesMonoid(4).cardinality(rank=2)
        (2622127042276492108820, 9)
        """

    @abstractmethod
    def _elements(self, rank: int | None) -> Iterator[E]: ...

    @abstractmethod
    def generators(self) -> tuple[E, ...]:
        """A tuple of elements that generate it. In a monoid, the identity is the product of none.

        The letters of a word are positions in this tuple. For a generated semigroup it is the list
        that was given, without repeats. For a family, the docstring of the class says what they are
        and in which order. They need not be the fewest that would serve.

        >>> JonesMonoid(3).generators()
        (Diagram([[1, 2], [3, -3], [-1, -2]]), Diagram([[1, -1], [2, 3], [-2, -3]]))
        """

    @abstractmethod
    def _word(self, a: E, shortest: bool) -> tuple[int, ...]: ...

    @abstractmethod
    def _at(self, index: int) -> E: ...

    @abstractmethod
    def _d_class(self, a: E) -> DClass[E]:
        """That of an element."""

    def _class(self, a: E, relation: str) -> list[E]:
        a = member(self, a)
        d_class = self._d_class(a)
        size = d_class.size // d_class.count(relation)
        if size > MAX_CLASS:
            raise TooLargeError(
                f"expected a class of at most {MAX_CLASS:,} elements, found {format_count(size)}; "
                "egg_box(a) makes the cells of a D-class on demand"
            )
        return DiagramList(d_class.class_of(a, relation))

    @abstractmethod
    def egg_box(self, which: E | int | None = None, *, rank: int | None = None) -> EggBox:
        """The :class:`EggBox` of a D-class, which is the class laid out as a grid.

        `which` is an element of the class. Or give the `rank`, if only one class has that rank.

        >>> JonesMonoid(4).egg_box(rank=2)
        <egg-box of rank 2: 3 x 3 H-classes of size 1>
        """

    def is_finite(self) -> bool:
        """Whether it has finitely many elements. A twisted one has only if no twist is above 0.

        >>> JonesMonoid(3).is_finite(), KauffmanMonoid(3).is_finite()
        (True, False)
        """
        return True

    def _slice(self, places: range) -> Sequence[E]:
        count = (places[-1] - places[0]) // places.step + 1 if places else 0
        require_memory(count * diagram_bytes(self.degree), f"{format_count(count)} diagrams")
        return Diagrams(map(self._at, tracked(places, "finding elements")))

    def elements(self, rank: int | None = None) -> Iterator[E]:
        """An iterator over the elements, or over those of one `rank`.

        It makes each element when it is reached. In a twisted semigroup they come in order of
        twist, and without end.

        See Also
        --------
        element_batches, random_elements, cardinality

        Examples
        --------
        >>> list(JonesMonoid(2).elements())
        [Diagram([[1, 2], [-1, -2]]), Diagram([[1, -1], [2, -2]])]
        """
        require_degree(self.degree, _LISTING_BYTES)
        return self._listing(self._elements, "elements", rank)

    def _listing(
        self, source: Callable[[int | None], Iterable[Any]], what: str, rank: int | None
    ) -> Iterator[Any]:
        rank = optional_rank(rank)
        call = Call(self, what, {"rank": rank})
        return Listing(lambda: source(rank), what, call, self._structure.lister.starts_at_once)

    @functools.cached_property
    def _spelling(self) -> Spelling:
        return own_spelling(self._structure)

    def generator_names(self) -> tuple[str, ...]:
        """The names of the :meth:`generators`, in their order. Names count from 1, as in papers.

        A family has e for a hook pair, s for a swap, p for a gap, b for a merge, and l and r for
        the shifts; the glossary has the rest. The loop of a twisted semigroup is c. Generators that
        were given in a dict have its keys, and any others are g1, g2, and so on.

        >>> BrauerMonoid(3).generator_names(), KauffmanMonoid(3).generator_names()
        (('e1', 'e2', 's1', 's2'), ('e1', 'e2', 'c'))
        """
        return self._spelling.alphabet.names

    def __call__(self, word: str | Word | E) -> E:
        """The element that a `word` in the :meth:`generator_names` stands for.

        It may be written as ``e1 e2``, ``e_1e_2``, ``e_{10}`` or ``e₁e₂``, with brackets, powers,
        stars and 1, as in :func:`check_identity`. An ideal also reads the names of its semigroup.
        A diagram, or text that is one, is only checked to be an element.

        >>> S = KauffmanMonoid(3)
        >>> S("e_1 e_2 e_1") == S("e1"), S("(e1 e2)^* e1^2").twist
        (True, 2)
        """
        if isinstance(word, Word):
            word = str(word)
        if isinstance(word, list | tuple):
            raise TypeError(
                f"expected a word as text, found {describe(word)}; evaluate takes positions, and "
                "Diagram takes blocks"
            )
        return member(
            self, self._coerced(self._read(word) if isinstance(word, str) else native(word))
        )

    def _coerced(self, thing: Any) -> Any:
        """The element that something stands for, or else the thing itself."""
        return thing

    @property
    def _source(self) -> Semigroup[Any] | None:
        """The semigroup whose names it reads, if its generators have none of their own."""
        structure = self._structure
        if structure.has_names:
            return None
        return holding(structure.ambient) if structure.ambient else structure.recipe.source

    def _read(self, text: str) -> Any:
        if "," in text or "|" in text:
            return parse_element(text)
        # An ideal's own generators are g1, g2, and so on, and are found only if they are meant.
        if self._source is not None and not has_numbered_name(text):
            return self._source._read(text)
        return self._evaluated(text)

    def _evaluated(self, text: str) -> Any:
        return self._spelling.element(text)

    def word(self, a: E | str, shortest: bool = False) -> Word:
        """A :class:`Word` for the element `a`, as :meth:`factorise` finds it; or from text.

        Text keeps its letters, with powers and stars written out. With `shortest`, the result is a
        word of the least length for the element, or for the one that the text stands for.

        See Also
        --------
        factorise, generator_names

        Examples
        --------
        >>> S = JonesMonoid(4)
        >>> S.word(S("e3 e1 e1 e2 e3")), S.word("(e1 e2)^2"), S.word("(e1 e2)^2", shortest=True)
        (e1 e3, e1 e2 e1 e2, e1 e2)
        """
        if isinstance(a, str | Word) and not shortest:
            return of_semigroup(self._spelling.word(str(a)), self)
        return of_semigroup(Word(self.factorise(self(a), shortest), self.generator_names()), self)

    def factorise(self, a: E, shortest: bool = False) -> tuple[int, ...]:
        """A word for an element: a tuple of positions in :meth:`generators`, counted from 0.

        :meth:`word` gives the same in the generators' names. The block families write a word down
        with no search. For Jones, Kauffman and planar partitions it is in Jones normal form, and no
        word is shorter.

        Parameters
        ----------
        a : diagram
        shortest : bool
            Give a word that is as short as any. That may cost the Cayley graphs.

        See Also
        --------
        word, evaluate

        Examples
        --------
        >>> e1, e2, e3 = JonesMonoid(4).generators()
        >>> JonesMonoid(4).factorise(e3 * e1 * e1 * e2 * e3)
        (0, 2)
        """
        return self._word(member(self, a), bool(shortest))

    def evaluate(self, word: Iterable[int] | str) -> E:
        """The element that a `word` stands for.

        A word is a sequence of positions in :meth:`generators`, counted from 0. This is the inverse
        of :meth:`factorise`. To write a word as papers do, from 1, call the semigroup: ``S("e1
        e2")``.

        >>> JonesMonoid(3).evaluate([0, 1])
        Diagram([[1, 2], [3, -1], [-2, -3]])
        """
        if isinstance(word, str):
            return self(word)
        word = in_order(word, "a word, as positions of generators")
        letters = [integer(letter, "a letter") for letter in gathered(word, "letters", 16)]
        count = self._count_generators()
        for place, letter in enumerate(letters):
            if not 0 <= letter < count:
                raise ValueError(
                    f"expected positions among the {count} generators of {self!r}, "
                    f"counted from 0; found {letter} at place {place}"
                )
        if not (letters or self._structure.is_monoid):
            raise ValueError(f"expected a word with a diagram in it, as {self!r} is not a monoid")
        warn_of_repeats(self._structure)
        return self._product(letters)

    def _count_generators(self) -> int:
        return self._structure.count_generators()

    def _product(self, letters: Sequence[int]) -> Any:
        return self._structure.evaluate(letters)[0]

    def projections(self, rank: int | None = None) -> Iterator[E]:
        """The elements with ``x * x == x == x.star()``, or those of one rank, lazily.

        See Also
        --------
        count_projections, idempotents

        Examples
        --------
        >>> list(JonesMonoid(2).projections())
        [Diagram([[1, 2], [-1, -2]]), Diagram([[1, -1], [2, -2]])]
        """
        require_degree(self.degree, _LISTING_BYTES)
        listing = self._structure.lister.projections
        twisted = self._twisted
        return self._listing(lambda r: self._as_elements(listing(r, twisted)), "projections", rank)

    def idempotents(self, rank: int | None = None) -> Iterator[E]:
        """The idempotents, or those of one rank, lazily.

        The planar families are listed through the fibres of D, and the others as products of
        two projections. It takes a few microseconds each; :meth:`idempotent_batches` is faster.

        See Also
        --------
        count_idempotents, projections, random_idempotents

        References
        ----------
        Dolinka et al., *Enumeration of idempotents in planar diagram monoids*, Sections 2 and 3.

        Examples
        --------
        >>> list(KauffmanMonoid(2).idempotents())
        [TwistedDiagram(0, Diagram([[1, -1], [2, -2]]))]
        """
        require_degree(self.degree, 2 * _LISTING_BYTES)
        listing = self._structure.lister.idempotents
        twisted = self._twisted
        return self._listing(lambda r: self._as_elements(listing(r, twisted)), "idempotents", rank)

    def count_projections(self, rank: int | None = None) -> int:
        """The number of :meth:`projections`, or of those of one rank.

        >>> PartitionMonoid(3).count_projections(), PartitionMonoid(3).twisted().count_projections()
        (22, 5)
        """
        if self._twisted:
            return self._structure.count_twisted_projections(optional_rank(rank))
        return self._structure.count_projections(optional_rank(rank))

    def is_star_closed(self) -> bool:
        """Whether the semigroup contains ``a.star()`` with each `a`.

        >>> JonesMonoid(4).is_star_closed()
        True
        """
        return self._structure.is_star_closed()

    def r_class(self, a: E) -> list[E]:
        """The R-class of `a`: a list of the elements `b` with aS¹ = bS¹.

        >>> S = JonesMonoid(3)
        >>> S.r_class(S.generators()[0])
        [Diagram([[1, 2], [3, -3], [-1, -2]]), Diagram([[1, 2], [3, -1], [-2, -3]])]
        """
        return self._class(a, "R")

    def l_class(self, a: E) -> list[E]:
        """The L-class of `a`: a list of the elements `b` with S¹a = S¹b.

        >>> S = JonesMonoid(3)
        >>> S.l_class(S.generators()[0])
        [Diagram([[1, 2], [3, -3], [-1, -2]]), Diagram([[1, -3], [2, 3], [-1, -2]])]
        """
        return self._class(a, "L")

    def h_class(self, a: E) -> list[E]:
        """The H-class of `a`: a list of the elements that are both R- and L-related to it.

        >>> S = BrauerMonoid(3)
        >>> len(S.h_class(S.identity()))
        6
        """
        return self._class(a, "H")

    def d_class(self, a: E) -> list[E]:
        """The D-class of `a`: a list of the elements `b` with S¹aS¹ = S¹bS¹.

        In a block family, those are the elements of the same rank.

        See Also
        --------
        egg_box, r_class, l_class, h_class

        Examples
        --------
        >>> S = JonesMonoid(4)
        >>> len(S.d_class(S.generators()[0]))
        9
        """
        return self._class(a, "D")

    def graham_houghton_graph(
        self, which: E | int | None = None, *, rank: int | None = None
    ) -> Any:
        """The graph of the idempotents in the D-class of an element, or in that of a rank.

        It is the :meth:`EggBox.graham_houghton_graph` of ``egg_box(which, rank=rank)``.

        >>> JonesMonoid(4).graham_houghton_graph(rank=2).number_of_edges()
        7
        """
        return self.egg_box(which, rank=rank).graham_houghton_graph()

    def satisfies(self, identity: str) -> bool:
        """Whether an identity holds for all values of its variables.

        The identity is written as for :func:`check_identity`, which also finds the counterexample.
        The answer is proved either way, in a twisted semigroup too.

        Raises
        ------
        TooLargeError
            If there are over 10¹² cases, and a few random ones do not refute it.

        See Also
        --------
        check_identity, find_counterexample

        Examples
        --------
        >>> JonesMonoid(5).satisfies("x^3 = x^2"), JonesMonoid(50).satisfies("xy = yx")
        (True, False)
        """
        from ..searching.identities.search import satisfies

        return satisfies(self._structure, self._twisted, identity)

    def __iter__(self) -> Iterator[E]:
        return self.elements()

    def __bool__(self) -> bool:
        return True

    @property
    def _as_set(self) -> Structure:
        """The structure that has just its elements."""
        return self._structure

    def __le__(self, other: Semigroup[Any]) -> bool:
        if not isinstance(other, Semigroup):
            return NotImplemented
        return other._as_set.includes(self._as_set)

    def __lt__(self, other: Semigroup[Any]) -> bool:
        if not isinstance(other, Semigroup):
            return NotImplemented
        return self <= other and not other <= self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Semigroup):
            return NotImplemented
        return self._as_set.has_same_elements(other._as_set)

    def __repr__(self) -> str:
        return self._structure.label.title(self._twisted)

    def _latex_(self) -> str:
        """What Sage's ``latex`` shows."""
        plain = self._structure.label.latex()
        return rf"{{{plain}}}^{{\tau}}" if self._twisted else plain

    def __hash__(self) -> int:
        """Nothing finer is both shared by equal semigroups and known without computing."""
        return hash(self.degree)


class Monoid(Semigroup[E]):
    """The base class of the semigroups that are given with the identity diagram.

    As in GAP, ``Monoid(a, b)`` or ``Monoid([a, b])`` is the monoid that some diagrams generate,
    which is a :class:`GeneratedMonoid`.

    >>> Monoid(*JonesMonoid(3).generators()) == JonesMonoid(3)
    True
    """

    @abstractmethod
    def untwisted(self) -> FiniteMonoid:
        """The finite monoid of the underlying diagrams. A finite monoid gives itself.

        >>> KauffmanMonoid(4).untwisted()
        JonesMonoid(4)
        """

    def identity(self) -> E:
        """The identity element, in which each point i is joined to -i.

        >>> JonesMonoid(2).identity()
        Diagram([[1, -1], [2, -2]])
        """
        return as_element(self, self._structure.identity())
