"""The numpy back end for orbits. kernel/orbits.hpp is its compiled twin, and describes each."""

from __future__ import annotations

import numpy as np

from ..arrays.kinds import Counts, Edges, Halves, Indices, Parts, Perms, Rows
from ..arrays.partitions import engine, equal_rows, identities
from ..arrays.partitions_numpy import RowSet, multiply, split
from ..running.control import STEPS, Control, check
from .groups import compose, invert


def expand(halves: RowSet, start: int, stop: int, generators: Rows, floor: int) -> Edges:
    tops = np.repeat(engine("numpy").projections(halves.rows(start, stop)), len(generators), axis=0)
    images = split(multiply(tops, np.tile(generators, (stop - start, 1)))[0])[1]
    graph = np.full(len(images), -1, np.int32)
    kept = images[:, -1] >= floor
    graph[kept] = halves.add(images[kept])
    return graph


def act(halves: Halves, diagram: Rows) -> tuple[Halves, Counts]:
    """The lower halves after one diagram is put below some; and what floats, if the rank stays."""
    products, floating = multiply(engine("numpy").projections(halves), diagram)
    return split(products)[1], floating


def components(graph: Edges, control: Control) -> Parts:
    size = len(graph)
    finished = len(graph) + 1
    least = [0] * size
    depth = [0] * size + [finished]  # an edge to -1 leads nowhere
    for start in range(size):
        if depth[start]:
            continue
        depth[start] = 1
        stack = [start]
        lows = [1]
        calls = [(start, iter(graph[start].tolist()))]
        while calls:
            vertex, edges = calls[-1]
            for target in edges:
                if not (known := depth[target]):
                    stack.append(target)
                    depth[target] = len(stack)
                    lows.append(len(stack))
                    calls.append((target, iter(graph[target].tolist())))
                    break
                if known < lows[-1]:
                    lows[-1] = known
            else:
                check(control)
                control[STEPS] += 1
                calls.pop()
                if (low := lows.pop()) < depth[vertex]:
                    lows[-1] = min(lows[-1], low)
                    continue
                members, stack[low - 1 :] = stack[low - 1 :], []
                name = min(members)
                for member in members:
                    least[member] = name
                    depth[member] = finished
    return np.array(least, np.int32)


def carry(
    halves: RowSet, generators: Rows, graph: Edges, least: Parts, control: Control
) -> tuple[Perms, Indices, Perms, Indices]:
    """Frames and their tree by a search of each component; then each new loop, with its edge."""
    size = len(graph)
    letters = len(generators)
    n = generators.shape[1] // 2
    points = halves.rows(0, size)
    frames = identities(size, n)
    tree = np.full(size, -1, np.int64)
    reached = least == np.arange(size, dtype=np.int32)
    queue = np.zeros(size, np.intp)
    done = 0
    queued = np.count_nonzero(reached)
    queue[:queued] = np.flatnonzero(reached)
    seen = RowSet(n * frames.itemsize + 4, np.dtype(np.uint8))
    loops = [frames[:0]]
    witnesses = [tree[:0]]
    while done < queued:
        check(control)
        front = queue[done : min(queued, done + 1 + 2**18 // (generators.size + 1))]
        done = control[STEPS] = done + len(front)
        targets = graph[front]
        row, letter = np.nonzero((targets >= 0) & (least[targets] == least[front, None]))
        source = front[row]
        target = targets[row, letter]
        edges = source.astype(np.int64) * letters + letter
        link = split(
            multiply(engine("numpy").projections(points[front])[row], generators[letter])[0]
        )[2]
        images = compose(invert(link), frames[source])

        fresh = np.flatnonzero(~reached[target])
        fresh = fresh[np.sort(np.unique(target[fresh], return_index=True)[1])]
        new = queue[queued : queued + len(fresh)] = target[fresh]
        reached[new] = True
        tree[new] = edges[fresh]
        frames[new] = images[fresh]
        queued = queued + len(new)

        moved = np.flatnonzero(~equal_rows(images, frames[target]))
        perms = compose(invert(frames[target[moved]]), images[moved])
        before = len(seen)
        keys = np.hstack([perms.view(np.uint8), least[source[moved], None].view(np.uint8)])
        numbers, first = np.unique(seen.add(keys), return_index=True)
        loops.append(perms[first[numbers >= before]])
        witnesses.append(edges[moved[first[numbers >= before]]])
    return frames, tree, np.concatenate(loops), np.concatenate(witnesses)
