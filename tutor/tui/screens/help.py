"""The help, which lists the keys and the marks in a tableau, and the glossary."""

from collections.abc import Sequence

from rich.console import Group
from rich.table import Table
from rich.text import Text

from tutor.notation.registry import NOTATIONS
from tutor.steps.glossary import glossary
from tutor.support.options import NotationName
from tutor.tui.keys import Key
from tutor.tui.screens.dialogs import ReadingScreen

_MARKS = (
    ("x2↓", "the entering variable"),
    ("x4 ←", "the leaving variable"),
    ("[3]", "the pivot"),
    ("6 ◀", "the least ratio; – is a row that sets no limit"),
)


def help_screen(keys: Sequence[Key]) -> ReadingScreen:
    body = Group(
        Text("For the meaning of a word such as basis or θ, press l for the glossary.\n"),
        Text("Keys", "bold underline"),
        _table([(key.shown, key.description) for key in keys], 8),
        Text("\nMarks", "bold underline"),
        _table(_MARKS, 8),
    )
    return ReadingScreen("Help", body, passed_keys="l")


def glossary_screen(notation: NotationName) -> ReadingScreen:
    return ReadingScreen("Glossary", _table(glossary(NOTATIONS[notation]), 14, spacing=1))


def _table(rows: Sequence[tuple[str, str]], width: int, spacing: int = 0) -> Table:
    table = Table.grid(padding=(0, 2, spacing, 0))
    table.add_column(style="bold", width=width)
    for row in rows:
        table.add_row(*map(Text, row))
    return table
