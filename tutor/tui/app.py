"""The app: which screen is up, and work that every screen can ask for."""

import gc
from collections.abc import Callable, Iterable
from functools import cached_property, partial
from importlib import import_module
from pathlib import Path
from threading import Thread
from time import monotonic
from typing import TYPE_CHECKING, TypeVar

from textual.app import App, SystemCommand
from textual.screen import Screen

from tutor.support.errors import InputError, printable
from tutor.support.options import MODES, Mode, NotationName, Options
from tutor.support.progress import Bookmark, Progress
from tutor.support.settings import Drafts, Settings
from tutor.tui.screens.base import KeyedScreen
from tutor.tui.screens.library import LibraryScreen
from tutor.tui.screens.waiting import Job, WaitingScreen, Watch

if TYPE_CHECKING:
    from tutor.engine.run import Run
    from tutor.lesson.model import Lesson
    from tutor.session.session import Session

T = TypeVar("T")
_TELLING = 4


class TutorApp(App[None]):
    TITLE = "Simplex Tutor"
    CSS_PATH = "tutor.tcss"

    def __init__(self, options: Options | None = None, session: "Session | None" = None) -> None:
        super().__init__()
        self.options = options or Options()
        self._first_session = session
        self._folder = Path()
        self._told = "", 0.0
        self.settings, self.progress = Settings(self.warn), Progress(self.warn)

    @cached_property
    def drafts(self) -> Drafts:
        return Drafts(self.warn)

    def get_default_screen(self) -> Screen[None]:
        return LibraryScreen()

    def on_mount(self) -> None:
        if (theme := self.settings.data.get("theme")) in self.available_themes:
            self.theme = theme
        self.watch(self, "theme", lambda theme: self.settings.remember("theme", theme), init=False)
        if self._first_session:
            _load_the_rest()
            self.show(self._first_session)
        else:
            self.call_after_refresh(Thread(target=_load_the_rest).start)

    def get_system_commands(self, screen: Screen[object]) -> Iterable[SystemCommand]:
        for key in screen.offered_keys() if isinstance(screen, KeyedScreen) else ():
            yield SystemCommand(
                key.description, f"Key: {key.shown}", partial(self.run_action, key.action, screen)
            )
        yield SystemCommand("Change the colour theme", "Light or dark", self.action_change_theme)

    def work(
        self,
        doing: str,
        task: Callable[[Watch], T],
        then: Callable[[T], object],
        failed: Callable[[InputError], object] | None = None,
        changes_things: bool = False,
    ) -> None:
        """Run `task` on its own thread. If it takes a while, show progress and offer to cancel."""
        job = Job(task, changes_things)

        def conclude(_: object = None) -> None:
            job.deliver(then, failed or self.report)

        if job.finishes_at_once():
            conclude()
        else:
            self.push_screen(WaitingScreen(doing, job), conclude)

    def report(self, error: InputError) -> None:
        from tutor.tui.screens.dialogs import ErrorScreen

        self.push_screen(ErrorScreen(error))

    def tell(self, message: str) -> None:
        if message == self._told[0] and monotonic() < self._told[1] + _TELLING:
            return
        self._told = message, monotonic()
        self.clear_notifications()
        self.notify(printable(message), markup=False, timeout=_TELLING)

    def warn(self, message: str) -> None:
        self.notify(printable(message), markup=False, severity="warning", timeout=12)

    def open_lesson(
        self, read: Callable[[], "Lesson"], failed: Callable[[InputError], object] | None = None
    ) -> None:
        from tutor.session.session import Session

        self.work("Solving", lambda watch: Session(read(), self.options, watch), self.show, failed)

    def open_path(self, path: Path) -> None:
        from tutor.lesson.sources import load_file

        self.open_lesson(partial(load_file, path))

    def show(
        self, session: "Session", mode: Mode = "watch", notation: NotationName | None = None
    ) -> None:
        from tutor.tui.screens.lesson.screen import LessonScreen

        notation = (
            notation
            or self.options.notation
            or session.lesson.text.notation
            or self.settings.notation
        )
        session.show_as(notation or session.words.notation.name)
        session.show_decimals(self.options.decimals or self.settings.decimals or "off")
        while len(self.screen_stack) > 1:
            self.pop_screen()
        self.push_screen(LessonScreen(session, mode))

    def resume(self, mark: Bookmark) -> None:
        from tutor.session.resuming import resume

        mode = next((mode for mode in MODES if mode == mark.mode), MODES[0])
        self.work("Solving", partial(resume, mark), lambda session: self.show(session, mode))

    def offer_exercise(self, like: "Run | None" = None, mode: Mode = "watch") -> None:
        from tutor.tui.screens.exercises import exercise_chooser

        def chosen(make: Callable[[], "Lesson"] | None) -> None:
            from tutor.session.session import Session

            if make:
                show = partial(self.show, mode="choose" if mode == "watch" else mode)
                self.work(
                    "Making an exercise", lambda watch: Session(make(), Options(), watch), show
                )

        self.push_screen(exercise_chooser(like, self.progress.mistakes), chosen)

    def choose_file(self, title: str, then: Callable[[Path], object]) -> None:
        from tutor.tui.screens.files import OpenDialog

        def chosen(path: Path | None) -> None:
            if path:
                self._folder = path.parent
                then(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)

        self.push_screen(
            OpenDialog(self._folder if self._folder.is_dir() else Path(), title), chosen
        )

    def edit(self, text: str | None = None) -> None:
        """Open the editor on `text`, or on what was typed last."""
        from tutor.tui.screens.editor import EditorScreen

        self.push_screen(EditorScreen(next(iter(self.drafts.texts), "") if text is None else text))

    def action_open_file(self) -> None:
        self.choose_file("Open a lesson or a problem", self.open_path)

    def action_help(self) -> None:
        from tutor.tui.screens.help import help_screen

        if isinstance(self.screen, KeyedScreen):
            self.push_screen(help_screen(self.screen.offered_keys()))


def _load_the_rest() -> None:
    """The engine loads while the learner reads the list."""
    import_module("tutor.tui.screens.lesson.screen")
    # Otherwise each full collection walks all of sympy, and a key now and then feels slow.
    gc.freeze()
