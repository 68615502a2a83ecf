"""The public surface, the direction of imports, and the two back ends."""

import ast
import collections
import functools
import importlib
import inspect
import re
import sys
from pathlib import Path

import networkx as nx
import pytest
from support import python

import planar_monoids as pm
from planar_monoids.kernel import backends

PACKAGE = Path(pm.__file__).parent


def test_heavy_dependencies_load_only_when_used():
    heavy = "{'numpy', 'networkx', 'sympy', 'matplotlib', 'tqdm', 'psutil', 'sage', 'dask'}"
    code = (
        "import sys, planar_monoids as pm; a = pm.JonesMonoid(3).generators()[0]; a * a; pm.interop"
    )
    assert python(f"{code}; print({heavy} & set(sys.modules))") == "set()\n"


def test_no_array_depends_on_the_default_integer():
    #: Each maker of arrays, and the place of its dtype among the positional arguments.
    makers = {"zeros": 1, "ones": 1, "empty": 1, "fromiter": 1, "full": 2, "arange": 3, "cumsum": 2}
    calls = [
        (path.name, node)
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and ast.unparse(node.func).removeprefix("np.") in makers
    ]
    assert calls
    for name, call in calls:
        given = call.args[makers[call.func.attr] :] + [
            k.value for k in call.keywords if k.arg == "dtype"
        ]
        assert given and ast.unparse(given[0]) != "int", (name, call.lineno)


def test_only_comparisons_read_published_values():
    readers = {p.name for p in PACKAGE.rglob("*.py") if "published import" in p.read_text("utf-8")}
    assert readers == {"verification.py", "tables.py"}


def test_no_count_can_answer_from_the_records():
    """Only their own module opens them, and no other imports it."""
    texts = {p.relative_to(PACKAGE).as_posix(): p.read_text("utf-8") for p in PACKAGE.rglob("*.py")}
    using = r"import.*\brecords\b|\brecords\b.* import |records/"
    assert not [name for name, text in texts.items() if re.search(using, text)]


def test_public_names_are_declared_documented_and_typed():
    stub = ast.parse((PACKAGE / "__init__.pyi").read_text())
    assert (
        sorted(a.name for n in stub.body if isinstance(n, ast.ImportFrom) for a in n.names)
        == pm.__all__
    )
    assert set(dir(pm)) == {*pm.__all__, "__version__"}
    for name in pm.__all__:
        value = getattr(pm, name)
        assert inspect.getdoc(value)
        assert inspect.ismodule(value) or name in importlib.import_module(value.__module__).__all__


def _public_members():
    for module in (pm, pm.arrays, pm.interop):
        for name, value in ((name, getattr(module, name)) for name in module.__all__):
            yield name, value
            bases = value.__mro__ if inspect.isclass(value) else ()
            ours = (vars(base) for base in bases if base.__module__.startswith("planar_monoids"))
            for member in {m for names in ours for m in names if not m.startswith("_")}:
                if member not in getattr(value, "_fields", ()):
                    yield f"{name}.{member}", getattr(value, member)


def test_every_public_class_function_and_method_has_an_example():
    kinds = property, functools.cached_property
    found = {name: x for name, x in _public_members() if callable(x) or isinstance(x, kinds)}
    assert len(found) > 1000
    assert not [name for name, x in found.items() if ">>>" not in (inspect.getdoc(x) or "")]


def _packages():
    """The syntax trees of each package's modules."""
    found = collections.defaultdict(dict)
    for path in PACKAGE.rglob("*.py"):
        found[path.relative_to(PACKAGE).parts[0]][path] = ast.parse(path.read_text("utf-8"))
    return found


def _is_own_object(node):
    """Through these, a class reaches what it inherits."""
    return ast.unparse(node) in ("self", "cls", "super()")


def test_no_module_reaches_into_the_private_members_of_another():
    #: From the standard library, and the parameter of Sage's algebras.
    foreign = {"_replace", "_exit", "_getframe", "_prec", "_q"}
    reaching = {}
    for path, tree in (item for trees in _packages().values() for item in trees.items()):
        nodes = list(ast.walk(tree))
        own = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
        own |= {node.arg for node in nodes if isinstance(node, ast.keyword)}
        stored = [node for node in nodes if isinstance(getattr(node, "ctx", None), ast.Store)]
        own |= {getattr(node, "attr", getattr(node, "id", None)) for node in stored}
        members = [node for node in nodes if isinstance(node, ast.Attribute)]
        used = {node.attr for node in members if not _is_own_object(node.value)}
        private = {name for name in used if name.startswith("_") and not name.endswith("_")}
        if private - own - foreign:
            reaching[path.name] = private - own - foreign
    assert not reaching


def test_the_engines_of_algebras_never_take_the_users_object():
    interface = {"__init__", "algebra", "category", "cells", "elements", "sums", "written"}
    trees = _packages()["algebras"]
    engines = {path.stem: tree for path, tree in trees.items() if path.stem not in interface}
    assert len(engines) > 10
    for name, tree in engines.items():
        imported = {node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)}
        assert not {(module or "").partition(".")[0] for module in imported} & {
            "monoids",
            *interface,
        }, name


def test_no_import_inside_a_function_hides_a_circle():
    graph = nx.DiGraph()
    for path, tree in (item for trees in _packages().values() for item in trees.items()):
        for node in tree.body:
            if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
                node.body = []
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and node.level:
                base = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
                targets = [base, *(base / alias.name for alias in node.names)]
                graph.add_edges_from((path, target.with_suffix(".py")) for target in targets)
    assert len(graph) > 200
    assert not [[path.name for path in circle] for circle in nx.simple_cycles(graph)]


def test_without_the_kernel(monkeypatch):
    monkeypatch.setitem(sys.modules, "planar_monoids.kernel._kernel", None)
    monkeypatch.setattr(backends, "_loaded", backends._loaded.__wrapped__)
    assert pm.backends() == ("numpy",) and pm.JonesMonoid(4).estimate().backend == "numpy"
    with pytest.raises(ValueError, match=r"not built.*auto, numpy"):
        pm.JonesMonoid(4).count_idempotents(backend="compiled")


def test_a_missing_peer_names_what_to_install():
    code = """
import sys, planar_monoids as pm
sys.modules["sage"] = sys.modules["libsemigroups_pybind11"] = None
for convert in (pm.interop.to_gap, pm.interop.to_libsemigroups, pm.interop.to_sage):
    try: convert(pm.Diagram([]))
    except ImportError as error: print(error)
"""
    assert [line.count("pip install") for line in python(code).splitlines()] == [1, 1, 1]


def test_a_numpy_that_divides_wrongly_is_refused(monkeypatch):
    from planar_monoids._support import arithmetic

    monkeypatch.setattr(arithmetic, "_quotients", lambda kind, divisor: list(range(128)))
    with pytest.raises(ImportError, match="NPY_DISABLE_CPU_FEATURES"):
        arithmetic.require_sound_numpy.__wrapped__()
