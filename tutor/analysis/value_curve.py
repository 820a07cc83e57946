"""The optimal value as a function of one right-hand side or one cost, with exact breakpoints."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from tutor.analysis.changes import with_rhs
from tutor.analysis.duality import dual_of
from tutor.analysis.optimum import optimum_of
from tutor.analysis.ranges import Interval, rhs_range
from tutor.engine.events import Optimal
from tutor.engine.numbers import ONE, ZERO, Q
from tutor.engine.problem import Problem, Sense
from tutor.engine.solve import Watcher, solve


@dataclass(frozen=True)
class Piece:
    """The value is intercept + slope·t for t from low to high; None is infinite."""

    low: Q | None
    high: Q | None
    slope: Q
    intercept: Q

    def at(self, t: Q) -> Q:
        return self.intercept + self.slope * t


def rhs_curve(problem: Problem, row: int, watch: Watcher | None = None) -> list[Piece]:
    """The optimal value against one right-hand side. Outside the pieces there is no solution."""
    low, high = _domain(problem, row, watch)
    pieces = [
        *reversed(list(_walk(problem, row, -1, low, watch))),
        *_walk(problem, row, 1, high, watch),
    ]
    if not pieces:
        return [
            replace(
                _piece_at(problem, row, problem.constraints[row].rhs, watch), low=low, high=high
            )
        ]
    merged = pieces[:1]
    for piece in pieces[1:]:
        same = piece.slope == merged[-1].slope
        merged[-1:] = [replace(merged[-1], high=piece.high)] if same else [merged[-1], piece]
    return merged


def cost_curve(problem: Problem, variable: int, watch: Watcher | None = None) -> list[Piece]:
    """The optimal value against one cost, which is a right-hand side of the dual."""
    return rhs_curve(dual_of(problem).dual, variable, watch)


def _domain(problem: Problem, row: int, watch: Watcher | None) -> Interval:
    """The right-hand sides for which there is a feasible point."""
    own = problem.constraints[row]
    others = tuple(c for c in problem.constraints if c is not own)

    def extreme(sense: Sense) -> Q | None:
        verdict = solve(Problem(sense, own.terms, problem.variables, others), watch=watch).verdict
        return verdict.objective if isinstance(verdict, Optimal) else None

    low = None if own.relation == ">=" else extreme("min")
    high = None if own.relation == "<=" else extreme("max")
    return low, high


def _piece_at(problem: Problem, row: int, t: Q, watch: Watcher | None) -> Piece:
    name = problem.constraints[row].name
    optimum = optimum_of(solve(with_rhs(problem, name, t), watch=watch))
    assert optimum is not None
    slope = optimum.verdict.duals[name]
    return Piece(*rhs_range(optimum, row), slope, optimum.verdict.objective - slope * t)


def _walk(
    problem: Problem, row: int, way: int, end: Q | None, watch: Watcher | None
) -> Iterator[Piece]:
    """The pieces from the present right-hand side to one end of the domain."""
    here: Q | None = problem.constraints[row].rhs
    while here is not None and here != end:
        step = (abs(here) or ONE) if end is None else abs(end - here) / 2
        while True:
            # There are only so many bases, so a short enough step finds one that reaches back.
            piece = _piece_at(problem, row, here + way * step, watch)
            near, far = (piece.low, piece.high)[::way]
            if near is None or way * (near - here) <= ZERO:
                break
            step = abs(near - here) / 2
        yield replace(piece, low=here) if way > 0 else replace(piece, high=here)
        here = far
