"""The app. It decides which screen is shown, in answer to the messages that screens post."""

import gc
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from importlib import import_module
from pathlib import Path
from threading import Thread
from time import monotonic
from typing import TYPE_CHECKING

from textual.app import App, SystemCommand
from textual.screen import Screen

from tutor.support.errors import printable
from tutor.support.options import MODES, Mode, NotationName, Options
from tutor.tui import messages
from tutor.tui.screens.base import KeyedScreen
from tutor.tui.screens.library import LibraryScreen
from tutor.tui.screens.waiting import run_job
from tutor.tui.user_files import UserFiles

# Whatever loads sympy is imported where it is used, so that the lesson list appears at once.
if TYPE_CHECKING:
    from tutor.lesson.model import Lesson
    from tutor.session.session import Session

_NOTICE_SECONDS, _WARNING_SECONDS = 4, 12


class TutorApp(App[None]):
    TITLE = "Simplex Tutor"
    CSS_PATH = "tutor.tcss"

    def __init__(self, options: Options | None = None, session: "Session | None" = None) -> None:
        super().__init__()
        self.options = options or Options()
        self.files = UserFiles(self._warn)
        self._first_session = session
        self._folder = Path()
        self._last_notice, self._last_notice_ends = "", 0.0

    def get_default_screen(self) -> Screen[None]:
        return LibraryScreen(self.files)

    def on_mount(self) -> None:
        settings = self.files.settings
        if (theme := settings.data.get("theme")) in self.available_themes:
            self.theme = theme
        self.watch(self, "theme", lambda theme: settings.remember("theme", theme), init=False)
        if self._first_session:
            _load_engine()
            self._show(self._first_session)
        else:
            self.call_after_refresh(Thread(target=_load_engine).start)

    def get_system_commands(self, screen: Screen[object]) -> Iterable[SystemCommand]:
        for key in screen.offered_keys() if isinstance(screen, KeyedScreen) else ():
            yield SystemCommand(
                key.description, f"Key: {key.shown}", partial(self.run_action, key.action, screen)
            )
        yield SystemCommand("Change the colour theme", "Light or dark", self.action_change_theme)

    def on_notice(self, notice: messages.Notice) -> None:
        if notice.text == self._last_notice and monotonic() < self._last_notice_ends:
            return
        self._last_notice, self._last_notice_ends = notice.text, monotonic() + _NOTICE_SECONDS
        self.clear_notifications()
        self.notify(printable(notice.text), markup=False, timeout=_NOTICE_SECONDS)

    def on_open_lesson(self, message: messages.OpenLesson) -> None:
        from tutor.session.session import Session

        run_job(
            self,
            "Solving",
            lambda watch: Session(message.read(), self.options, watch),
            self._show,
            message.failed,
        )

    def on_open_path(self, message: messages.OpenPath) -> None:
        from tutor.lesson.sources import load_file

        self.on_open_lesson(messages.OpenLesson(partial(load_file, message.path)))

    def on_show_session(self, message: messages.ShowSession) -> None:
        self._show(message.session, message.mode, message.notation)

    def on_resume(self, message: messages.Resume) -> None:
        from tutor.session.resuming import resume

        mode = next((mode for mode in MODES if mode == message.bookmark.mode), MODES[0])
        run_job(self, "Solving", partial(resume, message.bookmark), partial(self._show, mode=mode))

    def on_offer_exercise(self, message: messages.OfferExercise) -> None:
        from tutor.session.session import Session
        from tutor.tui.screens.exercises import exercise_chooser

        def chosen(make: Callable[[], "Lesson"] | None) -> None:
            if make:
                show = partial(
                    self._show, mode="choose" if message.mode == "watch" else message.mode
                )
                run_job(
                    self,
                    "Making an exercise",
                    lambda watch: Session(make(), Options(), watch),
                    show,
                )

        self.push_screen(exercise_chooser(message.like, self.files.progress.mistakes), chosen)

    def on_edit_problem(self, message: messages.EditProblem) -> None:
        from tutor.tui.screens.editor import EditorScreen

        drafts = self.files.drafts
        text = next(iter(drafts.texts), "") if message.text is None else message.text
        self.push_screen(EditorScreen(drafts, text))

    def on_check_work(self, message: messages.CheckWork) -> None:
        from tutor.tui.screens.marking import MarkingScreen

        self.push_screen(MarkingScreen(self.files, message.session))

    def on_choose_file(self, message: messages.ChooseFile) -> None:
        from tutor.tui.screens.files import OpenDialog

        def chosen(path: Path | None) -> None:
            if path:
                self._folder, here = path.parent, Path.cwd()
                message.then(path.relative_to(here) if path.is_relative_to(here) else path)

        folder = self._folder if self._folder.is_dir() else Path()
        self.push_screen(OpenDialog(folder, message.title), chosen)

    def on_notation_chosen(self, message: messages.NotationChosen) -> None:
        self.options = replace(self.options, notation=None)
        self.files.settings.remember("notation", message.name)

    def action_open_file(self) -> None:
        def open_path(path: Path) -> None:
            self.on_open_path(messages.OpenPath(path))

        self.on_choose_file(messages.ChooseFile("Open a lesson or a problem", open_path))

    def action_help(self) -> None:
        from tutor.tui.screens.help import help_screen

        if isinstance(self.screen, KeyedScreen):
            self.push_screen(help_screen(self.screen.offered_keys()))

    def _show(
        self, session: "Session", mode: Mode = "watch", notation: NotationName | None = None
    ) -> None:
        from tutor.tui.screens.lesson.screen import LessonScreen

        settings = self.files.settings
        notation = (
            notation or self.options.notation or session.lesson.text.notation or settings.notation
        )
        session.show_as(notation or session.words.notation.name)
        session.show_decimals(self.options.decimals or settings.decimals or "off")
        while len(self.screen_stack) > 1:
            self.pop_screen()
        self.push_screen(LessonScreen(self.files, session, mode))

    def _warn(self, message: str) -> None:
        self.notify(printable(message), markup=False, severity="warning", timeout=_WARNING_SECONDS)


def _load_engine() -> None:
    """Import the lesson screen, and with it the engine, while the learner reads the list."""
    import_module("tutor.tui.screens.lesson.screen")
    # Otherwise each full collection walks all of sympy, and a key now and then feels slow.
    gc.freeze()
