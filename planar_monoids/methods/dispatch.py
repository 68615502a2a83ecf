"""From a counting question and the user's options to a method, a back end and an answer."""

from __future__ import annotations

import dataclasses
import os
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .._support import machine
from .._support.checks import describe, natural
from .._support.progress import Progress
from .._support.units import format_duration, format_size, parse_size
from ..errors import TooLargeError
from ..kernel.backends import backends, choose_backend
from ..running.jobs import INTERPRETER, Estimate, Run, checked_client, warn_if_long
from ..theory.algorithms import Tally
from .explicit import BruteForce, Formula, Projections
from .fast import ClosedForm, Orbits, Pairs, Recurrence, Squaring, Transfer
from .polynomial import Polynomial
from .question import Method, Question

#: Fastest first.
METHODS: dict[str, Method] = {
    kind.name: kind()
    for kind in (
        ClosedForm,
        Transfer,
        Recurrence,
        Pairs,
        Formula,
        Orbits,
        Squaring,
        Projections,
        BruteForce,
    )
}
_OPTIONS = ("method", "backend", "workers", "progress", "checkpoint", "memory", "client")
#: Python methods cannot resume, so past this many seconds they warn.
_SLOW = 300
#: Past this many they refuse.
_HOPELESS = 86400


def applicable(question: Question) -> Iterator[Method]:
    """The methods that can answer a question, fastest first. It is lazy, as asking may be slow."""
    suited = (one for one in METHODS.values() if one.needs_diagrams == question.last.has_diagrams)
    return (method for method in suited if method.applies(question))


def installed(method: Method) -> list[str]:
    return [name for name in method.backends if name == "python" or name in backends()]


def _choose(question: Question, name: str, backend: str) -> tuple[Method, str]:
    for method in applicable(question):
        if name in ("auto", method.name) and (backend == "auto" or backend in method.backends):
            if "python" in method.backends:
                return method, "python"
            return method, choose_backend(question.last.backend if backend == "auto" else backend)
    # Nothing fits, so say whether the method or the back end is at fault.
    title = question.last.label.title(question.twisted)
    candidates = list(applicable(question))
    if name not in (names := ["auto", *(method.name for method in candidates)]):
        if name == "projections":
            why = "Algorithm 2 needs a monoid that is closed under star"
        elif isinstance(name, str) and name in (*METHODS, Polynomial.name):
            why = f"the method {name!r} does not apply to this count for {title}"
        else:
            why = f"there is no method {name!r}"
        names += [Polynomial.name] * (Polynomial.reach(question) is not None)
        raise ValueError(f"{why}; the methods that apply are {', '.join(names)}")
    candidates = [method for method in candidates if name in ("auto", method.name)]
    usable = dict.fromkeys(
        backend_name for method in candidates for backend_name in installed(method)
    )
    raise ValueError(
        f"the back end {backend!r} does not apply to the method {name!r} for {title}; "
        f"the back ends that apply are auto, {', '.join(usable)}"
    )


def _prepare(question: Question, options: dict[str, Any]) -> tuple[Method, Run]:
    """The method and the settings that a user's options come to, checked."""
    for unknown in options.keys() - _OPTIONS:
        raise TypeError(f"expected options among {', '.join(_OPTIONS)}; found {unknown!r}")
    name = options.get("method", "auto")
    is_polynomial = name == Polynomial.name and Polynomial.reach(question) is not None
    method, backend = _choose(
        question, "auto" if is_polynomial else name, options.get("backend", "auto")
    )
    workers = options.get("workers")
    checkpoint = options.get("checkpoint")
    memory = options.get("memory")
    client = options.get("client")
    if not method.is_sliced and (checkpoint is not None or client is not None):
        raise ValueError(
            "expected the method transfer or pairs for a checkpoint or a cluster, "
            f"found {method.name}"
        )
    if checkpoint is not None and not (
        isinstance(checkpoint, str | os.PathLike) and str(checkpoint)
    ):
        raise TypeError(f"expected a folder's path as the checkpoint, found {describe(checkpoint)}")
    run = Run(
        backend,
        machine.cores() if workers is None else min(natural(workers, "the workers", 1), 1024),
        options.get("progress"),
        None if checkpoint is None else Path(checkpoint).expanduser(),
        None if memory is None else parse_size(memory),
        checked_client(client),
        question.last.label.title(question.twisted),
    )
    # A checkpoint may be one of the count itself, and so must not be given another job.
    is_free = name == "auto" and checkpoint is None and method.name != ClosedForm.name
    if is_polynomial or (is_free and Polynomial(method).is_cheaper(question, run)):
        return Polynomial(method), run
    return method, run


def _possible(question: Question) -> Question:
    """The question without the monoids that have no element of its rank."""
    if question.rank is None or question.family is None:
        return question
    families: Any = question.structures
    kept = [family for family in families if family.may_have_rank(question.rank)]
    return dataclasses.replace(question, structures=kept)


def _advice(question: Question, method: Method) -> str:
    fastest = next(applicable(question))
    return "no method is faster" if fastest is method else f'the method "{fastest.name}" is faster'


def _estimate(question: Question, method: Method, run: Run) -> Estimate:
    if not question.structures:
        return Estimate(method.name, run.backend, 0, INTERPRETER)
    cost = method.estimate(question, run)
    if run.backend != "python":
        return cost
    if cost.seconds > _HOPELESS:
        reason = f"it would take {format_duration(cost.seconds)}; {_advice(question, method)}"
    elif cost.memory - INTERPRETER > (limit := run.memory_limit(cost.memory - INTERPRETER)):
        reason = f"it needs about {format_size(cost.memory)} of memory, found {format_size(limit)}"
    else:
        return cost
    return dataclasses.replace(cost, refusal=reason)


def estimate(question: Question, options: dict[str, Any]) -> Estimate:
    """What `solve` would cost."""
    return _estimate(_possible(question), *_prepare(question, options))


def solve(question: Question, options: dict[str, Any]) -> list[Tally]:
    """For each monoid, the idempotents asked about, by rank and floating components.

    The parts of a key that the question does not ask about mean nothing.
    """
    method, run = _prepare(question, options)
    asked = _possible(question)
    results = {}
    if asked.structures:
        if run.backend == "python":  # the array drivers make these checks for themselves
            cost = _estimate(asked, method, run)
            if cost.refusal:
                raise TooLargeError(f'{run.title} is too large for "{method.name}": {cost.refusal}')
            warn_if_long(run.title, cost.seconds, _advice(asked, method), _SLOW)
        for structure, tally in zip(asked.structures, method.count(asked, run), strict=True):
            results[structure] = {
                (rank, floating): count
                for (rank, floating), count in sorted(tally.items())
                if count and question.rank in (None, rank) and not (question.twisted and floating)
                if question.top is None or rank <= question.top
            }
    return [Counter(results.get(structure)) for structure in question.structures]


def solve_each(questions: list[Question], options: dict[str, Any]) -> list[Tally]:
    """The tallies of several questions. Each keeps its checkpoint in a folder of its own."""
    if len(questions) == 1:
        return solve(questions[0], options)
    folder = _prepare(questions[-1], options)[1].checkpoint
    tallies = list[Tally]()
    with Progress("counting", len(questions), options.get("progress")) as progress:
        for question in reversed(questions):  # so that too large a one is refused first
            own = {"checkpoint": folder / f"degree-{question.last.n}"} if folder else {}
            tallies[:0] = solve(question, options | own)
            progress.add(1)
    return tallies
