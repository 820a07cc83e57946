"""The optimal value plotted against one right-hand side or one cost."""

from tutor.analysis.plane import box_around
from tutor.analysis.value_curve import Piece, cost_curve, rhs_curve
from tutor.document.blocks import Block, Table
from tutor.document.figure import Figure, framed
from tutor.engine.numbers import ONE, ZERO, Q
from tutor.notation.wording import Wording
from tutor.steps.scene import Scene
from tutor.topics.conditions import between
from tutor.topics.topic import Page, Topic, TopicContext


def by_rhs(context: TopicContext) -> Topic:
    problem, i = context.optimum().form.problem, context.constraint()
    row = problem.constraints[i]
    slope = f"The slope is the shadow price of {row.name}"
    return _topic(
        rhs_curve(problem, i, context.watch),
        "b",
        f"the right-hand side of {row.name}",
        row.rhs,
        slope,
        "infeasible",
    )


def by_cost(context: TopicContext) -> Topic:
    problem, j = context.optimum().form.problem, context.variable()
    name = problem.variables[j].name
    now, slope = problem.objective.get(name, ZERO), f"The slope is the optimal value of {name}"
    return _topic(
        cost_curve(problem, j, context.watch),
        "c",
        f"the objective coefficient of {name}",
        now,
        slope,
        "unbounded",
    )


def _topic(
    pieces: list[Piece], letter: str, subject: str, now: Q, slope: str, beyond: str
) -> Topic:
    def show(words: Wording) -> Scene:
        words, symbol = words.in_phase(2), words.labels.symbol(letter)
        rows = [
            (
                between(words, symbol, (p.low, p.high)),
                words.number(p.at(now))
                if p.low is not None and p.low == p.high
                else words.linear([("", p.intercept), (symbol, p.slope)]),
            )
            for p in pieces
        ]
        closing = (
            f"{slope}; it changes only at a breakpoint, where the basis changes."
            if len(pieces) > 1
            else ""
        )
        if pieces[0].low is not None or pieces[-1].high is not None:
            ends = ((f"{symbol} < ", pieces[0].low), (f"{symbol} > ", pieces[-1].high))
            outside = " or ".join(side + words.number(end) for side, end in ends if end is not None)
            closing += f" For {outside}, the problem is {beyond}."
        blocks: list[Block] = [
            f"Let {symbol} be {subject}, which is {words.number(now)} now.",
            Table(("While", f"Optimal {words.labels.z}"), rows, "ll"),
        ]
        blocks += [closing.strip()] if closing else []
        return Scene(None, None, blocks, _figure(words, pieces, symbol, now), is_pictured=True)

    return Topic(f"The optimum against {subject}", [Page("optimal value", show)])


def _figure(words: Wording, pieces: list[Piece], symbol: str, now: Q) -> Figure:
    breaks = sorted({end for piece in pieces for end in (piece.low, piece.high) if end is not None})
    first, last = min([now, *breaks]), max([now, *breaks])
    margin = (last - first) / 4 or abs(now) or ONE

    def point(t: Q) -> tuple[Q, Q]:
        return t, next(piece for piece in pieces if piece.high is None or t <= piece.high).at(t)

    left = [first - margin] if pieces[0].low is None else []
    right = [last + margin] if pieces[-1].high is None else []
    points = [point(t) for t in (*left, *breaks, *right)]
    figure = framed("Optimal value", box_around(points).grown(Q(1, 10)), symbol, words.labels.z)
    figure.caption = "○ breakpoint  ● now"
    figure.stroke("path", points)
    for t in (*(t for t in breaks if t != now), now):
        label = f"({words.number(t)}, {words.number(point(t)[1])})"
        figure.dot("current" if t == now else "vertex", point(t), label)
    return figure
