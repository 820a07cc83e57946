"""Moving through a run, and the panes that show it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType

from tutor.engine.events import Cycling, Pivot, Verdict
from tutor.notation.grid import Grid
from tutor.session.session import Session
from tutor.steps.rules import RULE_NAMES
from tutor.steps.scene import Scene
from tutor.tui.keys import Key, bindings
from tutor.tui.screens.base import KeyedScreen
from tutor.tui.widgets.bars import KeyBar, TitleBar
from tutor.tui.widgets.path import PathPane
from tutor.tui.widgets.stage import WIDE, Stage

STEPPING = (
    Key("space,right,enter", "space", "step(1)", "Next step (also →)", "space next"),
    Key("backspace,left", "bksp", "step(-1)", "Previous step (also ←)", "← back", 1),
    Key("n", "n", "leap(1)", "Next pivot", "n/p pivot", 3),
    Key("p", "p", "leap(-1)", "Previous pivot"),
    Key("home", "home", "home", "Go to the start"),
    Key("end", "end", "end", "Go to the answer"),
    Key("t", "t", "path", "Jump around in the path", "t path", 4),
    Key("g", "g", "picture", "Show the picture, then the chart", "g plot", 2),
)
LEAVE = Key(
    "escape", "esc", "leave", "Close a topic, or go back to the lesson list", "esc lessons", 6
)


class SteppingScreen(KeyedScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        *bindings([*STEPPING, LEAVE]),
        ("up", "read(-1)", "Scroll up"),
        ("down", "read(1)", "Scroll down"),
        ("pageup", "read(-8)", "Page up"),
        ("pagedown", "read(8)", "Page down"),
        ("shift+up", "pan(-3, 0)", "Tableau up"),
        ("shift+down", "pan(3, 0)", "Tableau down"),
        ("shift+left", "pan(0, -2)", "Tableau left"),
        ("shift+right", "pan(0, 2)", "Tableau right"),
    ]
    AUTO_FOCUS = ""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.stage = Stage(session)
        self.title_bar, self.key_bar = TitleBar(session.lesson.text.title), KeyBar()

    def compose(self) -> ComposeResult:
        yield self.title_bar
        yield self.stage
        yield self.key_bar

    def on_mount(self) -> None:
        self.show()

    def scene(self) -> Scene:
        return self.session.scene()

    def show(self) -> None:
        scene, (index, key) = self.scene(), self.session.position
        if isinstance(self.session.run.events[index], Cycling) and key == "verdict":
            way_out = "Press r to choose one and carry on from here."
            scene = replace(scene, blocks=[*scene.blocks, way_out])
        self.title_bar.show(self.status(scene))
        self.key_bar.show(self.offered_keys())
        self.stage.show(scene)

    def status(self, scene: Scene) -> Sequence[str]:
        if self.session.topics.find(self.session.position.step):
            return [self.whereabouts()]
        phases = isinstance(scene.board, Grid) and self.session.run.form.has_phases
        phase = (
            f"Phase {scene.board.tableau.phase}" if isinstance(scene.board, Grid) and phases else ""
        )
        return [part for part in (phase, self.whereabouts(), RULE_NAMES[self.session.rule]) if part]

    def whereabouts(self) -> str:
        run, (index, key) = self.session.run, self.session.position
        event = run.events[index]
        if found := self.session.topics.find(key):
            return found[0].topic.title
        if isinstance(event, Pivot):
            total = "" if self.stage.hides_future else f" of {len(run.pivot_events):,}"
            return f"Pivot {run.pivots_through(index):,}{total}"
        over = isinstance(event, Verdict) and key in ("verdict", "proof", "takeaway")
        return event.status.capitalize() if isinstance(event, Verdict) and over else ""

    def reached_the_end(self) -> None:
        self.tutor.tell("That is the end. e exports it, m lets you try it, esc lists the lessons.")

    def action_step(self, direction: int) -> None:
        self._moved(self.session.step(direction), direction)

    def action_leap(self, direction: int) -> None:
        self._moved(self.session.leap(direction), direction)

    def action_home(self) -> None:
        self.session.home()
        self.show()

    def action_end(self) -> None:
        self.session.end()
        self.show()

    def action_read(self, lines: int) -> None:
        self.stage.explanation.pan(lines)

    def action_pan(self, rows: int, columns: int) -> None:
        self.stage.board.pan(rows, columns)

    def action_path(self) -> None:
        path = self.stage.path
        opening = not path.has_focus
        self.stage.asked_for = path if opening else None
        self.stage.arrange_panes()
        self.set_focus(path if opening else None)

    def action_picture(self) -> None:
        stage = self.stage
        turns = [None, *stage.pictures[stage.size.width >= WIDE :]]
        turn = next((k for k, pane in enumerate(turns) if pane is stage.asked_for), 0)
        stage.asked_for = turns[(turn + 1) % len(turns)]
        self.set_focus(None)
        stage.arrange_panes()

    def on_path_pane_chosen(self, message: PathPane.Chosen) -> None:
        run, index = message.stop_chosen
        self.session.jump(index, run)
        self.show()

    def action_leave(self) -> None:
        if self.stage.path.has_focus:
            self.action_path()
        elif self.session.close_topic():
            self.show()
        elif self.is_active:
            self.app.pop_screen()

    def _moved(self, moved: bool, direction: int) -> None:
        if moved:
            self.show()
        elif direction > 0:
            self.reached_the_end()
