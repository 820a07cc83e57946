"""The questions, asked once, about the tableau and the method in the learner's book."""

from collections.abc import Callable
from functools import partial
from typing import Any

from rich.console import Group
from rich.text import Text
from textual.app import App

from tutor.lesson.presentation import as_understood
from tutor.lesson.sources import plain
from tutor.readers.read import read_text
from tutor.session.session import Session
from tutor.steps.position import Position
from tutor.steps.scene import grid
from tutor.steps.titles import METHOD_NAMES
from tutor.support.options import MethodName, NotationName, Options
from tutor.support.settings import Settings
from tutor.tui.screens.dialogs import ChoiceScreen
from tutor.tui.screens.lesson.choosers import METHOD_SUMMARIES, notation_chooser, tableau_preview

_START = Position(0, "start")
_PLAIN_EXAMPLES = {
    "max": "max 3 x1 + 5 x2 subject to x1 ≤ 4, 3 x1 + 2 x2 ≤ 18",
    "min": "min -3 x1 - 5 x2 subject to x1 ≤ 4, 3 x1 + 2 x2 ≤ 18",
}
_EXAMPLE = "min 2 x1 + 3 x2 subject to x1 + x2 ≥ 4, x1 + 2 x2 ≥ 6"


def ask_about_book(
    app: App[Any],
    settings: Settings,
    session: Session,
    asks_method: bool,
    then: Callable[[], object],
) -> None:
    """Ask for the notation and the method, store the answers, and call `then`."""

    def notation_chosen(name: NotationName | None) -> None:
        settings.note_book_asked()
        if name:
            settings.remember("notation", name)
        if name and asks_method:
            app.push_screen(_method_question(name), method_chosen)
        else:
            then()

    def method_chosen(method: MethodName | None) -> None:
        if method:
            settings.remember_method(method)
        then()

    # The first notation turns a maximum into a minimum, which a maximiser's book seldom does.
    likely: NotationName = "z-row" if session.lesson.problem.sense == "max" else "reduced-cost"
    # Phase 1 has an objective and signs of its own, by which nobody would know their book.
    if session.run.form.has_artificials:
        session = _example(_PLAIN_EXAMPLES[session.lesson.problem.sense], Options())
    question = notation_chooser(session, _START, likely)
    question.hint = "↑↓ enter · esc skip · v changes it later"
    question.heading = f"Which looks like your book? ({_objective(session)})"
    app.push_screen(question, notation_chosen)


def _method_question(notation: NotationName) -> ChoiceScreen[MethodName]:
    question = ChoiceScreen(
        "Which method does your book use for ≥ and = constraints?",
        list(METHOD_NAMES.items()),
        "two-phase",
        partial(_method_preview, notation),
    )
    question.hint = "↑↓ enter · esc skip · z changes it later"
    return question


def _method_preview(notation: NotationName, method: MethodName) -> Group:
    example = _example(_EXAMPLE, Options(method=method, notation=notation))
    return Group(
        Text(METHOD_SUMMARIES[method]),
        Text(f"\nFor {_EXAMPLE}, it starts from:", "italic"),
        *tableau_preview(grid(example.run, _START, example.words.in_full())),
    )


def _example(text: str, options: Options) -> Session:
    return Session(plain(read_text(text).problem, "", ""), options)


def _objective(session: Session) -> str:
    """Return the objective of the problem in the preview, such as `maximise z = 3 x1`."""
    return " ".join(as_understood(session.lesson, most=4).rows[0]).strip()
