"""Other ways to go from a tableau. The run that a branch leaves is never changed."""

from dataclasses import dataclass

from tutor.engine import verdicts
from tutor.engine.events import (
    Abandoned,
    Choice,
    Pivot,
    RuleChanged,
    WrongPivot,
    move_of,
)
from tutor.engine.run import Run
from tutor.engine.solve import Watcher, change_rule, chosen_step, due_event, finish
from tutor.steps.position import Position, landing, shows_outcome
from tutor.support.options import Rule


@dataclass(frozen=True)
class Branch:
    run: Run
    position: Position


def with_rule(run: Run, position: Position, rule: Rule, watch: Watcher | None = None) -> Branch:
    """`rule` takes over at the tableau on show, or at the first if no choice is left."""
    count = _events_behind(run, position)
    while isinstance(last := run.events[count - 1], RuleChanged) and last.chosen_by == "learner":
        count -= 1
    if run.pivots_through(count - 1) == 0 or is_past_all_choices(run, position):
        fresh = finish(run.restarted(rule), watch)
        return Branch(fresh, position if position.event == 0 else landing(fresh, 0))
    fork = run.fork(count)
    change_rule(fork, rule, "learner")
    at_change = Position(len(fork.events) - 1, "rule")
    return Branch(finish(fork, watch), at_change)


def is_past_all_choices(run: Run, position: Position) -> bool:
    """Whether another rule would have nothing left to decide."""
    if run.verdict and run.verdict.status == "cycling":
        return False
    ahead = run.events[_events_behind(run, position) :]
    return not any(isinstance(event, Choice) for event in ahead)


def with_move(
    run: Run, index: int, column: int | None, row: int | None, watch: Watcher | None = None
) -> Branch:
    """A legal move of the learner's in place of event `index`. The same move stays on `run`.

    With no column and no row, the learner has given a verdict where the run went on.
    """
    if column is None and row is None:
        run = run.fork(index)
        run.record(due_event(run) or verdicts.infeasible(run.form, run.tableau))
    elif move_of(run.events[index]) != (column, row):
        run = run.fork(index)
        run.record(chosen_step(run, column, row, "learner"))
        finish(run, watch)
    pivoted = isinstance(run.events[index], Pivot)
    return Branch(run, Position(index, "update") if pivoted else landing(run, index))


def with_wrong_pivot(run: Run, index: int, column: int, row: int) -> Branch:
    fork = run.fork(index)
    fork.record(WrongPivot.on(fork.tableau, row, column))
    fork.record(Abandoned())
    return Branch(fork, Position(index, "damage"))


def same_path(first: Run, second: Run) -> bool:
    def choices(run: Run) -> list[object]:
        return [(type(event), run.rule_at(i), move_of(event)) for i, event in enumerate(run.events)]

    return len(first.events) == len(second.events) and choices(first) == choices(second)


def _events_behind(run: Run, position: Position) -> int:
    """How many events led to the tableau on show."""
    index, key = position
    return index + 1 if shows_outcome(run.events[index], key) else index
