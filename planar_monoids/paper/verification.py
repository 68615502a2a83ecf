"""Every method and back end, compared with the others and with published values."""

from __future__ import annotations

import functools
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from .. import arrays
from .._support.progress import Progress
from ..errors import CountError
from ..kernel.backends import backends
from ..methods import dispatch
from ..methods.question import Question
from ..monoids.base import Semigroup
from ..monoids.holders import structure_of
from ..monoids.ranges import monoids_of, questions
from ..monoids.ranks import Ranks
from .published import oeis, printed_table

#: What is counted, such as "degree 8, rank 2", and the count or counts.
Claim = tuple[str, Any]

_FAMILIES = (
    *("jones", "motzkin", "planar-partition"),
    *("brauer", "partial-brauer", "partition", "partial-jones"),
)
#: The highest degree that each method is run to, for each of the families above.
_REACH = {
    "transfer": (30, 19, 14, 0, 0, 0, 14),
    "recurrence": (0, 0, 0, 22, 20, 16, 0),
    "pairs": (14, 8, 7, 0, 0, 0, 0),
    "formula": (7, 4, 3, 0, 0, 0, 0),
    "orbits": (0, 0, 0, 0, 0, 0, 8),
    "projections": (9, 5, 4, 6, 4, 4, 5),
    "brute-force": (8, 4, 4, 5, 3, 3, 4),
    "listing": (8, 4, 4, 5, 3, 3, 4),
    "batches": (12, 7, 0, 0, 0, 0, 0),
}


class Outcome(NamedTuple):
    """How the claims of one source fared against those of the other sources for its monoid."""

    monoid: str
    source: str
    degree: int | None
    compared: int
    disagreements: list[str]


def _by_rank(n: int, counts: dict[int, int]) -> Iterator[Claim]:
    yield f"degree {n}", sum(counts.values())
    yield from ((f"degree {n}, rank {r}", counts.get(r, 0)) for r in range(n + 1))


def _counted(monoids: list[Semigroup[Any]], method: str, backend: str) -> Iterator[Claim]:
    """The total, the ranks together, one rank alone and the floating components: four paths."""
    options = {"method": method, "backend": backend, "progress": False}
    few = monoids[: 1 + 2 * len(monoids) // 3]
    rank = len(monoids) // 3
    runs = (
        ("total", None, monoids),
        ("rank", None, monoids),
        ("total", rank, few),
        ("floating", None, few),
    )
    for by, only, chosen in runs:
        [question] = questions(dict(enumerate(chosen)), by, Ranks(only))
        if method not in (applicable.name for applicable in dispatch.applicable(question)):
            continue
        for n, tally in enumerate(dispatch.solve(question, options)):
            if by == "total":
                yield f"degree {n}" + ("" if only is None else f", rank {only}"), tally.total()
                continue
            ranks = [{f: c for (s, f), c in tally.items() if s == r} for r in range(n + 1)]
            yield from _by_rank(n, {r: sum(row.values()) for r, row in enumerate(ranks)})
            if by == "floating":
                yield from (
                    (f"degree {n}, rank {r}, by floating", row) for r, row in enumerate(ranks)
                )


def _listed(monoids: list[Semigroup[Any]]) -> Iterator[Claim]:
    for monoid in monoids:
        idempotents = {a for a in monoid.idempotents() if a in monoid and a.is_idempotent()}
        yield from _by_rank(monoid.degree, Counter(a.rank for a in idempotents))


def _streamed(monoids: list[Semigroup[Any]], backend: str) -> Iterator[Claim]:
    for monoid in monoids:
        ranks: Counter[int] = Counter()
        for batch in monoid.idempotent_batches(backend=backend):
            sound = arrays.is_idempotent(batch, twisted=not monoid.is_finite())
            ranks.update(arrays.rank(batch[sound]).tolist())
        yield from _by_rank(monoid.degree, ranks)


def _published(family: str, twisted: bool) -> Iterator[Claim]:
    totals: dict[int, int] = {}
    name = f"twisted {family}" if twisted else family
    if name in (
        "twisted jones",
        "twisted motzkin",
        "twisted partial-jones",
    ):  # equal by Corollary 3.6
        name = "kauffman"
        meanders = oeis("A005315").items()
        yield from ((f"degree {2 * m - 1}, rank 1", count) for m, count in meanders if m)
    if name == "jones":
        for m, row in oeis("A008828").items():
            yield f"degree {2 * m}, rank 0, by floating", dict(enumerate(row, 1))
    for number in (2, 3, 7):
        totals |= dict(enumerate(printed_table(number).get(name, ())))
    if name == "twisted planar-partition":
        del totals[10]  # a misprint; Table 8 has the row that it should be the sum of
    sequences = {"partition": "A225797", "brauer": "A227545", "partial-jones": "A256492"}
    if sequence := sequences.get(name):
        totals = oeis(sequence)
    yield from ((f"degree {n}", count) for n, count in totals.items())
    if table := {"jones": 4, "kauffman": 5, "motzkin": 6, "twisted planar-partition": 8}.get(name):
        for n, row in enumerate(printed_table(table)):
            yield from _by_rank(n, {r: count or 0 for r, count in enumerate(row)})


def _sources(
    family: str, twisted: bool, effort: int
) -> Iterator[tuple[str, int | None, Callable[[], Iterator[Claim]]]]:
    for name, reaches in _REACH.items():
        if not (reach := reaches[_FAMILIES.index(family)]):
            continue
        degree = max(2, reach + effort)
        monoids = monoids_of(family, range(degree + 1), twisted)
        if name == "listing":
            yield name, degree, functools.partial(_listed, monoids)
        elif name == "batches":
            for backend in backends():
                yield f"{name} ({backend})", degree, functools.partial(_streamed, monoids, backend)
        total = Question.about(structure_of(monoids[-1]), twisted, "total", None)
        for method in dispatch.applicable(total):
            for backend in dispatch.installed(method) if method.name == name else ():
                claims = functools.partial(_counted, monoids, name, backend)
                yield f"{name} ({backend})", degree, claims
    yield "published", None, functools.partial(_published, family, twisted)


def verify(effort: int = 0) -> list[Outcome]:
    """Compare everything. `effort` is added to the degree that each method is run to."""
    outcomes = []
    cases = [(family, twisted) for family in _FAMILIES for twisted in (False, True)]
    with Progress("verifying", len(cases), None) as progress:
        for family, twisted in cases:
            sources = list(_sources(family, twisted, effort))
            claimed: dict[str, list[tuple[str, Any]]] = defaultdict(list)
            faults: dict[str, list[str]] = defaultdict(list)
            for source, _, claims in sources:
                try:
                    for what, value in claims():
                        claimed[what].append((source, value))
                except CountError as error:  # the method's own check failed
                    faults[source].append(str(error))
                progress.add(1 / len(sources))
            for source, degree, _ in sources:
                compared = 0
                wrong = faults[source]
                for what, values in claimed.items():
                    for mine in (value for name, value in values if name == source):
                        compared += any(name != source for name, _ in values)
                        rivals = [(name, value) for name, value in values if value != mine]
                        wrong += [f"{what}: {mine}, but {n} has {v}" for n, v in rivals[:1]]
                name = f"twisted {family}" if twisted else family
                if compared or wrong:
                    outcomes.append(Outcome(name, source, degree, compared, wrong))
    return outcomes
