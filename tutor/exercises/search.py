"""Finding an exercise: the search proposes drafts, and the engine has the last word."""

from contextlib import suppress
from dataclasses import dataclass

from tutor.engine.run import Run
from tutor.engine.solve import solve
from tutor.exercises.dice import seeds_from
from tutor.exercises.features import is_kind, meets
from tutor.exercises.order import Order, check
from tutor.exercises.walks import candidates
from tutor.lesson.model import Lesson
from tutor.lesson.sources import plain
from tutor.readers.write import write_problem
from tutor.support.errors import InputError

_FRUITLESS_SEEDS = 10


class NotFoundError(InputError):
    """The search gave up. That proves nothing about the order."""


@dataclass(frozen=True)
class Exercise:
    order: Order
    seed: int
    run: Run

    @property
    def file(self) -> str:
        return f"# {self.order.command(self.seed)}\n{write_problem(self.run.form.problem)}"

    def lesson(self) -> Lesson:
        problem = self.run.form.problem
        return plain(problem, f"Exercise {self.seed}", write_problem(problem))


def find(order: Order, seed: int) -> Exercise:
    """The first kind exercise, or else the kindest."""
    check(order)
    best = None
    for draft in candidates(order, seed):
        run = solve(draft.problem())
        if meets(run, order):
            best = Exercise(order, seed, run)
            if is_kind(run):
                break
    if best is None:
        long = order.pivots > min(order.variables, order.constraints)
        raise NotFoundError(
            f"no {order} was found within the search budget, which does not prove that none exists",
            f"try another --seed, or ask for {'fewer pivots' if long else 'a smaller problem'}",
        )
    return best


def find_several(order: Order, seed: int, count: int) -> list[Exercise]:
    """Exercises that differ in their constraints, each with a seed that makes it alone."""
    seeds = seeds_from(seed)
    first = find(order, next(seeds))
    found, fruitless = {_outline(first): first}, 0
    while len(found) < count:
        if fruitless == _FRUITLESS_SEEDS:
            raise NotFoundError(
                f"only {len(found)} of {count} different exercises turned up within the search "
                "budget",
                "lower --count, or ask for another size or fewer pivots",
            )
        fruitless += 1
        with suppress(NotFoundError):
            exercise = find(order, next(seeds))
            if found.setdefault(_outline(exercise), exercise) is exercise:
                fruitless = 0
    return list(found.values())


def _outline(exercise: Exercise) -> frozenset[object]:
    """What stays the same when the rows and the variables are put in another order."""
    rows = exercise.run.form.problem.constraints
    return frozenset((row.relation, row.rhs, *sorted(row.terms.values())) for row in rows)
