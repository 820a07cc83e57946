"""The keys for the rest of the course: bases, methods, duality, sensitivity and what-if."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import ClassVar

from textual.binding import BindingType

from tutor.analysis.bases import basic_solution
from tutor.engine.events import Optimal
from tutor.lesson.model import TopicRequest
from tutor.session.open_topics import OpenTopic
from tutor.session.session import Session
from tutor.support.errors import InputError, Place
from tutor.support.options import Options
from tutor.topics.topic import lack_of_optimum
from tutor.tui.keys import Key, bindings
from tutor.tui.screens.dialogs import ChoiceScreen
from tutor.tui.screens.lesson.basis_picker import BasisPicker, Wish
from tutor.tui.screens.lesson.enquiries import DUALITY, WHAT_IF, Enquiry
from tutor.tui.screens.lesson.practising import PractisingScreen

EXPLORING = (
    Key("b", "b", "bases", "Bases: pick any columns, or list them all"),
    Key("z", "z", "method", "Another method: Big-M, dual simplex, interior point"),
    Key("u", "u", "duality", "Duality and the KKT conditions"),
    Key("y", "y", "sensitivity", "Sensitivity: shadow prices and ranges"),
    Key("f", "f", "what_if", "What if a number, a variable or a constraint changed?"),
)
_AT_OPTIMUM = {"u": "u dual", "y": "y ranges", "f": "f what if"}
_METHODS = (
    ("two-phase", "Two phases"),
    ("big-m", "Big-M"),
    ("dual", "Dual simplex"),
    ("interior", "Interior point: the barrier method"),
)


class ExploringScreen(PractisingScreen):
    BINDINGS: ClassVar[list[BindingType]] = bindings(EXPLORING)

    def offered_keys(self) -> Sequence[Key]:
        """At the optimum, the key bar offers what can be asked there."""
        event = self.session.run.events[self.session.position.event]
        if self.session.topics.find(self.session.position.step):
            return [
                replace(k, label="esc close", rank=0) if k.shown == "esc" else k
                for k in super().offered_keys()
            ]
        if not isinstance(event, Optimal) or self.coach.turn.task:
            return super().offered_keys()
        return [
            replace(k, label=_AT_OPTIMUM[k.shown], rank=1)
            if k.shown in _AT_OPTIMUM
            else replace(k, rank=k.rank + (k.shown == "m"))
            for k in super().offered_keys()
        ]

    def open_topic(
        self,
        request: TopicRequest,
        done: Callable[[], object] | None = None,
        failed: Callable[[InputError], object] | None = None,
    ) -> None:
        def show(prepared: tuple[int, OpenTopic]) -> None:
            self.session.open(*prepared)
            self.show()
            if done:
                done()

        self.tutor.work("Working", partial(self.session.prepare, request), show, failed)

    def action_sensitivity(self) -> None:
        self.open_topic(TopicRequest(kind="sensitivity"))

    def action_duality(self) -> None:
        Enquiry(self.tutor, self.session, self.open_topic).start("Duality", DUALITY)

    def action_what_if(self) -> None:
        if isinstance(self.session.run.verdict, Optimal):
            Enquiry(self.tutor, self.session, self.open_topic).start(
                "What if, at the optimum", WHAT_IF
            )
        else:
            self.tutor.report(InputError(*lack_of_optimum(self.session.run)))

    def action_method(self) -> None:
        def chosen(method: str | None) -> None:
            if method == "interior":
                self.open_topic(TopicRequest(kind="interior"))
            elif method and method != self.session.run.form.method.name:
                self._restart(method=method)

        self.app.push_screen(
            ChoiceScreen("Method", _METHODS, self.session.run.form.method.name), chosen
        )

    def action_bases(self) -> None:
        def chosen(answer: tuple[Wish, list[str]] | None) -> None:
            match answer:
                case "list", _:
                    self.open_topic(TopicRequest(kind="bases"))
                case "look", list(names):
                    self.open_topic(TopicRequest(kind="basis", basis=names))
                case "start", list(names):
                    form = self.session.run.form.without_artificials()
                    tableau = basic_solution(form, list(map(form.names.index, names))).tableau
                    dual = tableau and tableau.infeasible_rows() and not tableau.improving()
                    self._restart(basis=names, method="dual" if dual else "two-phase")

        self.app.push_screen(BasisPicker(self.session), chosen)

    def _restart(self, **changes: object) -> None:
        lesson = self.session.lesson.restarted(**changes)
        options = Options(notation=self.session.words.notation.name)

        def show(session: Session) -> None:
            if "basis" in changes:
                session.jump(0)
            self.tutor.show(session, self.coach.mode, options.notation)

        # The fault lies in the choice just made, not in any file.
        self.tutor.work(
            "Solving",
            partial(Session, lesson, options),
            show,
            lambda error: self.tutor.report(error.at(Place())),
        )
