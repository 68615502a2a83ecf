"""What each check of memory expects, beside the peak that the work then takes.

Each job runs in a process of its own, on Linux. The script fails if some check has no job, or if a
price is far from its peak. Give it some words to run only the jobs that have one of them.
"""

from __future__ import annotations

import ast
import gc
import json
import re
import resource
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from measure import measure, print_table

import planar_monoids

PACKAGE = Path(planar_monoids.__file__).parent
CHECKS = ("require_memory", "require_degree")
#: The peak may be this many times the price, or the price this many times the peak.
MOST_UNDER = 1.5
MOST_OVER = 4

#: Each is the code that prepares, and then the code that is measured.
JOBS = [
    ("", "Diagram.identity(4 * 10**6)"),
    ("n = 10**6", "Diagram([range(1, n + 1), range(-n, 0)])"),
    ("images = list(range(10**6, 0, -1))", "Diagram.from_permutation(images)"),
    ("", "JonesMonoid(3).word('e1^{10^7}')"),
    ("", "next(DyckWord.all(10**6))"),
    ("", "next(JonesMonoid(400_000).elements())"),
    ("", "next(JonesMonoid(400_000).projections())"),
    ("", "next(JonesMonoid(100_000).idempotents())"),
    ("", "next(JonesMonoid(200_000).delta())"),
    ("", "JonesMonoid(10**6).evaluate([0, 5])"),
    ("", "JonesMonoid(500_000).random_element(seed=0)"),
    ("", "MotzkinMonoid(30_000).random_element(seed=0)"),
    ("", "JonesMonoid(30).random_elements(10**6, seed=0)"),
    ("", "JonesMonoid(30)[:400_000]"),
    ("", "next(JonesMonoid(20).element_batches(size=2 * 10**6))"),
    ("", "JonesMonoid(3000).generators()"),
    ("", "RookMonoid(300_000)"),
    ("", "CrossedApsisMonoid(3, 300_000)"),
    ("", "JonesMonoid(300_000).egg_box(300_000).representative()"),
    ("", "JonesMonoid(1500)[10**800]"),
    ("S = BrauerMonoid(3000); a = S.random_element(seed=0)", "S.factorise(a)"),
    ("", "check_identity('xyx = x', JonesMonoid(100_000), samples=1, seed=0)"),
    ("", "check_identity('xy = yx', [JonesMonoid(14).generators(), JonesMonoid(14)])"),
    ("", "PlanarRookMonoid(19).cardinality()"),
    ("", "JonesMonoid(16).ideal(rank=8).generators()"),
    ("", "Monoid(BrauerMonoid(300).generators()).cardinality(300)"),
    ("S = RookMonoid(9); S.cardinality()", "S.r_class(S.identity())"),
    ("", "JonesMonoid(18).egg_box(2).idempotent_mask()"),
    ("", "JonesMonoid(13).egg_box(1).graham_houghton_graph()"),
    ("", "BrauerMonoid(50).rank()"),
    ("", "JonesMonoid(14).ideal(rank=4).rank()"),
    ("", "JonesMonoid(14).word_lengths()"),
    ("S = JonesMonoid(14); S.word_lengths()", "S.cayley_graph()"),
    ("S = JonesMonoid(11); S.word_lengths()", "S.cayley_digraph()"),
    ("", "JonesMonoid.hom(30, 10).random_elements(200_000, seed=0)"),
    ("S = BrauerMonoid(7)", "S.variant(S('e1'))"),
    ("a = JonesMonoid.hom(10, 12)[0]", "JonesMonoid.hom(12, 10).sandwich(a)"),
    ("V = JonesMonoid(10).variant(JonesMonoid(10)('e1'))", "V.count_classes('D')"),
    ("S = BrauerMonoid(8); S.word_lengths()", "S.presentation()"),
    ("S = JonesMonoid(13); S.word_lengths()", "S.congruence_lattice()"),
    ("S = JonesMonoid(13); c = S.congruence([])", "c.classes()"),
    ("", "JonesMonoid(14).twisted(at_most=0)"),
    ("", "JonesMonoid(10).twisted(at_most=300)"),
    ("T = JonesMonoid(11).twisted(at_most=20)", "T.word_lengths()"),
    ("K = KauffmanMonoid(13)", "K('c^9 e1') in K.ideal(K('c^3 e1'))"),
    ("K = KauffmanMonoid(5)", "Semigroup(*K.generators()[:-1], K('c^1000')).twists(K('e1'))"),
    ("box = BrauerMonoid(7).twisted(at_most=0).egg_box(7)", "box.group()"),
    ("T = BrauerMonoid(7).twisted(at_most=0); T.d_classes()", "T.ideal(rank=5).rank()"),
    ("", "PartitionMonoid(5).egg_box(2).singular_squares()"),
    ("", "BrauerMonoid(4).congruences('right')"),
    ("table = Table(['a', 'b'], {(k, k): 1 for k in range(5000)})", "table.to_numpy()"),
    ("", "TwistedAlgebra(JonesMonoid(12)).jones_wenzl()"),
    (
        "S = BrauerMonoid(12); x = sum(map(TwistedAlgebra(S), S.random_elements(700, seed=0)))",
        "x * x",
    ),
    ("x = sum(TwistedAlgebra(JonesMonoid(8), 2).basis())", "x @ x"),
    (
        "A = TwistedAlgebra(JonesMonoid(22), 1); H = sum(A.generators())",
        "A.cell_module(0).matrix(H)",
    ),
    (
        "A = TwistedAlgebra(JonesMonoid(24), 1); H = sum(A.generators())",
        "A.cell_module(0).matrix(H, 'scipy')",
    ),
    ("A = TwistedAlgebra(JonesMonoid(18), 1)", "A.cell_module(0).matrix('1/2', 'flint')"),
    ("", "TwistedAlgebra(JonesMonoid(50_000), 1).simple_dimensions()"),
    ("", "TwistedAlgebra(MotzkinMonoid(900), 1, path=0).decomposition_matrix()"),
    ("", "TwistedAlgebra(JonesMonoid(22)).cell_module(2).basis()"),
    ("", "TwistedAlgebra(JonesMonoid(16)).cell_module(0).gram_matrix()"),
    ("", "TwistedAlgebra(JonesMonoid(15), 1).cell_module(3).gram_rank('matrix')"),
    ("", "TwistedAlgebra(BrauerMonoid(9), 1).cell_module(3, (2, 1)).gram_rank()"),
    (
        "A = TwistedAlgebra(BrauerMonoid(10), 1, characteristic=2)",
        "A.cell_module(10, (4, 3, 2, 1)).gram_rank()",
    ),
    ("", "TwistedAlgebra(BrauerMonoid(9), 1).cell_module(7, (4, 2, 1)).gram_rank('matrix')"),
]


def checks_in_the_source() -> set[str]:
    """Each function that asks for memory, as "file:function"."""
    places = set()
    for path in PACKAGE.rglob("*.py"):
        for function in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(function, ast.FunctionDef) and path.name != "limits.py":
                names = {getattr(node, "id", "") for node in ast.walk(function)}
                if names.intersection(CHECKS):
                    places.add(f"{path.relative_to(PACKAGE)}:{function.name}")
    return places


def resident(field: str) -> int:
    return 1024 * int(re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0])


def run_one(preparation: str, work: str) -> None:
    """Print the most that each check asked for, and how far the process grew."""
    from planar_monoids._support import limits

    prices = Counter[str]()

    def record(size: int, what: str) -> None:
        frame = sys._getframe(1)
        while frame.f_code.co_filename == limits.__file__ or frame.f_code.co_name.startswith("<"):
            frame = frame.f_back
        place = f"{Path(frame.f_code.co_filename).relative_to(PACKAGE)}:{frame.f_code.co_name}"
        prices[place] = max(prices[place], int(size))

    limits.require_memory = record  # before any module that uses it is loaded
    names = {name: getattr(planar_monoids, name) for name in planar_monoids.__all__}
    exec(preparation, names)
    prices.clear()
    gc.collect()
    Path("/proc/self/clear_refs").write_text("5")
    before = resident("VmRSS")
    exec(work, names)
    in_child = 1024 * resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss  # where FLINT runs
    print(json.dumps([prices, max(resident("VmHWM"), in_child) - before]))


def rows(jobs: list[tuple[str, str]], unmet: set[str], faults: list[str]) -> Iterator[list[str]]:
    for preparation, work in jobs:
        run = measure([sys.executable, __file__, "--run", preparation, work])
        asked, peak = json.loads(run.output)
        prices = Counter(asked)
        unmet -= prices.keys()
        # Any one check may refuse the job, and all of them together must cover it.
        largest, price = prices.most_common(1)[0]
        if not price / MOST_OVER <= peak <= prices.total() * MOST_UNDER:
            faults.append(work)
        yield [
            f"`{work}`",
            largest,
            f"{price / 1e6:.0f}",
            f"{peak / 1e6:.0f}",
            f"{peak / price:.2f}",
        ]


def main(words: list[str]) -> bool:
    jobs = [job for job in JOBS if not words or any(word in job[1] for word in words)]
    unmet = set() if words else checks_in_the_source()
    faults: list[str] = []
    header = ["job", "largest check", "MB priced", "MB taken", "taken / priced"]
    print_table(header, rows(jobs, unmet, faults))
    print("checks that no job reaches:", ", ".join(sorted(unmet)) or "none")
    print("jobs that are priced wrongly:", "; ".join(faults) or "none")
    return bool(unmet or faults)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--run"]:
        run_one(*sys.argv[2:])
    else:
        sys.exit(main(sys.argv[1:]))
