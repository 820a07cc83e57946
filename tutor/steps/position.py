"""A place in a run: an event, and one of its steps."""

from typing import Any, NamedTuple

from tutor.engine.events import Abandoned, Event, Verdict
from tutor.engine.run import Run
from tutor.steps.registry import steps_for
from tutor.steps.step import Step

_SETUP_TITLES = {"bound": "upper bounds", "slack": "slacks", "artificial": "artificials"}


class Position(NamedTuple):
    event: int
    step: str
    """The step's key."""


def steps_of(run: Run, index: int) -> list[str]:
    """The key of every step that event `index` can have.

    The problem and its rewriting come before the first tableau, and a lesson's takeaway comes
    after the verdict.
    """
    event = run.events[index]
    own = [step.key for step in steps_for(event).steps if step.applies(run, index)]
    if index == 0:
        flip = ["minimise"] if run.form.problem.sense == "max" else []
        return ["problem", *flip, *(rewrite.kind for rewrite in run.form.rewrites), *own]
    ends = isinstance(event, Verdict) and not isinstance(event, Abandoned)
    return [*own, "takeaway"] if ends else own


def is_setup(position: Position) -> bool:
    """Whether the step shows the problem or its rewriting, before there is a tableau."""
    return position.event == 0 and position.step not in ("equations", "start")


def step_at(event: Event, key: str) -> Step[Any]:
    """The registered step. For a takeaway or a topic's page, it is the event's last step."""
    steps = steps_for(event).steps
    return next((step for step in steps if step.key == key), steps[-1])


def landing(run: Run, index: int) -> Position:
    """The step that stands for a whole event, when moving from pivot to pivot."""
    return Position(index, step_at(run.events[index], "verdict").key)


def shows_outcome(event: Event, key: str) -> bool:
    """Whether this step shows the tableau after its event, and not the one before."""
    return step_at(event, key).shows_outcome


def marked_step(event: Event) -> str:
    """The key of the step at which the event's tableau has all its marks."""
    steps = steps_for(event)
    return steps.printed or steps.steps[-1].key


def pivots_made(run: Run, position: Position) -> int:
    """The number of the tableau on show."""
    index, key = position
    return run.pivots_through(index if shows_outcome(run.events[index], key) else index - 1)


def step_title(event: Event, key: str) -> str:
    step = step_at(event, key)
    return (step.title if step.key == key else _SETUP_TITLES.get(key)) or key
