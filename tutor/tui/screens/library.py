"""The lesson list, with a preview."""

from itertools import groupby
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.content import Content
from textual.events import Paste
from textual.widgets import OptionList, Static
from textual.widgets.option_list import Option

from tutor.diagnosis.mistakes import KINDS
from tutor.lesson.catalog import catalog
from tutor.support.english import listing, paragraphs
from tutor.support.errors import printable
from tutor.tui.keys import HELP, OPEN, QUIT, WRITE, Key, bindings
from tutor.tui.messages import EditProblem, OfferExercise, OpenPath, Resume
from tutor.tui.screens.base import KeyedScreen
from tutor.tui.user_files import UserFiles
from tutor.tui.widgets.bars import KeyBar, TitleBar

_RESUME, _MISTAKES = "resume:", "mistakes:"
_MARKS = {"watch": "✓", "choose": "✓✓", "compute": "✓✓✓"}
_EXERCISE = Key("a", "a", "exercise", "A new exercise", "a exercise", 2)


class LibraryScreen(KeyedScreen):
    KEYS = (
        Key("enter,space", "enter", "start", "Start the lesson", "enter start"),
        WRITE,
        _EXERCISE,
        OPEN,
        HELP,
        QUIT,
    )
    BINDINGS: ClassVar[list[BindingType]] = bindings(KEYS)

    def __init__(self, files: UserFiles) -> None:
        super().__init__()
        self._progress = files.progress

    def compose(self) -> ComposeResult:
        yield TitleBar("Simplex Tutor", ["The simplex method, one step at a time"])
        with Horizontal():
            lessons = OptionList(id="lessons", classes="pane")
            lessons.border_title = "Lessons"
            yield lessons
            with VerticalScroll(id="preview", classes="pane"):
                yield Static()
        yield KeyBar(self.KEYS)

    def on_mount(self) -> None:
        self._list()
        self.query_one(OptionList).focus()

    def on_screen_resume(self) -> None:
        self._progress.reload()
        self._list()

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        title, parts = self._preview(str(event.option.id))
        preview = self.query_one("#preview")
        preview.border_title = Content(title)
        preview.query_one(Static).update(Content("\n\n").join(parts))
        preview.scroll_home(animate=False)

    def on_option_list_option_selected(self) -> None:
        self.action_start()

    def on_paste(self, event: Paste) -> None:
        event.stop()
        self.post_message(EditProblem(event.text))

    def action_start(self) -> None:
        option, mark = self.query_one(OptionList).highlighted_option, self._progress.bookmark
        if option and option.id in catalog():
            self.post_message(OpenPath(catalog()[option.id].path))
        elif option and option.id == _RESUME and mark:
            self.post_message(Resume(mark))
        else:
            self.action_exercise()

    def action_write(self) -> None:
        self.post_message(EditProblem())

    def action_exercise(self) -> None:
        self.post_message(OfferExercise())

    def _list(self) -> None:
        lessons, progress = self.query_one(OptionList), self._progress
        here = lessons.highlighted_option
        options = [Option("Resume", _RESUME)] if progress.bookmark else []
        options += [Option("Your mistakes", _MISTAKES)] if progress.mistakes else []
        for chapter, entries in groupby(catalog().values(), key=lambda entry: entry.chapter):
            options.append(Option(Content.styled(chapter, "bold"), disabled=True))
            for entry in entries:
                ticks = "".join(_MARKS[mode] for mode in progress.finished(entry.name)[-1:])
                label = Content.assemble(f" {entry.title} ", (ticks, "$text-success"))
                options.append(Option(label, entry.name))
        lessons.clear_options().add_options(options)
        ids = [option.id for option in options]
        lessons.highlighted = ids.index(
            here.id if here and here.id in ids else next(filter(None, ids))
        )

    def _preview(self, name: str) -> tuple[str, list[Content]]:
        progress = self._progress
        if name == _RESUME and (mark := progress.bookmark):
            where = printable(f"You were at {mark.where}, in {mark.mode} mode.")
            return "Resume", [Content.styled(printable(mark.title), "bold"), Content(where)]
        if name not in catalog():
            counts = progress.mistakes.most_common()
            lines = "\n".join(f"{n:3} × {printable(KINDS.get(kind, kind))}" for kind, n in counts)
            return "Your mistakes", [
                Content(lines),
                Content("Press enter for an exercise to match."),
            ]
        entry, modes = catalog()[name], progress.finished(name)
        problem = entry.problem.strip().replace("<=", "≤").replace(">=", "≥")
        done = (
            [Content.styled(f"Finished in {listing(modes)} mode.", "$text-success")]
            if modes
            else []
        )
        parts = [
            Content.styled(entry.summary, "bold"),
            *done,
            Content.styled(problem, "$text-primary"),
        ]
        return entry.title, [*parts, *map(Content, paragraphs(entry.story))]
