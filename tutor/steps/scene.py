"""Everything there is to see and read at one beat of a run."""

from dataclasses import dataclass

from tutor.document.blocks import Block, Lines
from tutor.document.figure import Figure
from tutor.engine import events as ev
from tutor.engine.dual import dual_ratios, min_ratio_columns
from tutor.engine.run import Run
from tutor.engine.tableau import Tableau
from tutor.notation.grid import Grid, Marks
from tutor.notation.revised_grid import RevisedGrid
from tutor.notation.wording import Wording
from tutor.steps.explain import setup
from tutor.steps.explain.dispatch import explanation
from tutor.steps.position import Position, marked_beat, pivots_made, shows_outcome

_NEED_A_WHOLE_ROW = (ev.DualPivot, ev.DualInfeasible, ev.DriveOut, ev.RowDropped, ev.WrongPivot)
"""The revised layout has no such row, so these events show the full tableau."""


@dataclass(frozen=True)
class TitledLines:
    """A problem written out, before there is a tableau."""

    title: str
    lines: Lines


@dataclass(frozen=True)
class Scene:
    board: Grid | TitledLines | None
    earlier: Grid | TitledLines | None
    """Something worth comparing with."""
    blocks: list[Block]
    picture: Figure | None = None
    """In place of the run's own picture."""
    is_pictured: bool = False
    """Whether the picture is the point of this beat."""


def scene(run: Run, position: Position, words: Wording) -> Scene:
    index, beat = position
    if index == 0 and beat != "start":
        title, lines, blocks = setup.step(words, beat)
        return Scene(TitledLines(title, lines), None, blocks)
    event, earlier = run.events[index], None
    if isinstance(event, ev.Pivot) and beat in ("update", "damage"):
        earlier = grid(run, Position(index, marked_beat(event)), words)
    if isinstance(event, ev.CycleFound):
        earlier = grid(run, Position(run.pivot_events[event.start] - 1, "result"), words, Marks())
    board = grid(run, position, words)
    return Scene(board, earlier, explanation(run, position, board.words))


def tableau_at(run: Run, position: Position) -> Tableau:
    index, beat = position
    return run.after(index) if shows_outcome(run.events[index], beat) else run.before(index)


def grid(run: Run, position: Position, words: Wording, marks: Marks | None = None) -> Grid:
    index, beat = position
    event, tableau = run.events[index], tableau_at(run, position)
    if isinstance(event, _NEED_A_WHOLE_ROW):
        words = words.in_full()
    word = words.notation.board.capitalize()
    title = f"{word} {pivots_made(run, position)}"
    title += f", phase {tableau.phase}" if run.form.has_phases else ""
    last = run.events[index - 1] if isinstance(event, ev.Cycling) else event
    if isinstance(last, ev.CycleFound):
        title += f" = {word} {last.start}"
    marks = marks or _marks(event, beat, tableau)
    if words.notation.name == "revised":
        return RevisedGrid(words.at(tableau), tableau, marks, f"{title}: p and B⁻¹")
    return Grid(words.at(tableau), tableau, marks, title)


def _marks(event: ev.Event, beat: str, tableau: Tableau) -> Marks:
    if isinstance(event, ev.Pivot) and shows_outcome(event, beat):
        return Marks(changed=(event.row, event.entering))
    if isinstance(event, ev.PrimalChoice):
        pricing = event.pricing
        if beat in ("price", "enter"):
            return Marks(pricing.candidates, pricing.column if beat == "enter" else None)
        leaving = event.row if isinstance(event, ev.Pivot) and beat == "leave" else None
        column = pricing.column
        return Marks((), column, tableau.ratios(column), tableau.min_ratio_rows(column), leaving)
    if isinstance(event, ev.DualChoice):
        row = event.choice.row
        if beat == "leave":
            return Marks(leaving=row)
        entering = event.entering if isinstance(event, ev.Pivot) and beat == "enter" else None
        least, ratios = min_ratio_columns(tableau, row), dual_ratios(tableau, row)
        return Marks((), entering, None, least, row, dual_ratios=ratios)
    if isinstance(event, ev.Pivot):
        return Marks(entering=event.entering, leaving=event.row)
    return Marks(leaving=event.row) if isinstance(event, ev.RowDropped) else Marks()
