"""An A4 article with the figures of a thesis, once by TikZ and once by PDF.

It writes the folder `article`. There, run ``pdflatex by-tikz`` and ``pdflatex by-pdf``.
"""

from pathlib import Path

import matplotlib.pyplot as plt

import planar_monoids as pm

J = pm.JonesMonoid(4)
B = pm.BrauerMonoid(4)
a = J("e1 e2")
b = J("e3 e2 e1")
box = pm.JonesMonoid(5).egg_box(rank=1)


def projector(n):
    return pm.TwistedAlgebra(pm.JonesMonoid(n), "d").jones_wenzl()


#: These stand in displayed equations, each after its sentence.
EQUATIONS = {
    "A product is an equation.": pm.Row(pm.Math(r"\alpha ="), a, "·", b, "=", a * b),
    "A relation is two stacks.": pm.Row(B.word("s1 s2 s1"), "=", B.word("s2 s1 s2"), by_block=True),
    "A projector is a sum.": projector(3),
    "A longer sum wraps.": pm.Row(projector(4), quantum=True),
    "A cup has unequal rows.": pm.DiagramCategory(pm.JonesMonoid, "d").jones_wenzl(2).turn(1),
}
#: These float, each with its caption.
FIGURES = {
    "Three factors.": pm.Row(pm.product_graph(B("s1 e2"), B("s2 s3"), B("e1 s2")), by_block=True),
    "The Jones monoid of degree 4, with straight lines.": pm.Row(J, straight=True),
    "A random diagram of degree 200.": pm.JonesMonoid(200).random_element(seed=1),
    "An interface graph.": pm.classify(pm.MotzkinMonoid(20).random_element(2, seed=4)),
    "A sum that fills a page.": pm.Row(pm.Math("p_5 ="), projector(5)),
    "A Cayley graph.": J.cayley_digraph(),
    "A Graham-Houghton graph.": box.graham_houghton_graph(),
    "An egg-box with words.": pm.Row(box, show="words", heads=True),
    "The D-classes of a Brauer monoid.": B.d_classes(),
    "Its congruences.": B.congruence_lattice(),
    "A Bratteli diagram.": pm.TwistedAlgebra(B).bratteli_diagram(),
}
plt.rcParams["font.family"] = "serif"
PLOTS = {
    "Two counts.": pm.count_table(pm.KauffmanMonoid, range(2, 21)).plot(
        pm.count_table(pm.JonesMonoid, range(2, 21)).plot(log=True), log=True
    ),
    "The ranks of idempotents.": pm.count_table(pm.JonesMonoid, [20], by="rank").plot(),
}
DOCUMENT = r"""\documentclass[a4paper]{article}
\usepackage{graphicx, tikz}
\begin{document}
\section*{Diagrams on a page}
%s
\end{document}
"""
FIGURE = r"\begin{figure}[htbp] \centering %s \caption{%s} \end{figure}"

folder = Path("article")
folder.mkdir(exist_ok=True)
pictures = EQUATIONS | FIGURES
for k, thing in enumerate(pictures.values()):
    (folder / f"picture-{k}.tex").write_text(pm.to_tikz(thing), "utf-8")
    pm.draw(thing).figure.savefig(folder / f"picture-{k}.pdf")
    plt.close()
plots = []
for k, (caption, ax) in enumerate(PLOTS.items()):
    ax.figure.savefig(folder / f"plot-{k}.pdf")
    plots.append(FIGURE % (rf"\includegraphics{{plot-{k}}}", caption))

for name, command in {"by-tikz": r"\input", "by-pdf": r"\includegraphics"}.items():
    parts = []
    for k, text in enumerate(pictures):
        picture = f"{command}{{picture-{k}}}"
        parts.append(rf"{text} \[ {picture} \]" if text in EQUATIONS else FIGURE % (picture, text))
    (folder / f"{name}.tex").write_text(DOCUMENT % "\n".join(parts + plots), "utf-8")
print(f"wrote {len(pictures)} pictures and {len(plots)} plots in {folder}")
