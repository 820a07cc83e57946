"""A would-be exercise in small integers: drawing one, and changing it a little."""

from typing import NamedTuple

from tutor.engine.numbers import Q
from tutor.engine.problem import Constraint, Problem, Relation, Sense, Terms, Variable
from tutor.exercises.dice import Dice, T
from tutor.exercises.order import Order

Numbers = tuple[int, ...]

# A number that is listed twice is drawn twice as often.
_ENTRIES = (1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4, 5, 6, 0, 0, 0, -1, -1, -2)
_COSTS = (1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 7, 8, 9, 10, 12, -1, -2, -3)
_RIGHT_SIDES = (1, 2, 3, 4, 4, 5, 6, 6, 7, 8, 8, 9, 10, 11, 12, 12, 14, 15, 16, 18, 20, 24, 30)
_RELATIONS: tuple[Relation, ...] = ("<=", "<=", "<=", ">=", ">=", ">=", "=")


class Draft(NamedTuple):
    sense: Sense
    objective: Numbers
    rows: tuple[Numbers, ...]
    """The coefficients, then a right-hand side that is never negative."""
    relations: tuple[Relation, ...]

    def problem(self) -> Problem:
        names = [f"x{j}" for j in range(1, len(self.objective) + 1)]

        def terms(numbers: Numbers) -> Terms:
            return {name: Q(a) for name, a in zip(names, numbers, strict=False) if a}

        constraints = (
            Constraint(f"c{i + 1}", terms(row), self.relations[i], Q(row[-1]))
            for i, row in enumerate(self.rows)
        )
        return Problem(
            self.sense, terms(self.objective), tuple(map(Variable, names)), tuple(constraints)
        )


class Drafter:
    """Drafts for one order, all with one sense, and all with or all without a phase 1."""

    def __init__(self, order: Order, sense: Sense, phase_one: bool) -> None:
        self.order, self.sense, self.phase_one = order, sense, phase_one
        # Positive costs would be least at the origin, and could never fall without end.
        falling = self.sense == "min" and (not phase_one or order.feature == "unbounded")
        self.costs = tuple(-c for c in _COSTS) if falling else _COSTS
        self.right_sides = _RIGHT_SIDES + (0, 0) * (order.feature == "degenerate")
        self.parts = ["entry"] * 4 + ["right side"] * 2 + ["relation"] * phase_one
        self.parts += ["cost"] * 2 * (order.feature != "infeasible")

    def fresh(self, dice: Dice) -> Draft:
        pick, columns = dice.pick, range(self.order.variables)
        rows = range(self.order.constraints)
        relations = [pick(_RELATIONS) if self.phase_one else "<=" for _ in rows]
        if self.phase_one:
            relations[pick(rows)] = ">="
        return Draft(
            self.sense,
            tuple(pick(self.costs) for _ in columns),
            tuple((*(pick(_ENTRIES) for _ in columns), pick(self.right_sides)) for _ in rows),
            tuple(relations),
        )

    def changed(self, draft: Draft, dice: Dice) -> Draft:
        """One change alone is seldom enough to open a new path."""
        return self._redrawn(self._redrawn(draft, dice), dice)

    def _redrawn(self, draft: Draft, dice: Dice) -> Draft:
        sense, objective, rows, relations = draft
        pick, below = dice.pick, dice.below
        i, j, part = below(len(rows)), below(len(objective)), pick(self.parts)
        if part == "entry":
            rows = _with(rows, i, _with(rows[i], j, pick(_ENTRIES)))
        elif part == "right side":
            rows = _with(rows, i, (*rows[i][:-1], pick(self.right_sides)))
        elif part == "cost":
            objective = _with(objective, j, pick(self.costs))
        else:
            relations = _with(relations, i, pick(_RELATIONS))
        return Draft(sense, objective, rows, relations)


def _with(items: tuple[T, ...], index: int, item: T) -> tuple[T, ...]:
    return (*items[:index], item, *items[index + 1 :])
