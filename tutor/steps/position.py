"""The small steps in which each event is taught."""

from typing import NamedTuple

from tutor.engine.events import (
    Abandoned,
    CycleFound,
    DriveOut,
    DualInfeasible,
    DualPivot,
    Event,
    Infeasible,
    Optimal,
    PhaseOneEnded,
    PhaseStarted,
    Pivot,
    PrimalPivot,
    RayMet,
    RowDropped,
    RuleChanged,
    Unbounded,
    Verdict,
    WrongPivot,
)
from tutor.engine.run import Run
from tutor.notation.wording import Wording


class Position(NamedTuple):
    event: int
    beat: str


_BEATS: dict[type[Event], tuple[str, ...]] = {
    PhaseStarted: ("start",),
    PrimalPivot: ("price", "enter", "ratio", "leave", "update", "result"),
    DualPivot: ("leave", "ratio", "enter", "update", "result"),
    DualInfeasible: ("leave", "ratio", "verdict", "proof"),
    RayMet: ("price", "enter", "ratio", "ray"),
    PhaseOneEnded: ("feasible",),
    DriveOut: ("drive-out", "update"),
    WrongPivot: ("trial", "update", "damage"),
    RowDropped: ("drop",),
    CycleFound: ("cycle",),
    RuleChanged: ("rule",),
    Optimal: ("verdict", "proof"),
    Unbounded: ("price", "enter", "ratio", "verdict", "proof"),
    Infeasible: ("verdict", "proof"),
}
_TITLES = {
    "bound": "upper bounds",
    "ratio": "ratio test",
    "drive-out": "drive out",
    "trial": "wrong pivot",
    "damage": "what happens",
    "drop": "redundant row",
    "rule": "new rule",
    "slack": "slacks",
    "artificial": "artificials",
}


def beats_of(run: Run, index: int) -> list[str]:
    """Every beat that event `index` can have. The rewriting leads up to the first tableau."""
    event = run.events[index]
    own = _BEATS.get(type(event), ("verdict",))
    if index == 0:
        flip = ["minimise"] if run.form.problem.sense == "max" else []
        return ["problem", *flip, *(step.kind for step in run.form.rewrites), *own]
    ends = isinstance(event, Verdict) and not isinstance(event, Abandoned)
    return [*own, "takeaway"] if ends else list(own)


def beats(run: Run, index: int, words: Wording) -> list[str]:
    """Those that this lesson has in this notation."""
    wanted = {"minimise": words.notation.minimises, "takeaway": words.lesson.text.takeaway}
    return [beat for beat in beats_of(run, index) if wanted.get(beat, True)]


def landing(run: Run, index: int) -> Position:
    """The beat that stands for a whole event, when moving by pivots."""
    event = run.events[index]
    if isinstance(event, Verdict):
        return Position(index, "verdict")
    return Position(index, _BEATS[type(event)][-1])


def shows_outcome(event: Event, beat: str) -> bool:
    """Whether this beat shows the tableau after its event, not the one before."""
    if isinstance(event, Pivot):
        own = _BEATS[type(event)]
        return beat not in own[: own.index("update")]
    if isinstance(event, RayMet):
        return beat == "ray"
    return not isinstance(event, RowDropped | Verdict)


def marked_beat(pivot: Pivot) -> str:
    """The beat at which the old tableau has all its marks."""
    own = _BEATS[type(pivot)]
    return own[own.index("update") - 1]


def pivots_made(run: Run, position: Position) -> int:
    """The number of the tableau on show."""
    index, beat = position
    return run.pivots_through(index if shows_outcome(run.events[index], beat) else index - 1)


def beat_title(beat: str) -> str:
    return _TITLES.get(beat, beat)
