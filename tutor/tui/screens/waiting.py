"""Running long work on its own thread, with a dialog that shows progress and can cancel it."""

from collections.abc import Callable
from threading import Thread
from typing import Any, ClassVar, Generic, TypeVar

from textual.app import App, ComposeResult
from textual.binding import BindingType
from textual.screen import ModalScreen
from textual.widgets import Static

from tutor.support.errors import InputError

T = TypeVar("T")
OnPivot = Callable[[int], None]
"""A task calls this with the number of pivots so far. It raises if the job was cancelled."""

_SECONDS_BEFORE_DIALOG = 0.15


class _CancelledError(Exception):
    pass


class Job(Generic[T]):
    def __init__(self, task: Callable[[OnPivot], T], changes_things: bool) -> None:
        """A task that changes nothing is not waited for once it has been cancelled."""
        self._changes_things = changes_things
        self.pivots = 0
        self.cancelled = False
        self._results: list[T] = []
        self._error: Exception | None = None
        self._thread = Thread(target=self._run, args=(task,), daemon=True)
        self._thread.start()

    @property
    def done(self) -> bool:
        return self._is_abandoned or not self._thread.is_alive()

    @property
    def _is_abandoned(self) -> bool:
        return self.cancelled and not self._changes_things

    def finishes_at_once(self) -> bool:
        self._thread.join(_SECONDS_BEFORE_DIALOG)
        return self.done

    def deliver(self, then: Callable[[T], object], failed: Callable[[InputError], object]) -> None:
        if self._is_abandoned:
            return
        if self._results:
            then(self._results[0])
        elif isinstance(self._error, InputError):
            failed(self._error)
        elif self._error and not isinstance(self._error, _CancelledError):
            raise self._error

    def _run(self, task: Callable[[OnPivot], T]) -> None:
        try:
            self._results.append(task(self._watch))
        except Exception as error:  # Raised again on the interface thread.
            self._error = error

    def _watch(self, pivots: int) -> None:
        self.pivots = pivots
        if self.cancelled:
            raise _CancelledError


class WaitingScreen(ModalScreen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [("escape,ctrl+c,q", "cancel", "Cancel")]

    def __init__(self, doing: str, job: Job[Any]) -> None:
        super().__init__()
        self._doing, self._job = doing, job

    def compose(self) -> ComposeResult:
        box = Static(f"{self._doing}…", classes="dialog narrow", markup=False)
        box.border_subtitle = "esc cancels"
        yield box

    def on_mount(self) -> None:
        self._timer = self.set_interval(0.05, self._poll)

    def action_cancel(self) -> None:
        self._job.cancelled = True

    def _poll(self) -> None:
        job = self._job
        if job.done and self.is_active:
            self._timer.stop()
            self.dismiss()
        elif job.cancelled or job.pivots:
            status = "Cancelling…" if job.cancelled else f"{self._doing}: pivot {job.pivots:,}"
            self.query_one(Static).update(status)


def run_job(
    app: App[Any],
    doing: str,
    task: Callable[[OnPivot], T],
    then: Callable[[T], object],
    failed: Callable[[InputError], object] | None = None,
    changes_things: bool = False,
) -> None:
    """Run `task` on its own thread, and pass its result to `then`.

    If it takes a while, a dialog shows its progress and offers to cancel. An error in the input
    goes to `failed`, or by default to a dialog.
    """
    job = Job(task, changes_things)

    def report(error: InputError) -> None:
        from tutor.tui.screens.dialogs import ErrorScreen  # Too slow to load at launch.

        app.push_screen(ErrorScreen(error))

    def conclude(_: object = None) -> None:
        job.deliver(then, failed or report)

    if job.finishes_at_once():
        conclude()
    else:
        app.push_screen(WaitingScreen(doing, job), conclude)
