"""Finding an exercise: the local search proposes candidates, and the engine verifies them."""

from contextlib import suppress
from dataclasses import dataclass

from tutor.engine.run import Run
from tutor.engine.solve import solve
from tutor.exercises.features import has_small_denominators, meets
from tutor.exercises.local_search import candidates
from tutor.exercises.spec import ExerciseSpec, check
from tutor.exercises.stable_random import seeds_from
from tutor.lesson.model import Lesson
from tutor.lesson.sources import plain
from tutor.readers.write import write_problem
from tutor.support.errors import InputError

_MAX_FAILED_SEEDS = 10


class NotFoundError(InputError):
    """The search gave up, which does not prove that the spec cannot be met."""


@dataclass(frozen=True)
class Exercise:
    """A generated problem's run, with the spec and the seed that generate it again."""

    spec: ExerciseSpec
    seed: int
    run: Run

    @property
    def file(self) -> str:
        return f"# {self.spec.command(self.seed)}\n{write_problem(self.run.form.problem)}"

    def lesson(self) -> Lesson:
        problem = self.run.form.problem
        return plain(problem, f"Exercise {self.seed}", write_problem(problem))


def find(spec: ExerciseSpec, seed: int) -> Exercise:
    """Return the first exercise with small denominators, or else the last and best one found."""
    check(spec)
    best = None
    for candidate in candidates(spec, seed):
        run = solve(candidate.problem())
        if meets(run, spec):
            best = Exercise(spec, seed, run)
            if has_small_denominators(run):
                break
    if best is None:
        long = spec.pivots > min(spec.variables, spec.constraints)
        raise NotFoundError(
            f"no {spec} was found within the search budget, which does not prove that none exists",
            f"try another --seed, or ask for {'fewer pivots' if long else 'a smaller problem'}",
        )
    return best


def find_several(spec: ExerciseSpec, seed: int, count: int) -> list[Exercise]:
    """Return `count` exercises with different constraints. Each one's seed gives it in `find`."""
    seeds = seeds_from(seed)
    first = find(spec, next(seeds))
    found, failures = {_fingerprint(first): first}, 0
    while len(found) < count:
        if failures == _MAX_FAILED_SEEDS:
            raise NotFoundError(
                f"only {len(found)} of {count} different exercises turned up within the search "
                "budget",
                "lower --count, or ask for another size or fewer pivots",
            )
        failures += 1
        with suppress(NotFoundError):
            exercise = find(spec, next(seeds))
            if found.setdefault(_fingerprint(exercise), exercise) is exercise:
                failures = 0
    return list(found.values())


def _fingerprint(exercise: Exercise) -> frozenset[object]:
    """A summary of the constraints that ignores the order of the rows and of the variables."""
    rows = exercise.run.form.problem.constraints
    return frozenset((row.relation, row.rhs, *sorted(row.terms.values())) for row in rows)
