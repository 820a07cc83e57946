"""The learner's answers, by keyboard and mouse."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import ClassVar

from textual import events
from textual.binding import BindingType

from tutor.diagnosis.choices import Claim
from tutor.practice.coach import Coach
from tutor.session.session import Session
from tutor.steps.scene import Scene
from tutor.support.options import Mode
from tutor.tui.keys import Key, bindings
from tutor.tui.screens.dialogs import reading
from tutor.tui.screens.lesson.choosers import mode_chooser
from tutor.tui.screens.lesson.stepping import SteppingScreen
from tutor.tui.screens.waiting import Watch
from tutor.tui.widgets.board import Board

MODE = Key("m", "m", "mode", "Watch, or practise the pivots yourself", "m practise", 1)
_HINT = Key("h", "h", "hint", "A hint: the idea, where to look, then the answer", "h hint", 1)
_TRY = Key("x", "x", "try", "Show me what happens after the wrong pivot", "x show me")
_BACK = Key("space", "space", "step(1)", "Back to the question", "space come back")
_SKIP = Key("n", "n", "leap(1)", "Let the tutor answer", "n skip", 3)
_CLAIMS = {
    claim: Key(
        claim[0].upper(),
        claim[0].upper(),
        f"claim('{claim}')",
        f"Say that it is {claim}",
        f"{claim[0].upper()} {claim}",
        1,
    )
    for claim in ("optimal", "unbounded", "infeasible")
}
_ARROWS = {"column": ("left", "right"), "row": ("up", "down"), "": ("left", "right")}
_ANSWER = {"column": "←→ enter pick", "row": "↑↓ enter pick", "": "enter check"}
_HOW = {
    "column": "Click a column, or use ← → and enter. For a verdict, press shift and its initial.",
    "row": "Click a row, or use ↑ ↓ and enter.",
    "option": "Press the number of your answer.",
    "": "Type a number like −5/4, and press enter.",
}
_NUMERALS = frozenset("0123456789/.,+-−M ")


class PractisingScreen(SteppingScreen):
    BINDINGS: ClassVar[list[BindingType]] = bindings([MODE, _HINT, _TRY, *_CLAIMS.values()])

    def __init__(self, session: Session, mode: Mode) -> None:
        super().__init__(session)
        self.coach = Coach(session, mode, lambda kind: self.tutor.progress.count_mistake(kind))

    def scene(self) -> Scene:
        self.stage.hides_future = self.coach.mode != "watch"
        self.stage.is_asking = self.coach.turn.task is not None
        scene, turn = self.coach.scene(), self.coach.turn
        if turn.trial and not turn.hints:
            return replace(
                scene, blocks=[*scene.blocks, "Try again, or press x to see what happens."]
            )
        if turn.task and not self.coach.record.answers and not (turn.feedback or turn.hints):
            return replace(scene, blocks=[*scene.blocks, _HOW[turn.task.picks]])
        return scene

    def status(self, scene: Scene) -> Sequence[str]:
        return [*super().status(scene), self.coach.mode.capitalize()]

    def whereabouts(self) -> str:
        return "" if self.coach.turn.task else super().whereabouts()

    def offered_keys(self) -> Sequence[Key]:
        """While a task is open, the key bar shows how to answer it."""
        turn = self.coach.turn
        if self.coach.is_trying:
            own = [_BACK]
        elif turn.task:
            own = [
                *self._answer_keys(),
                *[_TRY] * bool(turn.trial),
                *(_CLAIMS[c] for c in turn.task.claims),
                _HINT,
                _SKIP,
            ]
        else:
            return self.KEYS
        kept = {"g": 4, "m": 5, "?": 2}
        taken = {key.shown for key in own} | {"space"}
        return [
            *own,
            *(
                replace(k, rank=kept[k.shown]) if k.shown in kept else replace(k, label="")
                for k in self.KEYS
                if k.shown not in taken
            ),
        ]

    def reached_the_end(self) -> None:
        if self.coach.mode == "watch":
            super().reached_the_end()
            return
        more = "Press a for another exercise, or e to export your path with these mistakes."
        self.app.push_screen(
            reading("How it went", [*self.coach.record.summary(), more], passes="ae")
        )

    def on_key(self, event: events.Key) -> None:
        if self.coach.turn.task and not self.stage.path.has_focus and self._answer_with(event):
            event.stop()
            event.prevent_default()

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        if self.coach.turn.entry.texts:
            self.coach.turn.entry.type(
                "".join(c for c in " ".join(event.text[:2000].split()) if c in _NUMERALS)
            )
            self.show()

    def on_board_cell_clicked(self, message: Board.CellClicked) -> None:
        turn = self.coach.turn
        if turn.task is None or message.board is not self.stage.board:
            return
        self.set_focus(None)
        place = turn.task.place_of(self.coach.words, message.row, message.column)
        if place is not None and turn.entry.texts:
            turn.entry.go(place)
            self.show()
        elif place is not None:
            self.action_pick(place)

    def action_step(self, direction: int) -> None:
        if self.coach.is_trying:
            self.coach.come_back()
            self.show()
        elif self.coach.turn.task and direction > 0:
            self.coach.remind("Your move. Press h for a hint, or n to let the tutor answer.")
            self.show()
        else:
            super().action_step(direction)

    def action_leap(self, direction: int) -> None:
        if self.coach.is_trying:
            self.action_step(direction)
        elif self.coach.turn.task and direction > 0:
            self.coach.skip()
            self.show()
        else:
            super().action_leap(direction)

    def action_mode(self) -> None:
        def chosen(mode: Mode | None) -> None:
            if mode:
                self.coach.set_mode(mode)
                self.show()

        self.app.push_screen(mode_chooser(self.coach.mode), chosen)

    def action_hint(self) -> None:
        if self.coach.turn.task is None:
            self.tutor.tell("Hints come with questions. Press m to practise, then space to go on.")
        self.coach.hint()
        self.show()

    def action_try(self) -> None:
        self.coach.try_it()
        self.show()

    def action_pick(self, place: int) -> None:
        self.coach.turn.entry.go(place)
        self.action_submit()

    def action_submit(self) -> None:
        self._answer(self.coach.submit)

    def action_claim(self, claim: Claim) -> None:
        self._answer(lambda watch: self.coach.claim(claim, watch))

    def _answer(self, give: Callable[[Watch], None]) -> None:
        self.tutor.work("Solving", give, lambda _: self.show(), changes_things=True)

    def _answer_keys(self) -> list[Key]:
        task = self.coach.turn.task
        assert task is not None
        if task.picks == "option":
            numbers = [str(k + 1) for k in task.choices(self.coach.words)]
            return [Key(n, n, f"pick({int(n) - 1})", f"Answer {n}", f"{n} pick") for n in numbers]
        submit = Key("enter", "enter", "submit", "Give your answer", _ANSWER[task.picks])
        several = len(self.coach.turn.entry.texts) > 1
        return [
            *[Key("tab", "tab", "next_field", "Next number", "space/←→ move", 1)] * several,
            submit,
        ]

    def action_next_field(self) -> None:
        entry = self.coach.turn.entry
        entry.go(entry.cursor + 1)
        self.show()

    def _answer_with(self, event: events.Key) -> bool:
        """Whether the key was part of an answer."""
        turn, key, character = self.coach.turn, event.key, event.character or ""
        assert turn.task is not None
        entry, picks = turn.entry, turn.task.picks
        if picks == "option":
            numbers = [str(k + 1) for k in turn.task.choices(self.coach.words)]
            if character in numbers:
                self.action_pick(numbers.index(character))
            return character in numbers
        if key == "enter":
            self.action_submit()
            return True
        if key in (*_ARROWS[picks], "tab", "shift+tab"):
            entry.go(entry.cursor + (-1 if key in ("left", "up", "shift+tab") else 1))
        elif entry.texts and character in _NUMERALS:
            if not entry.type(character):
                self.coach.remind("That is one number too many. Write 1 1/5 as 6/5.")
        elif not (key == "backspace" and entry.erase()):
            return key in ("left", "right")
        self.show()
        return True
