"""The lesson screen: its commands, and keeping progress."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import ClassVar

from textual.binding import BindingType
from textual.timer import Timer

from tutor.document.blocks import Table
from tutor.export.abridged import is_too_large
from tutor.export.files import write_document
from tutor.export.transcript import transcript
from tutor.lesson.presentation import introduction, stated
from tutor.session.branches import Branch
from tutor.session.resuming import bookmark, is_built_in
from tutor.session.session import Session
from tutor.steps.comparison import compare_rules
from tutor.steps.rules import RULE_TITLES
from tutor.support.options import DECIMALS, Mode, NotationName, Rule
from tutor.support.storage import write_files
from tutor.tui.keys import HELP, OPEN, QUIT, Key, bindings
from tutor.tui.screens.dialogs import reading
from tutor.tui.screens.files import SaveDialog
from tutor.tui.screens.lesson.choosers import notation_chooser, rule_chooser
from tutor.tui.screens.lesson.exploring import EXPLORING, ExploringScreen
from tutor.tui.screens.lesson.practising import MODE
from tutor.tui.screens.lesson.stepping import LEAVE, STEPPING
from tutor.tui.screens.waiting import Watch

_COMMANDS = (
    Key("i", "i", "problem", "Show the problem and its story", "i problem", 4),
    Key("r", "r", "rule", "Change the pivot rule from this tableau on", "r rule", 3),
    Key("c", "c", "compare", "Compare the rules side by side"),
    Key("v", "v", "notation", "Choose your book's notation", "v notation", 2),
    Key("d", "d", "decimals", "Decimals beside or instead of fractions"),
    Key("w", "w", "write", "Change this problem in the editor", "w edit", 5),
    Key("k", "k", "mark", "Check tableaux that you worked on paper"),
    Key("a", "a", "exercise", "Another exercise"),
    Key("s", "s", "save", "Save this path as a lesson file", "s save", 5),
    Key("e", "e", "export", "Export the transcript", "e export", 1),
    OPEN,
)
_MISTAKES, _ABRIDGE = "Include my mistakes", "Summarise, as the run is very large"
_REST = 2.0
_DECIMALS = {
    "off": "Fractions only.",
    "beside": "Decimals beside fractions. ≈ marks a rounded one.",
    "instead": "Decimals in the tableau. ≈ marks a rounded one.",
}


class LessonScreen(ExploringScreen):
    KEYS = (*STEPPING, MODE, *EXPLORING, *_COMMANDS, LEAVE, HELP, QUIT)
    BINDINGS: ClassVar[list[BindingType]] = bindings([*_COMMANDS, HELP, QUIT])

    def __init__(self, session: Session, mode: Mode) -> None:
        super().__init__(session, mode)
        self._rest: Timer | None = None
        self._finished: set[Mode] = set()

    def show(self) -> None:
        super().show()
        if self._rest:
            self._rest.stop()
        self._rest = self.set_timer(_REST, self.keep_progress)
        if self.coach.has_finished:
            self._finished.add(self.coach.mode)

    def on_unmount(self) -> None:
        self.keep_progress()

    def keep_progress(self) -> None:
        """When the learner pauses or leaves, so that no key waits for the disk."""
        if mark := bookmark(self.session, self.coach.mode):
            self.tutor.progress.mark(mark)
        for mode in self._finished if is_built_in(self.session) else ():
            self.tutor.progress.finish(self.session.lesson.name, mode)

    def action_leave(self) -> None:
        self.keep_progress()
        super().action_leave()

    def action_problem(self) -> None:
        words = self.session.words
        self.app.push_screen(
            reading(
                self.session.lesson.text.title,
                [stated(self.session.lesson, words), *introduction(self.session.lesson, words)],
            )
        )

    def action_compare(self) -> None:
        def show(table: Table) -> None:
            key = (
                f"Each pivot is entering/leaving → {self.session.words.goal} after it. To follow "
                "a rule, press r."
            )
            self.app.push_screen(reading("The rules, from the start", [table, key], "wide", "r"))

        self.tutor.work(
            "Solving", partial(compare_rules, self.session.run, self.session.words), show
        )

    def action_mark(self) -> None:
        from tutor.tui.screens.marking import MarkingScreen

        self.app.push_screen(MarkingScreen(self.session))

    def action_exercise(self) -> None:
        self.tutor.offer_exercise(self.session.run, self.coach.mode)

    def action_rule(self) -> None:
        session = self.session

        def follow(rule: Rule, branch: Branch) -> None:
            session.follow(branch)
            self.show()
            if branch.position.event == 0:
                self.tutor.tell(f"Now following {RULE_TITLES[rule]}, from the start.")

        def chosen(rule: Rule | None) -> None:
            if rule:
                self.tutor.work(
                    "Solving",
                    partial(session.with_rule, rule, at=self.coach.safe_position),
                    partial(follow, rule),
                )

        self.app.push_screen(rule_chooser(session), chosen)

    def action_export(self) -> None:
        session, record = self.session, self.coach.record

        def write(path: Path, overwrite: bool, watch: Watch) -> list[Path]:
            parts = transcript(
                session,
                watch,
                record if _MISTAKES in dialog.ticked else None,
                _ABRIDGE not in dialog.ticked,
            )
            return write_document(path, parts, overwrite)

        advice = (
            "Every step of the path you are on. End the name in .md for Markdown, .tex for LaTeX."
        )
        options = [_MISTAKES] * bool(record.mistakes) + [_ABRIDGE] * is_too_large(session.run)
        dialog = SaveDialog(
            "Export the transcript", advice, f"{session.lesson.name}.md", write, options
        )
        self.app.push_screen(dialog)

    def action_save(self) -> None:
        session = self.session

        def write(path: Path, overwrite: bool, _: object) -> list[Path]:
            write_files({path: session.as_lesson_file()}, overwrite)
            return [path]

        advice = (
            "A lesson file that reopens on this path. Add a story and notes to make it your own."
        )
        self.app.push_screen(SaveDialog("Save", advice, f"{session.lesson.name}.toml", write))

    def action_write(self) -> None:
        self.tutor.edit(self.session.lesson.text.problem)

    def action_notation(self) -> None:
        def chosen(name: NotationName | None) -> None:
            if name:
                self.coach.show_as(name)
                self.tutor.options = replace(self.tutor.options, notation=None)
                self.tutor.settings.remember("notation", name)
                self.show()

        self.app.push_screen(notation_chooser(self.session, self.coach.safe_position), chosen)

    def action_decimals(self) -> None:
        now = DECIMALS.index(self.session.words.numerals.decimals)
        decimals = DECIMALS[(now + 1) % len(DECIMALS)]
        self.session.show_decimals(decimals)
        self.tutor.settings.remember("decimals", decimals)
        self.tutor.tell(_DECIMALS[decimals])
        self.show()
