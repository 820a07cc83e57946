"""A run as a list of short lines, one for each event."""

from collections.abc import Sequence
from typing import NamedTuple

from tutor.engine import events as ev
from tutor.engine.run import Run
from tutor.notation.wording import Wording
from tutor.steps.registry import steps_for
from tutor.steps.rules import RULE_NAMES
from tutor.steps.step import EventContext
from tutor.support.english import counted


class PathEntry(NamedTuple):
    """An event of the run on show, or the event at which another run parts from it."""

    run: Run
    event: int


def path_entries(run: Run, branches: Sequence[Run], known: int) -> list[PathEntry]:
    """The first `known` events, with the branches that part from them."""
    rows = [PathEntry(run, index) for index in range(known)]
    forks = [PathEntry(other, _shared(run, other)) for other in branches if other is not run]
    for fork in sorted((f for f in forks if f.event < known), key=lambda fork: -fork.event):
        rows.insert(fork.event, fork)
    return rows


def _shared(run: Run, other: Run) -> int:
    pairs = zip(run.events[1:], other.events[1:], strict=False)
    differing = (i for i, (ours, theirs) in enumerate(pairs, 1) if ours is not theirs)
    return next(differing, min(len(run.events), len(other.events)) - 1)


def fork_summary(fork: PathEntry, words: Wording) -> tuple[str, str]:
    run, event = fork.run, fork.run.events[fork.event]
    chosen = isinstance(event, ev.Pivot) and not event.follows_rule
    name = summary(run, fork.event, words)[0] if chosen else RULE_NAMES[run.rule_at(fork.event)]
    length = (
        "" if isinstance(run.verdict, ev.Abandoned) else counted(len(run.pivot_events), "pivot")
    )
    return f"└▸ {name}", length


def summary(run: Run, index: int, words: Wording) -> tuple[str, str]:
    """What happened, and the objective afterwards if it could have changed."""
    event = run.events[index]
    return steps_for(event).summary(EventContext(run, index, event, words))
