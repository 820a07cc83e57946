"""The lesson screen. It draws the session, and hands each key or click to one of its parts."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType

from tutor.engine.events import Cycling
from tutor.practice.coach import Coach
from tutor.session.session import Session
from tutor.support.options import Mode
from tutor.tui.keys import Key, bindings
from tutor.tui.messages import CheckWork, EditProblem, OfferExercise
from tutor.tui.screens.base import KeyedScreen
from tutor.tui.screens.lesson import header, keys
from tutor.tui.screens.lesson.answering import Answering
from tutor.tui.screens.lesson.context import Actions, LessonContext
from tutor.tui.screens.lesson.exploring import Exploring
from tutor.tui.screens.lesson.navigation import Navigation
from tutor.tui.screens.lesson.saving import Saving
from tutor.tui.screens.lesson.viewing import Viewing
from tutor.tui.user_files import UserFiles
from tutor.tui.widgets.bars import KeyBar, TitleBar
from tutor.tui.widgets.board import Board
from tutor.tui.widgets.lesson_panes import LessonPanes
from tutor.tui.widgets.path import PathPane


class LessonScreen(KeyedScreen):
    BINDINGS: ClassVar[list[BindingType]] = bindings(keys.BOUND_KEYS)
    AUTO_FOCUS = ""

    def __init__(self, files: UserFiles, session: Session, mode: Mode) -> None:
        super().__init__()
        self.session = session
        self.coach = Coach(session, mode, files.progress.count_mistake)
        self.panes = LessonPanes(session)
        self._title_bar, self._key_bar = TitleBar(session.lesson.text.title), KeyBar()
        context = LessonContext(self, session, self.coach, self.panes, files, self.redraw)
        self._navigation, self._answering = Navigation(context), Answering(context)
        self._saving = Saving(context)
        self.actions: Actions = {
            **self._navigation.actions(),
            **self._answering.actions(),
            **self._saving.actions(),
            **Exploring(context).actions(),
            **Viewing(context).actions(),
            "edit": lambda: self.post_message(EditProblem(session.lesson.text.problem)),
            "check_work": lambda: self.post_message(CheckWork(session)),
            "exercise": lambda: self.post_message(OfferExercise(session.run, self.coach.mode)),
            "leave": self._leave,
        }

    def compose(self) -> ComposeResult:
        yield self._title_bar
        yield self.panes
        yield self._key_bar

    def offered_keys(self) -> Sequence[Key]:
        return keys.offered_keys(self.coach)

    def redraw(self) -> None:
        coach, scene = self.coach, self.coach.scene()
        if advice := self._advice():
            scene = replace(scene, blocks=[*scene.blocks, advice])
        self._title_bar.show(header.status(coach, scene))
        self._key_bar.show(self.offered_keys())
        self.panes.show(scene, coach.mode != "watch", coach.turn.task is not None)
        self._saving.store_progress_soon()

    def action_do(self, name: str, arguments: Sequence[object]) -> None:
        self.actions[name](*arguments)

    def on_mount(self) -> None:
        self.redraw()

    def on_unmount(self) -> None:
        self._saving.store_progress()

    def on_key(self, event: events.Key) -> None:
        if self.panes.path.has_focus:
            return
        if self._answering.take_key(event.key, event.character or ""):
            event.stop()
            event.prevent_default()

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        self._answering.take_paste(event.text)

    def on_board_cell_clicked(self, message: Board.CellClicked) -> None:
        if message.board is self.panes.board:
            self._answering.take_click(message.row, message.column)

    def on_path_pane_chosen(self, message: PathPane.Chosen) -> None:
        self._navigation.jump(message.entry)

    def _advice(self) -> str:
        """Return a sentence about keys, to follow the explanation."""
        index, key = self.session.position
        if isinstance(self.session.run.events[index], Cycling) and key == "verdict":
            return "Press r to choose one and carry on from here."
        return self._answering.advice()

    def _leave(self) -> None:
        self._saving.store_progress()
        if self.panes.path.has_focus:
            self.panes.toggle_path()
        elif self.session.close_topic():
            self.redraw()
        elif self.is_active:
            self.app.pop_screen()
