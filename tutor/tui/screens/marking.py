"""Checking tableaux that were worked on paper."""

from pathlib import Path
from typing import ClassVar

from textual.binding import Binding, BindingType

from tutor.lesson.sources import plain
from tutor.marking.mark import mark
from tutor.marking.report import Report, report_blocks
from tutor.notation.wording import Wording
from tutor.readers.read import read_text
from tutor.readers.text.files import read_file
from tutor.render.plain import cells, columns
from tutor.session.session import Session
from tutor.steps.position import Position
from tutor.steps.scene import grid
from tutor.support.errors import InputError
from tutor.support.options import Options
from tutor.tui.keys import Key
from tutor.tui.messages import ChooseFile
from tutor.tui.screens.dialogs import ErrorScreen
from tutor.tui.screens.draft import BACK, EARLIER, DraftScreen
from tutor.tui.screens.waiting import run_job
from tutor.tui.user_files import UserFiles


class MarkingScreen(DraftScreen):
    KEYS = (
        Key("ctrl+r,f5", "ctrl+r", "mark", "Check the work", "^r check"),
        Key("ctrl+l", "ctrl+l", "load", "Load work from a file", "^l load a file", 1),
        EARLIER,
        BACK,
    )
    BINDINGS: ClassVar[list[BindingType]] = [Binding(k.keys, k.action, priority=True) for k in KEYS]

    def __init__(self, files: UserFiles, session: Session) -> None:
        super().__init__(
            files.drafts, f"Your work on {session.lesson.text.title}", "", _example(session.words)
        )
        self._lesson, self._progress = session.lesson, files.progress
        self._marked: str | None = None
        self._counted: set[object] = set()

    def respond(self) -> None:
        if self.area.text != self._marked:
            self.response.set_titles("Marking")
            advice = (
                "Give your tableaux in order, with a blank line between them. Then press ctrl+r."
            )
            self.response.show([advice])

    def action_mark(self) -> None:
        self._marked = text = self.area.text
        run_job(
            self.app, "Marking", lambda _: mark(self._lesson, text), self._show, self.show_error
        )

    def action_load(self) -> None:
        def load(path: Path) -> None:
            try:
                self.replace_text(read_file(path).text)
            except InputError as error:
                self.app.push_screen(ErrorScreen(error))
            else:
                self.action_mark()

        self.post_message(ChooseFile("Open your work", load))

    def _show(self, report: Report) -> None:
        self.response.set_titles("✗ Marked" if report.mistakes else "✓ Marked")
        self.response.show(report_blocks(report))
        for mistake in report.mistakes:
            if (key := (mistake.tableau, mistake.kind)) not in self._counted:
                self._counted.add(key)
                self._progress.count_mistake(mistake.kind)


def _example(words: Wording) -> str:
    """Return the first tableau of another problem, in the learner's notation."""
    problem = read_text("max 3 x1 + 5 x2 st x1 <= 4, 3 x1 + 2 x2 <= 18").problem
    sample = Session(plain(problem, "", ""), Options(notation=words.in_full().notation.name))
    return "\n".join(columns(cells(grid(sample.run, Position(0, "start"), sample.words)))).strip(
        "\n"
    )
