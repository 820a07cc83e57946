"""The path: one line for each event, and one where each other branch parts from it."""

from typing import ClassVar

from rich.cells import cell_len, set_cell_size
from textual.binding import BindingType
from textual.events import Click
from textual.message import Message
from textual.strip import Strip

from tutor.session.session import Session
from tutor.steps.path import PathEntry, fork_summary, path_entries, summary
from tutor.tui.widgets.pane import Pane


class PathPane(Pane, can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        ("up", "move(-1)", "Up"),
        ("down", "move(1)", "Down"),
        ("pageup", "move(-20)", "Page up"),
        ("pagedown", "move(20)", "Page down"),
        ("enter", "choose", "Go there"),
    ]

    class Chosen(Message):
        def __init__(self, entry: PathEntry) -> None:
            super().__init__()
            self.entry = entry

    def __init__(self, session: Session) -> None:
        super().__init__("path")
        self._session = session
        self._entries: list[PathEntry] = []
        self._is_asking = False
        self._listed: object = None
        self._cursor = self._top = 0

    def show(self, hides_future: bool, is_asking: bool) -> None:
        """List the events. In practice, those still to come are left out."""
        session, here = self._session, self._session.position.event
        known = here + 1 if hides_future else len(session.run.events)
        if self._listed != (listed := (session.run, tuple(session.branches), known)):
            self._listed, self._entries = listed, path_entries(session.run, session.branches, known)
        self._is_asking = is_asking and session.position.step in ("price", "verdict")
        self._cursor = self._entries.index(PathEntry(session.run, here), here)
        self.set_titles("Path")
        self.redraw()

    def action_move(self, lines: int) -> None:
        self._cursor = max(0, min(self._cursor + lines, len(self._entries) - 1))
        self.redraw()

    def action_choose(self) -> None:
        self.post_message(self.Chosen(self._entries[self._cursor]))

    def on_click(self, event: Click) -> None:
        offset = event.get_content_offset(self)
        if offset and self._top + offset.y < len(self._entries):
            self.post_message(self.Chosen(self._entries[self._top + offset.y]))

    def on_mouse_scroll_down(self) -> None:
        self.action_move(3)

    def on_mouse_scroll_up(self) -> None:
        self.action_move(-3)

    def watch_has_focus(self, value: bool) -> None:
        super().watch_has_focus(value)
        self.set_titles(subtitle="↑↓ enter · t done" if value else "")
        self.redraw()

    def draw(self, width: int, height: int) -> list[Strip]:
        self._top = max(
            min(self._top, self._cursor, len(self._entries) - height), self._cursor - height + 1, 0
        )
        shown = range(self._top, min(self._top + height, len(self._entries)))
        return [self._line(k, width) for k in shown]

    def _line(self, k: int, width: int) -> Strip:
        session, entry = self._session, self._entries[k]
        ours = entry.run is session.run
        what, value = summary(*entry, session.words) if ours else fork_summary(entry, session.words)
        here = entry == (session.run, session.position.event)
        what, value = ("your move", "") if here and self._is_asking else (what, value)
        text = f"{'▸' if here else ' '} {what}"
        if cell_len(f"{text} {value}") <= width:
            text = set_cell_size(text, width - cell_len(value)) + value
        look = "label" if here else "" if ours else "quiet"
        return self.strip(
            [
                (
                    set_cell_size(text, width),
                    "cursor" if self.has_focus and k == self._cursor else look,
                )
            ]
        )
