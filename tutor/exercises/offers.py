"""The exercises that the app offers. Luck can change which one it is, but never leave none."""

from collections.abc import Iterator
from dataclasses import replace

from tutor.engine.run import Run
from tutor.exercises.dice import seeds_from
from tutor.exercises.features import feature_of, is_kind
from tutor.exercises.order import SMALL_SIZE, Order, assured_pivots
from tutor.exercises.search import Exercise, find
from tutor.exercises.temptations import ORDINARY, TEMPTATIONS
from tutor.lesson.model import Lesson
from tutor.lesson.replay import replay
from tutor.support.options import Options


def another_like(run: Run, seed: int) -> Lesson:
    """A different problem of the same size and feature, with about as many pivots."""
    exercises = _exercises(_order_like(run), seed)
    return next(e for e in exercises if e.run.form.problem != run.form.problem).lesson()


def aimed_at(kind: str, seed: int) -> Lesson:
    """A small exercise in which this kind of mistake can be made."""
    temptation = TEMPTATIONS.get(kind, ORDINARY)

    def tempts(lesson: Lesson) -> bool:
        run = replay(lesson, Options()).run
        return temptation.is_in(run) and is_kind(run)

    order = temptation.orders[seed % len(temptation.orders)]
    lessons = (
        exercise.lesson().restarted(rule=temptation.rule, method=temptation.method)
        for exercise in _exercises(order, seed)
        if temptation.suits(exercise.run.form.problem)
    )
    return next(filter(tempts, lessons))


def _order_like(run: Run) -> Order:
    problem, feature = run.form.problem, feature_of(run)
    n, m = (min(max(len(part), 2), SMALL_SIZE) for part in (problem.variables, problem.constraints))
    order = Order(n, m, max(len(run.pivots), 1), feature)
    return replace(order, pivots=min(order.pivots, assured_pivots(order)))


def _exercises(order: Order, seed: int) -> Iterator[Exercise]:
    """One after another, for an order that any seed can meet. All are titled by `seed`."""
    return (replace(find(order, other), seed=seed) for other in seeds_from(seed))
