"""Everything there is to see and read at one step of a run."""

from dataclasses import dataclass

from tutor.document.blocks import Block, TitledLines
from tutor.document.figure import Figure
from tutor.engine import events as ev
from tutor.engine.run import Run
from tutor.engine.tableau import Tableau
from tutor.notation.grid import Grid
from tutor.notation.marks import Marks
from tutor.notation.registry import presenter
from tutor.notation.wording import Wording
from tutor.steps.explain import setup
from tutor.steps.position import (
    Position,
    is_setup,
    marked_step,
    pivots_made,
    shows_outcome,
    step_at,
)
from tutor.steps.registry import steps_for
from tutor.steps.step import EventContext

_FULL_TABLEAU = (
    "This step needs a whole row of the equations as solved for the basis. So the full tableau "
    "is shown here: a row for each basic variable, under a row of reduced costs."
)


@dataclass(frozen=True)
class Scene:
    board: Grid | TitledLines | None
    earlier: Grid | TitledLines | None
    """Something worth comparing with."""
    blocks: list[Block]
    picture: Figure | None = None
    """In place of the run's own picture."""
    is_pictured: bool = False
    """Whether the picture is the point of this step."""


def scene(run: Run, position: Position, words: Wording) -> Scene:
    """The scene of any step but the problem and the takeaway, whose words are the lesson's."""
    index, key = position
    if is_setup(position):
        title, lines, blocks = setup.step(words, key)
        return Scene(TitledLines(title, lines), None, blocks)
    event, earlier = run.events[index], None
    step = step_at(event, key)
    if step.compares:
        earlier = grid(run, Position(index, marked_step(event)), words)
    if isinstance(event, ev.CycleFound):
        earlier = grid(run, Position(run.pivot_events[event.start] - 1, "result"), words, Marks())
    board = grid(run, position, words)
    blocks = step.explain(EventContext(run, index, event, board.words))
    is_switched = board.words.notation is not words.notation and step is steps_for(event).steps[0]
    if is_switched and not steps_for(run.events[index - 1]).needs_full_tableau:
        blocks = [*blocks, _FULL_TABLEAU]
    return Scene(board, earlier, blocks)


def tableau_at(run: Run, position: Position) -> Tableau:
    index, key = position
    return run.after(index) if shows_outcome(run.events[index], key) else run.before(index)


def grid(run: Run, position: Position, words: Wording, marks: Marks | None = None) -> Grid:
    """The tableau on show at a step, with that step's marks unless others are given."""
    index, key = position
    event, tableau = run.events[index], tableau_at(run, position)
    if steps_for(event).needs_full_tableau:
        words = words.in_full()
    word = words.notation.tableau_word.capitalize()
    title = f"{word} {pivots_made(run, position)}"
    title += f", phase {tableau.phase}" if run.form.has_phases else ""
    last = run.events[index - 1] if isinstance(event, ev.Cycling) else event
    if isinstance(last, ev.CycleFound):
        title += f" = {word} {last.start}"
    marks = marks or step_at(event, key).marks(EventContext(run, index, event, words))
    return presenter(words).grid(tableau, marks, title)
