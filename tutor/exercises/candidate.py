"""Candidates for an exercise, in small integers: drawing one, and changing it a little."""

from typing import NamedTuple

from tutor.engine.numbers import Q
from tutor.engine.problem import Constraint, Problem, Relation, Sense, Terms, Variable
from tutor.exercises.spec import ExerciseSpec
from tutor.exercises.stable_random import StableRandom, T

Numbers = tuple[int, ...]

# A number that is listed twice is drawn twice as often.
_ENTRIES = (1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4, 5, 6, 0, 0, 0, -1, -1, -2)
_COSTS = (1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 7, 8, 9, 10, 12, -1, -2, -3)
_RIGHT_SIDES = (1, 2, 3, 4, 4, 5, 6, 6, 7, 8, 8, 9, 10, 11, 12, 12, 14, 15, 16, 18, 20, 24, 30)
_RELATIONS: tuple[Relation, ...] = ("<=", "<=", "<=", ">=", ">=", ">=", "=")


class Candidate(NamedTuple):
    sense: Sense
    objective: Numbers
    rows: tuple[Numbers, ...]
    """Each row holds its coefficients, then a right-hand side that is never negative."""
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


class CandidateMaker:
    """Makes candidates for one spec, all with one sense, and all with or all without a phase 1."""

    def __init__(self, spec: ExerciseSpec, sense: Sense, phase_one: bool) -> None:
        self.spec, self.sense, self.phase_one = spec, sense, phase_one
        # With positive costs a minimum would lie at the origin, and could not be unbounded.
        falling = self.sense == "min" and (not phase_one or spec.feature == "unbounded")
        self.costs = tuple(-c for c in _COSTS) if falling else _COSTS
        self.right_sides = (*_RIGHT_SIDES, 0, 0) if spec.feature == "degenerate" else _RIGHT_SIDES
        self.parts = ["entry"] * 4 + ["right side"] * 2
        if phase_one:
            self.parts.append("relation")
        if spec.feature != "infeasible":
            self.parts += ["cost", "cost"]

    def draw(self, random: StableRandom) -> Candidate:
        pick, columns = random.pick, range(self.spec.variables)
        rows = range(self.spec.constraints)
        relations = [pick(_RELATIONS) if self.phase_one else "<=" for _ in rows]
        if self.phase_one:
            relations[pick(rows)] = ">="
        return Candidate(
            self.sense,
            tuple(pick(self.costs) for _ in columns),
            tuple((*(pick(_ENTRIES) for _ in columns), pick(self.right_sides)) for _ in rows),
            tuple(relations),
        )

    def changed(self, candidate: Candidate, random: StableRandom) -> Candidate:
        """Return a copy with two parts drawn again, since one seldom changes the pivots."""
        return self._redrawn(self._redrawn(candidate, random), random)

    def _redrawn(self, candidate: Candidate, random: StableRandom) -> Candidate:
        sense, objective, rows, relations = candidate
        pick, below = random.pick, random.below
        i, j, part = below(len(rows)), below(len(objective)), pick(self.parts)
        if part == "entry":
            rows = _replaced(rows, i, _replaced(rows[i], j, pick(_ENTRIES)))
        elif part == "right side":
            rows = _replaced(rows, i, (*rows[i][:-1], pick(self.right_sides)))
        elif part == "cost":
            objective = _replaced(objective, j, pick(self.costs))
        else:
            relations = _replaced(relations, i, pick(_RELATIONS))
        return Candidate(sense, objective, rows, relations)


def _replaced(items: tuple[T, ...], index: int, item: T) -> tuple[T, ...]:
    return (*items[:index], item, *items[index + 1 :])
