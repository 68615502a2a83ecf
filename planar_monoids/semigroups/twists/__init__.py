"""Semigroups of twisted diagrams, in which each diagram may have only some twists.

The *layer* of a twist is the diagrams that have it. The layers repeat from some twist on. No
product lowers a twist, so most questions can be put to a finite truncation.
"""
