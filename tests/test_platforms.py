"""Other systems, as far as they can be imitated on this one."""

import os
import platform
import runpy
import struct
import subprocess
import sys
import sysconfig

import pytest
from support import ROOT, python

import planar_monoids as pm


def test_a_bfile_has_no_carriage_returns():
    code = """
import sys
from planar_monoids.cli import main
sys.stdout.reconfigure(newline="\\r\\n")
main(["count", "jones", "4..5", "--format", "bfile"])
"""
    assert subprocess.check_output([sys.executable, "-c", code]) == b"4 12\n5 36\n"


def test_a_kernel_that_does_not_load_says_why():
    code = """
import sys
class Broken:
    def find_spec(self, name, *_):
        if name.endswith("._kernel"):
            raise ImportError("undefined symbol: example")
sys.meta_path.insert(0, Broken())
sys.stderr = sys.stdout
from planar_monoids.cli import main
main(["count", "jones", "5"]), main(["count", "jones", "5", "--backend", "compiled"])
"""
    warning, count, error = python(code).splitlines()
    assert count == "36"
    for line in (warning, error):
        assert "built but cannot be loaded (undefined symbol: example)" in line


@pytest.fixture
def set_up(monkeypatch):
    """What setup.py declares on a system."""
    import setuptools

    def run(system, libc=("", ""), pointer=8, target=None):
        declared = {}
        variable = sysconfig.get_config_var
        monkeypatch.chdir(ROOT)
        monkeypatch.setattr(os, "environ", {})
        monkeypatch.setattr(setuptools, "setup", declared.update)
        monkeypatch.setattr(sysconfig, "get_platform", lambda: system)
        monkeypatch.setattr(
            sysconfig, "get_config_var", lambda x: target if x.startswith("MACOSX") else variable(x)
        )
        monkeypatch.setattr(platform, "libc_ver", lambda: libc)
        monkeypatch.setattr(struct, "calcsize", lambda _: pointer)
        runpy.run_path("setup.py")
        return declared

    return run


@pytest.mark.full
@pytest.mark.parametrize(
    ("system", "libc", "pointer", "has_wheel"),
    [
        ("linux-x86_64", ("glibc", "2.36"), 8, True),
        ("linux-x86_64", ("glibc", "2.36"), 4, False),
        ("linux-x86_64", ("", ""), 8, False),
        ("linux-x86_64", ("musl", "1.2"), 8, False),
        ("linux-aarch64", ("glibc", "2.17"), 8, False),
        ("linux-ppc64le", ("glibc", "2.36"), 8, False),
        ("win-amd64", ("", ""), 8, True),
        ("win32", ("", ""), 4, False),
        ("macosx-11.0-arm64", ("", ""), 8, True),
    ],
)
def test_flint_is_required_only_where_it_has_a_wheel(set_up, system, libc, pointer, has_wheel):
    required = " ".join(set_up(system, libc, pointer)["install_requires"])
    assert "numpy" in required and ("python-flint" in required) == has_wheel


@pytest.mark.full
@pytest.mark.parametrize(("target", "used"), [("10.9", "10.14"), ("11", "11"), (12, "12")])
def test_the_deployment_target_of_macos_suits_nanobind(set_up, target, used):
    set_up("macosx-10.9-universal2", target=target)
    assert os.environ["MACOSX_DEPLOYMENT_TARGET"] == used


@pytest.mark.full
@pytest.mark.parametrize("engine", ["pdflatex", "lualatex"])
def test_a_document_with_greek_letters_compiles_to_one_small_page(engine, tmp_path):
    A = pm.TwistedAlgebra(pm.JonesMonoid(2), "δ")
    x = A.jones_wenzl() * pm.TwistedAlgebra(pm.JonesMonoid(2), "é − ϕ").parameter
    (tmp_path / "x.tex").write_text(pm.to_tikz(x, title=pm.Math("α^β ≤ 1"), document=True), "utf-8")
    subprocess.run([engine, "-halt-on-error", "x.tex"], cwd=tmp_path, check=True, input=b"")
    facts = subprocess.check_output(["pdfinfo", tmp_path / "x.pdf"], text=True).split()
    assert facts[facts.index("Pages:") + 1] == "1"
    assert float(facts[facts.index("pts") - 1]) < 200
