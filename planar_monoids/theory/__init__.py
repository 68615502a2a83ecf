"""Sections 2 and 3 of the paper, written to be read beside it. Clarity comes before speed.

The paper is Dolinka, East, Evangelou, FitzGerald, Ham, Hyde, Loughlin and Mitchell,
*Enumeration of idempotents in planar diagram monoids*, arXiv:1507.04838.
"""
