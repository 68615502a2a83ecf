"""Algorithms 3, 4 and 5 line by line. A line named in `printed` is left uncorrected."""

import itertools

import planar_monoids as pm


class NeverEnds(Exception):
    pass


def _words(kind, length, closed=False):
    found = (w for w in kind.all(length) if not (closed and w.endswith(".")))
    return [(w.permutation(), w.outer_brackets()) for w in found]


def _largest(values, as_printed):
    return max(values) if as_printed else max(values, default=0)


def _follow(start, upper, lower, seen_from=lambda position: position):
    """The orbit of `start`, whether it closed, and its upper and lower outer brackets."""
    (p, outer_p), (q, outer_q) = upper, lower
    orbit, at = [], start
    while not orbit or not (at == start or p[at] == at or q[p[at]] == p[at]):
        orbit.append(at)
        at = p[q[at]]
    u = sum(seen_from(x) in outer_p for x in orbit)
    return orbit, at == start, u, [x for x in orbit if seen_from(x) in outer_q]


def _rightwards(upper, lower, n, printed):
    """Lines 5 to 18 of Algorithm 3, and 5 to 19 of Algorithm 5."""
    q, outer = lower
    size, m = 1, 0
    while m < _largest(outer - {q.get(n + 1)}, "line 7" in printed):
        orbit, closed, u, hooks = _follow(min(x for x in outer if x >= m), upper, lower)
        m = max(m, *(q[x] for x in hooks))
        if closed and (q.get(n + 1) not in orbit or "line 18" in printed):
            size *= u * len(hooks) + 1
    return size


def algorithm_3(n, printed=()):
    words = _words(pm.DyckWord, n + n % 2)
    total = sum(2 ** len(outer - {p.get(n + 1)}) for p, outer in words)
    return total + 2 * sum(
        _rightwards(*pair, n, printed) for pair in itertools.combinations(words, 2)
    )


def algorithm_4(n, printed=()):
    total = 1
    for upper, lower in itertools.combinations(_words(pm.DyckWord, n + n % 2), 2):
        size, b, seen = 1, 1, set()
        while size and b < n + 1:
            orbit, _, u, hooks = _follow(b, upper, lower)
            seen.update(orbit)
            if lower[0].get(n + 1) not in orbit or "line 17" in printed:
                size *= u * len(hooks)
            while b in seen:
                b += 1 if "line 19" in printed else 2
        total += 2 * size
    return total


def _leftwards(upper, lower, n, printed):
    """Lines 24 to 40 of Algorithm 5."""
    q, outer = lower
    size, m = 1, n + 1
    while m > min(outer) and size:
        before, k = m, max(q[x] for x in outer if x <= m)
        _, closed, u, hooks = _follow(k, upper, lower, q.get)
        m = min(m, *(x if "line 34" in printed else q[x] - 1 for x in hooks))
        if closed and (k != n + 1 or "line 38" in printed):
            size *= u * len(hooks) + 1
        elif not closed and k == n + 1:
            size = 0
        if m == before and size:
            raise NeverEnds
    return size


def algorithm_5(n, printed=()):
    even, odd = _words(pm.MotzkinWord, n), _words(pm.MotzkinWord, n + 1, closed=True)
    total = sum(2 ** len(outer) for _, outer in even)
    total += 2 * sum(_rightwards(*pair, n, printed) for pair in itertools.combinations(even, 2))
    total += sum(2 ** (len(outer) - ("line 22" not in printed)) for _, outer in odd)
    return total + 2 * sum(_leftwards(*pair, n, printed) for pair in itertools.combinations(odd, 2))
