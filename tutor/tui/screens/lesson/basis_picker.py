"""Picking any columns, with the basic solution shown as they are picked."""

from typing import ClassVar, Literal

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.content import Content
from textual.widgets import OptionList, Static

from tutor.analysis.bases import basic_solution
from tutor.session.session import Session
from tutor.steps.scene import tableau_at
from tutor.topics.bases import describe
from tutor.tui.screens.dialogs import Popup, titled

BasisAction = Literal["look", "start", "list"]
_MOST_LIVE = 3000


class BasisPicker(Popup[tuple[BasisAction, list[str]]]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "finish('look')", priority=True),
        Binding("space", "tick"),
        Binding("s", "finish('start')"),
        Binding("l", "finish('list')"),
    ]

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._form = session.run.form.without_artificials()
        self._words = session.words.about(self._form)
        basis = tableau_at(session.run, session.position).basis
        self._picked = {j for j in basis if j < len(self._form.columns)}

    def compose(self) -> ComposeResult:
        title = f"Pick {len(self._form.equations)} basic variables"
        hint = "space tick · enter look · s start here · l list all · esc"
        with titled(Vertical(classes="dialog"), title, hint):
            yield OptionList(*map(self._label, range(len(self._form.columns))))
            yield Static(self._description(), id="description", markup=False)

    def on_option_list_option_selected(self) -> None:
        self.action_tick()

    def action_tick(self) -> None:
        columns = self.query_one(OptionList)
        if (j := columns.highlighted) is not None:
            self._picked ^= {j}
            columns.replace_option_prompt_at_index(j, self._label(j))
            self.query_one("#description", Static).update(self._description())

    def action_finish(self, action: BasisAction) -> None:
        if action == "list" or len(self._picked) == len(self._form.equations):
            self.action_answer((action, [self._form.names[j] for j in sorted(self._picked)]))
        else:
            self.app.bell()

    def _label(self, column: int) -> Content:
        return Content(
            f"[{'x' if column in self._picked else ' '}] {self._words.labels.noun(column)}"
        )

    def _description(self) -> str:
        form, picked = self._form, sorted(self._picked)
        if len(picked) == len(form.equations) and len(picked) * len(form.columns) <= _MOST_LIVE:
            return describe(self._words, basic_solution(form, picked))
        return f"{len(picked)} picked; a basis has {len(form.equations)}."
