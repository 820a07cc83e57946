"""The run of a changed problem, as pages: from the old basis if it will do, or else afresh."""

from dataclasses import replace
from functools import partial

from tutor.analysis.changes import WarmStart
from tutor.engine.events import Optimal
from tutor.engine.problem import Problem
from tutor.engine.run import Run
from tutor.lesson.model import Lesson
from tutor.lesson.presentation import labels_of
from tutor.lesson.replay import replay
from tutor.notation.grid import Grid
from tutor.notation.wording import Wording
from tutor.steps.explain.dual import negatives
from tutor.steps.pictures.region import is_planar, region_picture
from tutor.steps.position import Position, marked_step, step_title, steps_of
from tutor.steps.scene import Scene, scene
from tutor.support.options import Options
from tutor.topics.topic import Page, TopicContext


def continuation(context: TopicContext, whole: Problem, start: WarmStart) -> tuple[Run, list[Page]]:
    layout, goes_on = start.layout, start.plan in ("stays", "primal", "dual")
    lesson = context.lesson.restarted(
        slacks=list(layout.slacks),
        columns=list(layout.columns),
        basis=list(layout.basis) if goes_on else [],
        method="dual" if start.plan == "dual" else "two-phase",
        on_cycle="bland",
        meaning={
            name: text
            for name, text in context.lesson.text.meaning.items()
            if name in layout.columns
        },
    )
    lesson = replace(lesson, problem=start.form.problem if goes_on else whole)
    run = replay(lesson, Options(), context.watch).run

    def opening(words: Wording) -> Scene:
        shown = _step(lesson, run, Position(0, "start"), words)
        reason = _reason(words.in_full().about(start.form), start)
        return replace(shown, blocks=[reason] if goes_on else [reason, *shown.blocks])

    pages = [Page("the way on", opening)]
    for index, event in enumerate(run.events[1:], 1):
        skipped = ("takeaway", "proof") if isinstance(event, Optimal) else ("takeaway",)
        step_keys = [key for key in steps_of(run, index) if key not in skipped]
        shows = {key: partial(_step, lesson, run, Position(index, key)) for key in step_keys}
        marked = shows[marked_step(event)]
        pages += [
            Page(step_title(event, b), shows[b], marked if b == step_keys[0] else None)
            for b in step_keys
        ]
    return run, pages


def _step(lesson: Lesson, run: Run, position: Position, words: Wording) -> Scene:
    words = replace(words, labels=labels_of(lesson, run.form))
    shown = scene(run, position, words)
    assert isinstance(shown.board, Grid)
    picture = (
        region_picture(run, position, words, shown.board) if is_planar(lesson.problem) else None
    )
    return replace(
        shown,
        board=replace(shown.board, title=f"What if: {shown.board.title.lower()}"),
        picture=picture,
    )


def _reason(words: Wording, start: WarmStart) -> str:
    tableau, entry = start.tableau, words.notation.entry
    if tableau is None:
        return "The old basic columns are no basis of the changed problem, so we start again."
    better = f"{words.names(tableau.improving())} would now {words.signs.improve} {words.goal}"
    return {
        "stays": (
            f"The old basis is still feasible, and no {entry} is {words.signs.improving}. No "
            "pivot is needed."
        ),
        "primal": (
            f"The old basis is still feasible, but {better}. That is where the primal simplex "
            "method starts, so we go on with it."
        ),
        "dual": (
            f"No {entry} is {words.signs.improving}, but now {negatives(words, tableau)}. That is "
            "where the dual simplex method starts, so we go on with it."
        ),
        "neither": (
            f"In the old basis we now have {negatives(words, tableau)}, and {better}. Neither "
            "method can start there, so we start again."
        ),
    }[start.plan]
