"""The specification of an exercise, and the limits on what can be asked for."""

from dataclasses import dataclass
from math import comb
from typing import Literal, get_args

from tutor.support.english import counted
from tutor.support.errors import InputError

Feature = Literal["plain", "degenerate", "two-phase", "unbounded", "infeasible", "multiple-optima"]
FEATURES: tuple[Feature, ...] = get_args(Feature)

MAX_SIZE = 8
MAX_PIVOTS = 20
SMALL_SIZE = 4
SMALL_DENOMINATOR = 12
"""The largest denominator that is comfortable with pencil and paper."""


@dataclass(frozen=True)
class ExerciseSpec:
    """The size, length and feature that an exercise should have."""

    variables: int
    constraints: int
    pivots: int
    """The number of pivots under Dantzig's rule, in both phases together."""
    feature: Feature

    def __str__(self) -> str:
        return (
            f"{self.feature} exercise with {counted(self.variables, 'variable')}, "
            f"{counted(self.constraints, 'constraint')} and {counted(self.pivots, 'pivot')}"
        )

    def command(self, seed: int) -> str:
        return (
            f"simplex-tutor generate --seed {seed} --variables {self.variables} "
            f"--constraints {self.constraints} --pivots {self.pivots} --feature {self.feature}"
        )

    @property
    def max_vertices(self) -> int:
        """The most vertices that the feasible region can have, by the upper bound theorem.

        Each constraint and each variable gives at most one facet.
        """
        facets, down, up = (
            self.variables + self.constraints,
            self.variables // 2,
            (self.variables + 1) // 2,
        )
        return comb(facets - up, down) + comb(facets - down - 1, up - 1)


def complete_spec(
    variables: int | None, constraints: int | None, pivots: int | None, feature: Feature
) -> ExerciseSpec:
    """Return a spec in which each number that is None is chosen to suit the others."""

    def size_beside(other: int, least: int) -> int:
        return min(max(least, (pivots or 0) + 2 - other), MAX_SIZE)

    if variables is None:
        variables = size_beside((pivots or 0) // 2 + 1 if constraints is None else constraints, 2)
    if constraints is None:
        constraints = size_beside(variables, 3)
    if pivots is None:
        pivots = min(variables, constraints)
        if feature == "two-phase":
            pivots += 1
    return ExerciseSpec(variables, constraints, pivots, feature)


def check(spec: ExerciseSpec) -> None:
    """Raise InputError if the spec cannot be met, or is beyond the range of the search."""
    _check_range("--variables", spec.variables, 2, MAX_SIZE)
    _check_range("--constraints", spec.constraints, 1, MAX_SIZE)
    most, reason = pivot_limit(spec)
    if spec.pivots > most:
        fewer = f"at most {counted(min(most, MAX_PIVOTS), 'pivot')}, or a larger problem"
        raise InputError(
            f"no {spec} can exist: {reason}",
            f"ask for {fewer if most else 'at least 2 constraints'}",
        )
    _check_range("--pivots", spec.pivots, 1, MAX_PIVOTS)


def pivot_limit(spec: ExerciseSpec) -> tuple[int, str]:
    """Return a proven limit on the number of pivots, and the reason for it.

    A spec within the limit may still be impossible.
    """
    n, m = spec.variables, spec.constraints
    if spec.feature == "plain":
        vertices = spec.max_vertices
        return vertices - 1, (
            f"the feasible region has at most {vertices} vertices, and every pivot moves to a "
            "new one"
        )
    if spec.feature == "infeasible" and m == 1:
        return 0, "with one constraint, any pivot would remove the only artificial"
    if spec.feature == "infeasible" and m == 2:
        return n, (
            "an artificial must stay basic in one row, and each variable can enter the other "
            "row only once"
        )
    bases = comb(n + 2 * m, m)
    return bases - 1, (
        f"even with artificials there are at most {bases:,} bases, and an exercise never returns "
        "to one"
    )


def guaranteed_pivots(spec: ExerciseSpec) -> int:
    """The number of pivots up to which every seed succeeds, with 2 to 4 variables and rows."""
    n, m = spec.variables, spec.constraints
    if spec.feature == "infeasible" and m == 2:
        return min(n, 3)
    return min(min(n, m) + 2, n + m - 1)


def _check_range(option: str, value: int, least: int, most: int) -> None:
    if not least <= value <= most:
        raise InputError(
            f"exercises are not made with {option} {value}",
            f"give {option} a number from {least} to {most}",
        )
