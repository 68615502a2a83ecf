"""Whatever was asked before, an object gives the answers of a fresh one.

The kinds of object, their methods and the methods' parameters are all found by inspection. An
answer that is itself an object of this package is questioned in its turn.
"""

import functools
import inspect
import itertools
import sys
import warnings
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import networkx as nx
import numpy as np
import pytest
import sympy
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, rule, run_state_machine_as_test
from sympy.combinatorics import PermutationGroup

import planar_monoids as pm

#: Pictures are slow, and a presentation needs a peer.
NOT_ASKED = {"draw", "plot", "is_presented_by"}
#: Those that choose how to work out an answer stay at their defaults.
NOT_GIVEN = {"self", "backend", "method", "file", "progress", "client"}
SPECIAL = ["__getitem__", "__contains__", "__call__", "__iter__"]


class Element(NamedTuple):
    """An argument that stands for a product of generators, made without asking the subject."""

    letters: tuple[int, ...]


# High ranks come first, since what is found for them is replaced when a low one is asked for.
RANKS = st.sampled_from([3, 4, 2, 5, 1, 0])
ELEMENTS = st.lists(st.integers(0, 20), min_size=1, max_size=4).map(tuple).map(Element)
SMALL = st.integers(0, 3)
BY_NAME = {
    "rank": RANKS,
    "which": RANKS | ELEMENTS,
    "relation": st.sampled_from("RLHDJ"),
    "side": st.sampled_from(["left", "right"]),
    "word": st.lists(st.integers(0, 2), min_size=1, max_size=4).map(tuple),
    "pairs": st.lists(st.tuples(ELEMENTS, ELEMENTS), max_size=2).map(tuple),
    "identity": st.sampled_from(["x^3 = x^2", "xy = yx"]),
    "partition": st.sampled_from([(2, 1), (1,), (2,)]),
    "size": st.just(50),
    "kind": st.sampled_from(["trace", "unit", "natural"]),
    **dict.fromkeys(["twist", "seed", "count", "index"], SMALL),
    **dict.fromkeys(["a", "b", "x", "element", "value"], ELEMENTS),
}


def small(family):
    """A member of a family that has several ranks above half its degree, if one is small enough."""
    modulus = [2] * ("m" in inspect.signature(family.__init__).parameters)
    fitting = (n for n in (5, 4, 3, 2) if len(family(*modulus, n).untwisted()) < 1000)
    return functools.partial(family, *modulus, next(fitting))


@functools.cache
def roots():
    """For each kind of semigroup and algebra, a function that makes a fresh one."""
    classes = (getattr(pm, name) for name in pm.__all__)
    semigroups = [x for x in classes if isinstance(x, type) and issubclass(x, pm.Semigroup)]
    families = [x for x in semigroups if "n" in inspect.signature(x.__init__).parameters]
    makers = {family.__name__: small(family) for family in families}
    some = pm.MotzkinMonoid(5).random_elements(3, 4, seed=1) + pm.BrauerMonoid(5).random_elements(
        2, 3, seed=1
    )
    makers["generated monoid"] = lambda: pm.Monoid(some)
    makers["generated semigroup"] = lambda: pm.Semigroup(some)
    return makers


def algebra_of(S):
    return pm.TwistedAlgebra(
        S.untwisted() if isinstance(S, pm.Monoid) else pm.Monoid(S.generators()), 1
    )


KINDS = {"plain": lambda S: S, "twisted": lambda S: S.twisted(), "algebra": algebra_of}


def questions(subject, avoided):
    names = (name for name in dir(subject) if not name.startswith("_") or name in SPECIAL)
    return [name for name in names if name not in NOT_ASKED | avoided]


def arguments_for(method):
    """A parameter of an unknown name gets values of every sort, of which some will suit it."""
    required = {}
    optional = {}
    if method.__name__ == "congruences":  # the one-sided ones are millions
        return st.just({})
    for name, parameter in inspect.signature(method).parameters.items():
        is_single = parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY)
        if is_single and name not in NOT_GIVEN:
            unknown = st.booleans() if type(parameter.default) is bool else SMALL | ELEMENTS
            is_needed = parameter.default is parameter.empty or name in ("seed", "twist")
            (required if is_needed else optional)[name] = BY_NAME.get(name, unknown)
    return st.fixed_dictionaries(required, optional=optional)


def forget_everything():
    for name, module in list(sys.modules.items()):
        if name.startswith("planar_monoids."):
            for value in vars(module).values():
                if isinstance(value, functools._lru_cache_wrapper):
                    value.cache_clear()


def comparable(answer, depth=0):
    """Plain data that shows all of an answer, or its start if it is long."""
    inner = functools.partial(comparable, depth=depth + 1)
    if isinstance(answer, pm.EggBox):
        return answer.shape, inner(answer.cells), inner(answer.idempotents)
    if isinstance(answer, pm.Estimate):  # its memory rightly counts what is held already
        return answer.method, answer.refusal
    if isinstance(answer, nx.Graph):
        return inner(list(answer.nodes(data=True))), inner(list(answer.edges(data=True)))
    if isinstance(answer, np.ndarray | sympy.MatrixBase):
        return answer.tolist()
    if isinstance(answer, PermutationGroup):
        return answer.generators
    if isinstance(answer, Mapping):
        return inner(list(answer.items()))
    if isinstance(answer, Iterator | Sequence) and not isinstance(answer, str):
        return [inner(item) for item in itertools.islice(answer, 30 if depth < 2 else 4)]
    return repr(answer)


def can_be_questioned(answer):
    is_ours = type(answer).__module__.startswith("planar_monoids")
    is_plain = isinstance(answer, Iterator | Sequence | Mapping | pm.Diagram | pm.TwistedDiagram)
    # The methods of a graph are networkx's, and some change it.
    return is_ours and not (is_plain or isinstance(answer, nx.Graph))


class Questioning(RuleBasedStateMachine):
    """A path is the questions that lead from the first object to an answer."""

    def __init__(self, make):
        super().__init__()
        self.make = make
        self.subjects = {(): make()}
        twin = make()
        semigroup = getattr(twin, "monoid", twin)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self.generators = semigroup.generators()
        # With many D-classes there may be millions of congruences.
        self.is_wild = semigroup.untwisted().count_classes("D") > 8
        self.asked = []

    def value_of(self, argument):
        if isinstance(argument, Element):
            factors = (self.generators[k % len(self.generators)] for k in argument.letters)
            return functools.reduce(lambda x, y: x * y, factors)
        if isinstance(argument, tuple):
            return tuple(map(self.value_of, argument))
        return argument

    def answer(self, subject, question):
        name, arguments = question
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                found = getattr(subject, name)
                if inspect.ismethod(found):
                    return found(**{key: self.value_of(x) for key, x in arguments})
                return found
        except (ValueError, TypeError, ArithmeticError, IndexError) as error:
            return f"{type(error).__name__}: {error}"

    @rule(data=st.data())
    def ask(self, data):
        path = data.draw(st.just(()) | st.sampled_from(list(self.subjects)))
        subject = self.subjects[path]
        is_wild = self.is_wild or (path and isinstance(subject, pm.AbstractSemigroup))
        avoided = {"congruences", "congruence_lattice", "ideals"} if is_wild else set()
        name = data.draw(st.sampled_from(questions(subject, avoided)))
        method = getattr(type(subject), name, None)
        arguments = data.draw(arguments_for(method)) if inspect.isfunction(method) else {}
        question = name, tuple(arguments.items())
        answer = self.answer(subject, question)
        if can_be_questioned(answer):
            self.subjects[(*path, question)] = answer
        self.asked.append((path, question, comparable(answer)))

    def teardown(self):
        again = [comparable(self.answer(self.subjects[path], x)) for path, x, _ in self.asked]
        for (path, question, first), last in zip(self.asked, again, strict=True):
            forget_everything()
            fresh = functools.reduce(self.answer, (*path, question), self.make())
            assert first == last == comparable(fresh), (path, question)


MADE = {
    "truncated": lambda S: S.twisted(at_most=1),
    "quotient": lambda S: S / S.ideal(rank=1),
    "some twists": lambda S: S.twisted().idempotent_generated(),
}
CASES = [
    *itertools.product(roots(), KINDS),
    *itertools.product(["JonesMonoid", "BrauerMonoid"], MADE),
]


@pytest.mark.parametrize(("name", "kind"), CASES)
def test_no_answer_depends_on_earlier_questions(name, kind, request):
    runs = 8 if request.config.getoption("--slow") or request.config.getoption("--full") else 2
    run_state_machine_as_test(
        lambda: Questioning(lambda: (KINDS | MADE)[kind](roots()[name]())),
        settings=settings(max_examples=runs, stateful_step_count=25, phases=[Phase.generate]),
    )


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["plain", "twisted"])
@pytest.mark.parametrize("name", roots())
def test_a_high_rank_is_the_same_after_a_low_one(name, kind):
    """Each question that takes a rank, in the order that chance would seldom find."""
    machine = Questioning(lambda: KINDS[kind](roots()[name]()))
    S = machine.subjects[()]
    usual = {"relation": "R", "twist": 0, "seed": 0, "count": 2}
    asked = []
    for method_name in questions(S, set()):
        method = getattr(type(S), method_name, None)
        parameters = inspect.signature(method).parameters if inspect.isfunction(method) else ()
        if "rank" in parameters:
            asked.append((method_name, [item for item in usual.items() if item[0] in parameters]))

    def answers(rank):
        questions = ((method, [*given, ("rank", rank)]) for method, given in asked)
        return [comparable(machine.answer(S, question)) for question in questions]

    high = S.degree // 2 + 1
    # Some questions explore every rank, so each is first asked of an object of its own.
    first = []
    for method, given in asked:
        forget_everything()
        first.append(comparable(machine.answer(machine.make(), (method, [*given, ("rank", high)]))))
    answers(high)
    answers(high - 1)
    assert answers(high) == first
