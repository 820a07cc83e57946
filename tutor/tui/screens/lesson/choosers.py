"""The choices that change how a lesson runs or looks."""

from dataclasses import replace

from rich.console import Group
from rich.text import Text

from tutor.notation.marks import Marks
from tutor.notation.registry import NOTATIONS
from tutor.render.console import drawn
from tutor.render.drawing import Drawing
from tutor.session.branches import is_past_all_choices
from tutor.session.session import Session
from tutor.steps.explain.cycles import rule_summary
from tutor.steps.position import Position
from tutor.steps.rules import RULE_NAMES
from tutor.steps.scene import grid, tableau_at
from tutor.support.options import MODES, RULES, Mode, NotationName, Rule
from tutor.tui.screens.dialogs import ChoiceScreen

_MODES = {
    "watch": "The tutor pivots and explains",
    "choose": "You pick the column and the row, and give the verdict",
    "compute": "You also type θ and the new tableau",
}
_PREVIEW_ROWS, _PREVIEW_WIDTH = 4, 74


def mode_chooser(current: Mode) -> ChoiceScreen[Mode]:
    choices = [(mode, f"{mode.capitalize():9}{_MODES[mode]}") for mode in MODES]
    return ChoiceScreen("Who pivots?", choices, current)


def rule_chooser(session: Session) -> ChoiceScreen[Rule]:
    words = session.words.at(tableau_at(session.run, session.position))
    title = f"Pivot rule from this {words.notation.tableau_word} on"
    return ChoiceScreen(
        "Start again with a rule" if is_past_all_choices(session.run, session.position) else title,
        [(rule, RULE_NAMES[rule]) for rule in RULES],
        session.rule,
        lambda rule: Text(rule_summary(words, rule)),
    )


def notation_chooser(session: Session, position: Position) -> ChoiceScreen[NotationName]:
    def preview(name: NotationName) -> Group:
        words = replace(session.words, notation=NOTATIONS[name])
        board = grid(session.run, position, words, Marks())
        rows = range(min(len(board.tableau.rows), _PREVIEW_ROWS))
        lines = list(drawn(Drawing(board, _PREVIEW_WIDTH, rows=rows)))
        test = f"Optimal when no {words.notation.entry} is {board.words.signs.improving}."
        padding = [Text()] * (len(rows) + 6 - len(lines))  # So that the list holds still.
        return Group(*lines, *padding, Text(test, "italic"))

    choices = [(n.name, f"{n.name:13}{n.description}") for n in NOTATIONS.values()]
    return ChoiceScreen(
        "Which looks like your book?", choices, session.words.notation.name, preview
    )
