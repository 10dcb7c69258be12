"""Random properties, each with its text and a naive meaning over a whole trace.

Levels are 0, 0.5 for x, and 1, so that AND is min, OR is max and NOT is 1 - level.
"""

from dataclasses import dataclass
from typing import Callable


@dataclass
class Formula:
    text: str
    meaning: Callable


def boolean(dice, depth=2):
    """Means: (trace, cycle) -> level. Before cycle 0 everything is 0."""
    if depth == 0 or dice.random() < 0.5:
        name = dice.choice("abcd")
        return Formula(name, lambda trace, t: trace[t][name])
    p, q, n = boolean(dice, depth - 1), boolean(dice, depth - 1), dice.randint(1, 3)

    def past(trace, t, back=1):
        return p.meaning(trace, t - back) if t >= back else 0

    return dice.choice(
        [
            Formula(f"!({p.text})", lambda trace, t: 1 - p.meaning(trace, t)),
            Formula(
                f"({p.text} && {q.text})",
                lambda trace, t: min(p.meaning(trace, t), q.meaning(trace, t)),
            ),
            Formula(
                f"({p.text} || {q.text})",
                lambda trace, t: max(p.meaning(trace, t), q.meaning(trace, t)),
            ),
            Formula(f"$past({p.text}, {n})", lambda trace, t: past(trace, t, n)),
            Formula(
                f"$rose({p.text})", lambda trace, t: min(p.meaning(trace, t), 1 - past(trace, t))
            ),
            Formula(
                f"$fell({p.text})", lambda trace, t: min(1 - p.meaning(trace, t), past(trace, t))
            ),
            Formula(
                f"$stable({p.text})",
                lambda trace, t: 0.5
                if 0.5 in (now := p.meaning(trace, t), past(trace, t))
                else int(now == past(trace, t)),
            ),
        ]
    )


def window(dice, least=0):
    low = dice.randint(least, 2)
    return low, low + dice.randint(0, 2)


def join(first, gap, second):
    return [
        (end + gap + more, checks + [(at + end + gap, check) for at, check in others])
        for end, checks in first
        for more, others in second
    ]


def sequence(dice, depth=2):
    """Means: a list of its ways to match, each a length and a list of (offset, Boolean)."""
    p, q = boolean(dice, 1), boolean(dice, 1)
    if depth == 0 or dice.random() < 0.25:
        return Formula(p.text, [(0, [(0, p)])])
    r, s, (low, high), kind = (
        sequence(dice, depth - 1),
        sequence(dice, depth - 1),
        window(dice),
        dice.randrange(7),
    )
    gaps = range(low, high + 1)
    if kind <= 1:
        return Formula(
            f"({r.text} ##[{low}:{high}] {s.text})",
            [way for gap in gaps for way in join(r.meaning, gap, s.meaning)],
        )
    if kind == 2:
        word = dice.choice(["##", "eventually "])
        return Formula(
            f"({word}[{low}:{high}] {s.text})",
            [way for gap in gaps for way in join([(0, [])], gap, s.meaning)],
        )
    if kind == 3:
        return Formula(f"({r.text} [*1:2])", r.meaning + join(r.meaning, 1, r.meaning))
    if kind == 4:
        return Formula(f"({r.text} or {s.text})", r.meaning + s.meaning)
    if kind == 5:
        return Formula(f"({p.text} [*{high + 1}])", [(high, [(at, p) for at in range(high + 1)])])
    return Formula(
        f"({p.text} until [{low}:{high}] {q.text})",
        [(gap, [(at, p) for at in range(gap)] + [(gap, q)]) for gap in gaps],
    )


def so_far(way, trace, start, now):
    return min(
        [check.meaning(trace, start + at) for at, check in way[1] if start + at <= now], default=1
    )


def ends_at(seq, trace, start, end):
    return max(
        [so_far(way, trace, start, end) for way in seq.meaning if start + way[0] == end], default=0
    )


def prop(dice, depth=2):
    """Means: (trace, start, now) -> whether the attempt from `start` has failed by `now`."""
    seq, kind = sequence(dice), dice.randrange(8) if depth else 0
    if kind == 0:
        return Formula(
            seq.text,
            lambda trace, s, now: 1 - max(so_far(way, trace, s, now) for way in seq.meaning),
        )
    p, q, end, (low, high) = (
        prop(dice, depth - 1),
        prop(dice, depth - 1),
        boolean(dice, 1),
        window(dice),
    )

    def whenever(guard):
        return lambda trace, s, now: max(
            min(guard(trace, s, t), p.meaning(trace, t, now)) for t in range(s, now + 1)
        )

    if kind <= 3:
        gap = kind % 2
        return Formula(
            f"({seq.text} {('|->', '|=>')[gap]} {p.text})",
            whenever(lambda trace, s, t: ends_at(seq, trace, s, t - gap)),
        )
    if kind == 4:
        return Formula(
            f"(always [{low}:{high}] {p.text})",
            whenever(lambda trace, s, t: int(low <= t - s <= high)),
        )
    if kind == 5:
        return Formula(
            f"({p.text} until {end.text})",
            whenever(lambda trace, s, t: 1 - max(end.meaning(trace, u) for u in range(s, t + 1))),
        )
    if kind == 6:
        return Formula(
            f"(not {seq.text})",
            lambda trace, s, now: max(ends_at(seq, trace, s, t) for t in range(s, now + 1)),
        )
    return Formula(
        f"({p.text} and {q.text})",
        lambda trace, s, now: max(p.meaning(trace, s, now), q.meaning(trace, s, now)),
    )


def verdict(formula, disable, trace):
    """The status and cycle that a monitor must give."""
    levels = [
        max(
            min(
                formula.meaning(trace, s, now),
                *(1 - disable.meaning(trace, t) for t in range(s, now + 1)),
            )
            for s in range(now + 1)
        )
        for now in range(len(trace))
    ]
    worst = max(levels)
    return {0: "pass", 0.5: "unknown", 1: "fail"}[worst], levels.index(worst) if worst else None


def expression(dice, depth=3):
    """Verilog text over a, b, v[3:0] and w[2:0], whose meaning is left to a peer."""
    if depth == 0 or dice.random() < 0.2:
        return dice.choice(
            [
                "a",
                "b",
                "v",
                "w",
                "v[2:1]",
                "w[0]",
                "3'd5",
                "4'hc",
                "2",
                "{a, w}",
                "$past(v)",
                "$past(w, 2)",
            ]
        )
    p, q, r = (expression(dice, depth - 1) for _ in range(3))
    infix = dice.choice("+ - & | ^ ~^ == != < <= > >= && ||".split())
    return dice.choice(
        [f"({p} {infix} {q})"] * 5
        + [
            f"({p} {infix} {q} {dice.choice('+ & == ||'.split())} {r})",
            f"({p} ? {q} : {r})",
            f"({dice.choice('! ~ - & | ^ ~| ~&'.split())}({p}))",
            f"({p} {dice.choice(['<<', '>>'])} 1)",
            f"{dice.choice(['$onehot', '$onehot0', '$stable', '$countones'])}({dice.choice('vw')})",
        ]
    )
