"""Short messages in the corner of the screen. They wait while a dialog is open."""

from dataclasses import dataclass
from time import monotonic
from typing import Any

from textual.app import App

from tutor.support.errors import printable

_NOTICE_SECONDS, _WARNING_SECONDS = 4, 12


@dataclass(frozen=True)
class _Shown:
    text: str
    is_warning: bool
    until: float


class Notices:
    def __init__(self, app: App[Any]) -> None:
        self._app = app
        self._shown: list[_Shown] = []
        self._waiting: list[tuple[str, bool]] = []

    def tell(self, text: str) -> None:
        """Show a notice in place of the ones before it."""
        if any(old.text == text and monotonic() < old.until for old in self._shown):
            return
        self._clear()
        self._waiting = [(old, is_warning) for old, is_warning in self._waiting if is_warning]
        self._waiting.append((text, False))
        self.update()

    def warn(self, text: str) -> None:
        self._waiting.append((text, True))
        self.update()

    def update(self) -> None:
        """Show what is waiting, or if a dialog is open, take down what is showing."""
        if not self._app.screen_stack:
            return
        if self._app.screen.is_modal:
            unread = [old for old in self._shown if old.is_warning and monotonic() < old.until]
            self._waiting += [(old.text, True) for old in unread]
            self._clear()
            return
        for text, is_warning in self._waiting:
            seconds = _WARNING_SECONDS if is_warning else _NOTICE_SECONDS
            self._shown.append(_Shown(text, is_warning, monotonic() + seconds))
            self._app.notify(
                printable(text),
                markup=False,
                severity="warning" if is_warning else "information",
                timeout=seconds,
            )
        self._waiting = []

    def _clear(self) -> None:
        self._shown = []
        self._app.clear_notifications()
