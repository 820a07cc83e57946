"""What exercise is wanted, and the orders that provably cannot be met."""

from dataclasses import dataclass
from math import comb
from typing import Literal, get_args

from tutor.support.english import counted
from tutor.support.errors import InputError

Feature = Literal["plain", "degenerate", "two-phase", "unbounded", "infeasible", "multiple-optima"]
FEATURES: tuple[Feature, ...] = get_args(Feature)

MOST_SIZE = 8
MOST_PIVOTS = 20
SMALL_SIZE = 4
KIND_DENOMINATOR = 12


@dataclass(frozen=True)
class Order:
    variables: int
    constraints: int
    pivots: int
    """Under Dantzig's rule, in both phases together."""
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
    def most_vertices(self) -> int:
        """The upper bound theorem, for one facet a constraint and one a variable."""
        facets, down, up = (
            self.variables + self.constraints,
            self.variables // 2,
            (self.variables + 1) // 2,
        )
        return comb(facets - up, down) + comb(facets - down - 1, up - 1)


def completed(
    variables: int | None, constraints: int | None, pivots: int | None, feature: Feature
) -> Order:
    """Whatever was left open is chosen to suit the rest."""

    def room(other: int, least: int) -> int:
        return min(max(least, (pivots or 0) + 2 - other), MOST_SIZE)

    if variables is None:
        variables = room((pivots or 0) // 2 + 1 if constraints is None else constraints, 2)
    if constraints is None:
        constraints = room(variables, 3)
    if pivots is None:
        pivots = min(variables, constraints) + (feature == "two-phase")
    return Order(variables, constraints, pivots, feature)


def check(order: Order) -> None:
    """Refuse an order that cannot be met, or that is beyond what we search for."""
    _within("--variables", order.variables, 2, MOST_SIZE)
    _within("--constraints", order.constraints, 1, MOST_SIZE)
    most, reason = most_pivots(order)
    if order.pivots > most:
        fewer = f"at most {counted(min(most, MOST_PIVOTS), 'pivot')}, or a larger problem"
        raise InputError(
            f"no {order} can exist: {reason}",
            f"ask for {fewer if most else 'at least 2 constraints'}",
        )
    _within("--pivots", order.pivots, 1, MOST_PIVOTS)


def most_pivots(order: Order) -> tuple[int, str]:
    """A proven limit, and the reason for it. An order within it may still be impossible."""
    n, m = order.variables, order.constraints
    if order.feature == "plain":
        vertices = order.most_vertices
        return vertices - 1, (
            f"the feasible region has at most {vertices} vertices, and every pivot moves to a "
            "new one"
        )
    if order.feature == "infeasible" and m == 1:
        return 0, "with one constraint, any pivot would remove the only artificial"
    if order.feature == "infeasible" and m == 2:
        return n, (
            "an artificial must stay basic in one row, and each variable can enter the other "
            "row only once"
        )
    bases = comb(n + 2 * m, m)
    return bases - 1, (
        f"even with artificials there are at most {bases:,} bases, and an exercise never returns "
        "to one"
    )


def assured_pivots(order: Order) -> int:
    """With 2 to 4 variables and constraints, any seed finds this many pivots or fewer."""
    n, m = order.variables, order.constraints
    if order.feature == "infeasible" and m == 2:
        return min(n, 3)
    return min(min(n, m) + 2, n + m - 1)


def _within(option: str, value: int, least: int, most: int) -> None:
    if not least <= value <= most:
        raise InputError(
            f"exercises are not made with {option} {value}",
            f"give {option} a number from {least} to {most}",
        )
