"""The tabled semigroups that users ask for."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._support.sequences import OnDemand
from ...arrays.indices import span
from ...arrays.kinds import Parts
from ...arrays.partitions import pack
from ..cayley.congruences import trivial
from ..ideals import down_sets
from ..labels import IdealLabel, Label, MadeLabel
from ..structure import Structure
from .laws import Law, OfDiagrams, Quotient, Rees, Twisted, codes_of
from .reach import Escape, few_generators
from .structure import Tabled

if TYPE_CHECKING:
    from ..twists.base import Twists


def as_tabled(structure: Structure) -> Tabled:
    """The same semigroup, with the same generators. Its codes are positions in its own order."""
    if isinstance(structure, Tabled):
        return structure
    law = OfDiagrams.of(structure)
    first = law.codes(structure.generators()).tolist()
    tabled = Tabled(law, span(0, law.size), structure.label, structure.is_monoid, first)
    tabled.generator_codes = first
    return tabled


def _image(whole: Structure, law: Law, size: int, label: Label) -> Tabled:
    """Under a homomorphism on to the first codes of a law."""
    first = map(law.code_for, whole.generators())
    names = whole.alphabet.names
    return Tabled(law, span(0, size), label, whole.is_monoid, first, names).with_n(whole.n)


def quotient(whole: Structure, labels: Parts, label: Label) -> Tabled:
    """The `labels` name the classes of a congruence, by the numbers of the Cayley graphs."""
    parent = as_tabled(whole)
    law = Quotient(parent.law, parent.members, labels[whole.listed_numbers()])
    return _image(whole, law, law.size, label)


def rees_quotient(whole: Structure, ideal: Structure) -> Tabled:
    """For diagrams, the ideal is not listed."""
    label = MadeLabel(whole.label, "", "", True, ideal.label)
    if not whole.has_diagrams:
        return quotient(whole, rees_labels(whole, ideal), label)
    law = Rees(whole, ideal)
    return _image(whole, law, law.size, label)


def rees_labels(whole: Structure, ideal: Structure) -> Parts:
    """Those of the congruence that has an ideal as its only class of more than one element."""
    graphs = whole.cayley
    if ideal.has_twists:
        inside = graphs.numbers(list(ideal.lister.elements()))
    else:
        inside = np.concatenate([graphs.find(rows) for rows in ideal.lister.element_rows()])
    labels = trivial(graphs.size)
    labels[inside] = inside.min()
    return labels


def ideal(whole: Tabled, given: Sequence[Any], rank: int | None) -> Tabled:
    """That of some elements, or else that of a rank."""
    if rank is None:
        members = whole.union(whole.classes().below(given))
    else:
        ranks = whole.law.ranks(whole.members)
        if rank < ranks.min():
            raise ValueError(
                f"expected a rank of at least {ranks.min()}, the least in {whole.label.title()}; "
                f"found {rank}"
            )
        members = whole.members[ranks <= rank]
    return whole.part(members, IdealLabel(whole.label, given, rank))


def highest_of_ideals(whole: Tabled) -> Sequence[list[Any]]:
    """For each ideal, some elements that generate it. Each comes after those that it contains."""
    sets = down_sets(whole.classes())
    return OnDemand(len(sets), lambda k: [one.element(0) for one in sets[k].highest], "ideals")


def idempotent_generators(whole: Tabled) -> list[Any]:
    """Few idempotents that generate them all, beside the identity of a monoid."""
    one = whole.law.one if whole.is_monoid else None
    chosen = few_generators(whole.law, whole.idempotent_codes(), identity=one)
    return whole.law.elements(codes_of(chosen))


def twisted(twists: Twists, most: int, modulo: bool, label: Label) -> Tabled:
    """The truncation at the twist `most`, or the semigroup whose twists go round after it."""
    law = Twisted(twists.diagrams, most, modulo)
    named = twists.named_generators()
    first = map(law.code_for, named.values())
    members = twists.codes_in(law)
    return Tabled(law, members, label, twists.is_monoid, first, list(named)).with_n(twists.n)


def closed_subset(whole: Structure, kept: Sequence[Any]) -> tuple[list[Any], bool]:
    """Few generators for some elements that are closed under products; and whether as a monoid."""
    law: Law
    if isinstance(whole, Tabled):
        law = whole.law
        codes = np.sort(law.codes(kept))
    else:
        law = OfDiagrams(None, whole.degree, [pack(kept, whole.degree)], len(kept))
        codes = span(0, len(kept))
    is_monoid = whole.is_monoid and law.one is not None and law.one in codes
    try:
        chosen = few_generators(law, codes, identity=law.one if is_monoid else None, within=codes)
    except Escape as escape:
        a, b = law.elements(codes_of(escape.args))
        raise ValueError(
            f"expected elements that are closed under products, found that {a!r} * {b!r} is "
            f"{a * b!r}, which is not among them"
        ) from None
    return law.elements(codes_of(chosen)), is_monoid
