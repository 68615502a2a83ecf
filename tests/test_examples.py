"""The examples, the commands in the manual, and the generated pages."""

import codeop
import re
import shlex
import subprocess
import sys

import pytest
from support import ROOT, python

import planar_monoids as pm
from planar_monoids.families import FAMILIES

pytestmark = pytest.mark.full
PAGES = [
    ROOT / "README.md",
    *(
        p
        for d in ("docs", "examples", "paper_figures")
        for p in sorted((ROOT / d).rglob("*.md"))
        if "generated" not in p.parts
    ),
]
ANSWERS = {
    "article.py": "wrote 16 pictures",
    "false_conjecture.py": "ba is not idempotent",
    "idempotent_share.py": "n =  30: 0.1813 exactly",
    "meanders.py": "36    608188709574124    608188709574124",
    "kauffman_bracket.py": "t**4 + t**3 + t",
    "potts_model.py": "4 x 4: 5015972",
    "razumov_stroganov.py": "10 sites: the entries add up to 45885",
    "theta_nets.py": "6 of 6 nets agree",
    "zigzag.py": "the zigzag is straight: True",
    "growth.py": "n = 60: the mean rank is 2.",
    "published_results.py": "all 10 agree",
    "statements.py": "all 10 hold",
    "simple_dimensions.py": "all 164 entries agree",
    "rank_formulas.py": "a(n) = 3*n - 5",
}


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.py")), ids=lambda p: p.name)
def test_scripts(path, tmp_path):
    output = subprocess.check_output([sys.executable, path], cwd=tmp_path, text=True)
    assert ANSWERS[path.name] in output
    assert all(a == b for a, b in re.findall(r"predicts (\d+), and the count is (\d+)", output))


def test_the_sage_session():
    code = f"""
from sage.all__sagemath_combinat import *
from sage.all__sagemath_modules import *
from sage.repl.preparse import preparse_file
exec(preparse_file(open({str(ROOT / "examples" / "session.sage")!r}).read()))
"""
    output = python(code)
    assert "51 elements, 4 J-classes" in output and "True and the same back here: True" in output


def test_the_notebook_gives_what_it_shows():
    import nbclient
    import nbformat

    def results(notebook):
        found = (
            out
            for cell in notebook.cells
            for out in cell.get("outputs", ())
            if "execution_count" in out
        )
        return [(sorted(out.data), out.data["text/plain"]) for out in found]

    stored, fresh = (nbformat.read(ROOT / "examples" / "tour.ipynb", 4) for _ in range(2))
    assert results(nbclient.NotebookClient(fresh).execute()) == results(stored)
    assert sum("image/svg+xml" in kinds for kinds, _ in results(stored)) >= 5


def test_the_commands_in_the_manual(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = (
        b
        for page in PAGES
        for b in re.findall(r"```console\n(.*?)```", page.read_text("utf-8"), re.S)
    )
    sessions = [
        part.partition("\n") for block in blocks for part in block.split("$ planar-monoids ")[1:]
    ]
    assert sessions
    for words, _, output in sessions:
        assert cli(*shlex.split(words, comments=True)) == (0, output, "")


def test_links_lead_somewhere():
    for page in PAGES:
        prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text("utf-8"), flags=re.S)
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", prose):
            assert (page.parent / target).exists(), (page, target)


def test_the_glossary_has_every_family_with_its_sizes():
    text = (ROOT / "docs" / "glossary.md").read_text("utf-8")
    found = re.findall(r"`(\w+)\((3, )?n\)` has the sizes ([\d, ]+)", text)
    assert len(found) == len(FAMILIES)
    for name, modulus, sizes in found:
        monoids = (getattr(pm, name)(*[3] * bool(modulus), n) for n in range(1, 7))
        assert sizes == ", ".join(str(len(S)) for S in monoids)


@pytest.mark.parametrize("page", PAGES, ids=lambda p: str(p.relative_to(ROOT)))
def test_each_statement_is_complete_at_the_prompt(page):
    """Doctest lets a definition end without the empty line that Python waits for."""
    for typed in re.findall(
        r"^>>> .*(?:\n\.\.\..*)*(?:\n$)?", page.read_text("utf-8"), re.MULTILINE
    ):
        assert codeop.compile_command("\n".join(line[4:] for line in typed.split("\n"))), typed


def test_every_example_with_the_integers_of_numpy():
    subprocess.run([sys.executable, ROOT / "tests" / "dialects.py", "numpy"], check=True)
