"""Run every example of the docstrings and the manual as another kind of user would type it.

    python tests/dialects.py numpy    # each integer in a call is numpy's
    python tests/dialects.py sage     # through the preparser, with the Python of a real Sage

The examples are found by searching, so those of a new feature are covered at once. A file here
whose name ends in .sage.txt has more examples, for that dialect alone.
"""

import ast
import doctest
import importlib
import os
import pkgutil
import sys
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

ROOT = Path(__file__).resolve().parent.parent
#: conda-forge's Sage comes without this, so an example that asks for it is counted apart.
LACKING = "ImportError: this conversion needs GAP's Semigroups package: build it"


class InNumpy(ast.NodeTransformer):
    """A constant integer becomes numpy's, and a range an array, where they are passed on.

    The user's own arithmetic is left alone, since numpy's would overflow.
    """

    def _converted(self, node):
        if isinstance(node, ast.List | ast.Tuple):
            node.elts = list(map(self._converted, node.elts))
        elif isinstance(node, ast.Dict):
            node.keys = [key and self._converted(key) for key in node.keys]
            node.values = list(map(self._converted, node.values))
        elif not isinstance(node, ast.Starred | ast.Slice):
            return ast.Call(ast.Name("_in_numpy", ast.Load()), [node], [])
        return node

    def visit_Call(self, node):
        self.generic_visit(node)
        if not (isinstance(node.func, ast.Name) and node.func.id in __builtins__.__dict__):
            node.args = list(map(self._converted, node.args))
            for keyword in (keyword for keyword in node.keywords if keyword.arg):
                keyword.value = self._converted(keyword.value)
        return node

    def visit_Subscript(self, node):
        self.generic_visit(node)
        node.slice = self._converted(node.slice)
        return node

    def visit_BinOp(self, node):
        """Such as a**3 or 2 * x, where the other operand is no plain number."""
        self.generic_visit(node)
        name = ast.Constant(type(node.op).__name__)
        return ast.Call(ast.Name("_operate", ast.Load()), [name, node.left, node.right], [])


def in_numpy(value):
    if type(value) is int and abs(value) < 2**63:
        return np.int64(value)
    return np.array(value, np.int64) if type(value) is range else value


def operate(name, left, right):
    if any(type(x).__module__.startswith("planar_monoids") for x in (left, right)):
        left, right = in_numpy(left), in_numpy(right)
    names = (ast.Name(operand, ast.Load()) for operand in ("left", "right"))
    tree = ast.Expression(ast.BinOp(next(names), getattr(ast, name)(), next(names)))
    return eval(compile(ast.fix_missing_locations(tree), "<example>", "eval"))


def numpy_dialect():
    def translate(source):
        return ast.unparse(InNumpy().visit(ast.parse(source))) + "\n"

    return translate, {"_in_numpy": in_numpy, "_operate": operate}


def sage_dialect():
    import sage.all
    from sage.repl.preparse import preparse

    return preparse, vars(sage.all)


def examples(names, dialect):
    """Docstrings may assume the public names. Pages start from nothing."""
    import planar_monoids as pm

    public = {name: getattr(pm, name) for name in pm.__all__}
    for found in pkgutil.walk_packages(pm.__path__, "planar_monoids."):
        is_private_to_sage = found.name.endswith(("sage_parent", "sage_subalgebra"))
        if not (is_private_to_sage or found.name.endswith("__main__")):
            module = importlib.import_module(found.name)
            yield from doctest.DocTestFinder().find(module, globs=names | vars(module) | public)
    patterns = "README.md", "docs/*.md", "paper_figures/*.md", f"tests/**/*.{dialect}.txt"
    for page in (page for pattern in patterns for page in sorted(ROOT.glob(pattern))):
        text = page.read_text("utf-8")
        yield doctest.DocTestParser().get_doctest(text, dict(names), page.name, str(page), 0)


def main(dialect):
    plt.switch_backend("agg")
    translate, names = {"numpy": numpy_dialect, "sage": sage_dialect}[dialect]()
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    tried = failed = lacking = 0
    for test in examples(names, dialect):
        for example in test.examples:
            example.source = translate(example.source)
        reports = []
        tried += runner.run(test, out=reports.append).attempted
        plt.close("all")
        lacks_gap = any(LACKING in report for report in reports)
        for report in reports:
            if LACKING in report or (lacks_gap and "NameError" in report):
                lacking += 1
            else:
                failed += 1
                print(report)
    print(f"{tried} examples: {failed} failed, and {lacking} need GAP's Semigroups package")
    return bool(failed or not tried)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        sys.exit(main(sys.argv[1]))
