"""networkx's graphs, with pictures in Jupyter. A graph's attribute ``kind`` says which."""

from __future__ import annotations

import networkx as nx

from .display import Drawn


class Graph(Drawn, nx.Graph):
    """Stored pickles name these classes, so they must stay importable from here."""


class DiGraph(Drawn, nx.DiGraph):
    pass


class MultiDiGraph(Drawn, nx.MultiDiGraph):
    pass
