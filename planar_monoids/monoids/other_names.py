"""What GAP, Sage and first guesses call our methods. None is an alias: the error names ours."""

from __future__ import annotations

import difflib
from collections.abc import Iterable

#: For each call of ours, other names for it. Case and underscores do not matter.
OTHER_NAMES = {
    "cardinality()": "size order card count length len nr_elements num_elements",
    "identity()": "one unit id identity_element multiplicative_neutral_element",
    "generators()": "gens gen monoid_generators semigroup_generators generators_of_monoid "
    "generators_of_semigroup generating_set",
    "elements()": "list as_list as_set to_list tolist enumerate enumerator iterator diagrams basis",
    "factorise(a)": "factorize factorization factorisation factor",
    "word(a)": "reduced_word as_word to_word",
    "generator_names()": "variable_names names alphabet letters",
    "evaluate(word)": "evaluate_word from_word product prod",
    "count_idempotents()": "nr_idempotents num_idempotents number_of_idempotents",
    "count_classes(relation)": "nr_r_classes nr_l_classes nr_h_classes nr_d_classes "
    "number_of_d_classes",
    "d_classes()": "j_classes greens_d_classes greens_j_classes regular_d_classes egg_boxes",
    "d_class(a)": "j_class greens_d_class_of_element",
    "egg_box(a)": "r_classes l_classes h_classes greens_r_classes greens_l_classes "
    "greens_h_classes egg_box_diagram",
    "d_order()": "partial_order_of_d_classes j_order j_poset",
    "related(a, b, relation)": "is_related greens_relation",
    "random_element()": "random an_element sample",
    "index(a)": "position",
    "degree": "n degree_of_bipartition_semigroup",
    "is_regular()": "is_regular_semigroup",
    "is_inverse()": "is_inverse_semigroup is_inverse_monoid",
    "is_aperiodic()": "is_aperiodic_semigroup is_h_trivial is_combinatorial",
    "ideal(a)": "semigroup_ideal principal_ideal",
    "idempotent_generated()": "idempotent_generated_subsemigroup is_idempotent_generated",
    'satisfies("xy = yx")': "is_commutative is_abelian is_commutative_semigroup",
    'satisfies("x^2 = x")': "is_band",
    "satisfies(identity)": "check_identity satisfies_identity",
    "smallest_generating_set()": "small_generating_set minimal_generating_set "
    "minimal_semigroup_generating_set small_semigroup_generating_set",
    "factorise(a, shortest=True)": "minimal_factorization minimal_factorisation shortest_word",
    "cayley_graph(side)": "right_cayley_graph left_cayley_graph",
    "cayley_digraph(side)": "right_cayley_digraph left_cayley_digraph",
    "presentation()": "relations rules isomorphism_fp_monoid isomorphism_fp_semigroup",
    "congruence(pairs)": "semigroup_congruence left_congruence right_congruence",
    "congruences()": "congruences_of_semigroup",
    'congruences(side="right")': "right_congruences right_congruences_of_semigroup",
    'congruences(side="left")': "left_congruences left_congruences_of_semigroup",
    "rees_congruence(ideal)": "rees_congruence_of_semigroup_ideal",
    "conjugacy_classes(kind)": "generalized_conjugacy_classes generalised_conjugacy_classes",
    "subsemigroup(predicate)": "subsemigroup_by_property filter filtered",
    "twisted(at_most=d)": "truncate truncated truncation",
    "congruence_lattice()": "lattice_of_congruences",
    "draw()": "plot show",
}
#: The same for what is no method here.
OTHER_WAYS = {
    "a in S": "contains has is_member",
    "T <= S": "is_subsemigroup is_submonoid is_subset",
    "Semigroup(generators)": "subsemigroup_by_generators",
    "S / congruence": "quotient quotient_semigroup factor_semigroup",
    "S / ideal": "rees_quotient rees_factor",
    "Monoid(generators)": "submonoid",
    "TwistedAlgebra(S, parameter)": "algebra",
    "JonesMonoid.hom(m, n)": "hom_set homset",
}


def _plain(name: str) -> str:
    return name.lower().replace("_", "")


def advice(name: str, methods: Iterable[str]) -> str:
    """The end of the message for a name that is none of the `methods`, or else ""."""
    ours = {_plain(method): method for method in methods if not method.startswith("_")}
    offered = {call: x for call, x in OTHER_NAMES.items() if call.split("(")[0] in ours.values()}
    for prefix, table in (("S.", offered), ("", OTHER_WAYS)):
        for call, others in table.items():
            if _plain(name) in map(_plain, others.split()):
                return f"; here it is {prefix}{call}"
    close = difflib.get_close_matches(_plain(name), ours, 1, 0.8)
    return f"; the nearest is S.{ours[close[0]]}" if close else ""
