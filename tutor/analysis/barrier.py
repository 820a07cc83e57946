"""The barrier method: minimise t·cᵀx − Σ log x on Ax = b, by Newton's method, for growing t.

Whether there is a central path is decided exactly. The path itself is in floats.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from tutor.engine.events import Optimal
from tutor.engine.numbers import ONE, ZERO, Q
from tutor.engine.problem import Constraint, Problem, Variable
from tutor.engine.solve import Watcher, solve
from tutor.engine.standard_form import StandardForm

Vector = NDArray[np.float64]
Obstacle = Literal["no interior", "endless optimum", "nothing to bar", "precision"]

_ROUNDS = 10
_NEWTON_LIMIT = 600
_CURVE_POINTS = 5


class NoCentralPathError(Exception):
    def __init__(self, obstacle: Obstacle) -> None:
        self.obstacle = obstacle


@dataclass(frozen=True)
class Centre:
    t: Q
    newton_steps: int
    values: list[float]
    """One for each column."""
    gap: Q
    """n/t"""
    curve: list[list[float]]
    """Points of the central path since the last centre."""


def barrier_columns(form: StandardForm) -> list[int]:
    """The columns that get a logarithm: all but the halves of free variables."""
    return [j for j in range(len(form.columns)) if j not in form.other_half]


def central_path(form: StandardForm, least_cost: Q, watch: Watcher | None = None) -> list[Centre]:
    """Centres for growing t, in a form with no artificials. `least_cost` gives t its scale."""
    barred = barrier_columns(form)
    if not barred:
        raise NoCentralPathError("nothing to bar")
    start = _interior_point(form, barred, watch)
    _check_optimum_is_bounded(form, barred, watch)
    excess = (
        sum((c * x for c, x in zip(form.costs, start, strict=True)), form.constant) - least_cost
    )
    try:
        with np.errstate(all="raise", under="ignore"):
            return _follow(
                _Barrier(form, barred),
                start,
                max(excess, abs(least_cost - form.constant)) or ONE,
                watch,
            )
    except (FloatingPointError, OverflowError, np.linalg.LinAlgError):
        raise NoCentralPathError("precision") from None


def _follow(barrier: "_Barrier", start: list[Q], scale: Q, watch: Watcher | None) -> list[Centre]:
    n, x = len(barrier.barred), np.array([float(value) for value in start])
    first = Q(10) ** int(np.floor(np.log10(float(n / scale))))
    centres: list[Centre] = []
    for k in range(_ROUNDS):
        t = first * 10 ** (k // 2) * (1, 3)[k % 2]
        last = float(centres[-1].t if centres else t)
        between = np.geomspace(last, float(t), _CURVE_POINTS)[1:-1].tolist() if centres else []
        curve = [barrier.centre(x, u)[0].tolist() for u in between]
        x, steps = barrier.centre(x, float(t))
        centres.append(Centre(t, steps, x.tolist(), n / t, [*curve, x.tolist()]))
        if watch:
            watch(k)
    return centres


class _Barrier:
    def __init__(self, form: StandardForm, barred: list[int]) -> None:
        self.barred = barred
        width = len(form.columns)
        self.used = [j for j in range(width) if form.other_half.get(j, width) > j]
        rows = [[float(e.terms.get(j, ZERO)) for j in self.used] for e in form.equations]
        self.matrix = np.array(rows).reshape(len(rows), len(self.used))
        self.costs = np.array([float(form.costs[j]) for j in self.used])
        self.has_barrier = np.isin(self.used, barred)

    def centre(self, start: Vector, t: float) -> tuple[Vector, int]:
        """The minimiser for this t, and the number of Newton steps taken."""
        point = start.copy()
        for steps in range(_NEWTON_LIMIT):
            move, decrement = self._newton(point[self.used], t)
            if decrement < 1e-6:
                return point, steps
            # The damped step never reaches the boundary.
            point[self.used] += move / (1 + decrement) if decrement > 0.25 else move
        raise NoCentralPathError("precision")

    def _newton(self, x: Vector, t: float) -> tuple[Vector, float]:
        """In variables scaled by x, the barrier's Hessian is the identity."""
        scale = np.where(self.has_barrier, x, 1.0)
        scaled = self.matrix * scale
        sizes = np.abs(scaled).max(axis=1, initial=0.0, keepdims=True)
        _, singular, right = np.linalg.svd(scaled / np.where(sizes > 0, sizes, 1.0))
        free_moves = right[int((singular > 1e-11).sum()) :].T
        gradient = free_moves.T @ (t * self.costs * scale - self.has_barrier)
        barred_part = free_moves[self.has_barrier]
        move = -free_moves @ np.linalg.pinv(barred_part.T @ barred_part, rcond=1e-14) @ gradient
        return move * scale, float(np.linalg.norm(move[self.has_barrier]))


def _equations(form: StandardForm, homogeneous: bool) -> list[Constraint]:
    return [
        Constraint(
            f"row {i}", {str(j): a for j, a in e.terms.items()}, "=", ZERO if homogeneous else e.rhs
        )
        for i, e in enumerate(form.equations)
    ]


def _interior_point(form: StandardForm, barred: list[int], watch: Watcher | None) -> list[Q]:
    """With x = y + ε on the barred columns, make ε as large as possible, up to 1."""
    rows = []
    for row in _equations(form, False):
        lift = sum((row.terms.get(str(j), ZERO) for j in barred), ZERO)
        rows.append(
            Constraint(row.name, {**row.terms, **({"ε": lift} if lift else {})}, "=", row.rhs)
        )
    variables = (*(Variable(str(j)) for j in range(len(form.columns))), Variable("ε", ZERO, ONE))
    verdict = solve(Problem("max", {"ε": ONE}, variables, tuple(rows)), watch=watch).verdict
    if not isinstance(verdict, Optimal) or verdict.objective == 0:
        raise NoCentralPathError("no interior")
    return [
        verdict.values[str(j)] + (verdict.objective if j in barred else ZERO)
        for j in range(len(form.columns))
    ]


def _check_optimum_is_bounded(form: StandardForm, barred: list[int], watch: Watcher | None) -> None:
    """Along a ray that costs nothing, the barrier would fall for ever."""
    level = Constraint("cost", {str(j): c for j, c in enumerate(form.costs) if c}, "<=", ZERO)
    variables = tuple(Variable(str(j)) for j in range(len(form.columns)))
    rays = Problem(
        "max", {str(j): ONE for j in barred}, variables, (*_equations(form, True), level)
    )
    if not isinstance(solve(rays, watch=watch).verdict, Optimal):
        raise NoCentralPathError("endless optimum")
