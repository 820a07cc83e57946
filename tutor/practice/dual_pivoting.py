"""Choosing a dual pivot: the row, then the column, or a verdict."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tutor.diagnosis import phrases
from tutor.diagnosis.choices import Claim, judge_column
from tutor.diagnosis.mistakes import Judgement, right, wrong
from tutor.document.blocks import Block
from tutor.engine.dual import best_rows, entering_column
from tutor.engine.legality import dual_entering_fault, dual_leaving_fault
from tutor.engine.tableau import Tableau
from tutor.notation.grid import Grid
from tutor.notation.marks import Marks
from tutor.notation.registry import presenter
from tutor.notation.wording import Wording
from tutor.practice.solution import ReadSolution
from tutor.practice.task import Move, Outcome, PivotContext, Task
from tutor.steps.explain.dual import column_limit, negatives
from tutor.steps.rules import RULE_TITLES


@dataclass(frozen=True)
class _DualChoice(Task):
    context: PivotContext

    def claim(self, words: Wording, claim: Claim) -> Outcome:
        tableau = self.context.tableau
        rows = tableau.infeasible_rows()
        if claim == "unbounded":
            bound = words.amount(words.signs.objective(tableau))
            message = (
                f"No {words.notation.entry} is {words.signs.improving}, so {words.goal} cannot be "
                f"better than {bound} at any feasible point."
            )
            return Outcome(wrong("wrong-verdict", message))
        if not rows and claim == "optimal":
            return Outcome(right(f"{phrases.is_optimal(words)}."), ReadSolution(tableau))
        if not rows:
            message = f"{_none_is_negative(words)}. {phrases.is_feasible_at(words, tableau)}"
            return Outcome(wrong("wrong-verdict", message))
        if claim == "optimal":
            message = f"Not yet. With {negatives(words, tableau)}, this basis is not feasible."
            return Outcome(wrong("stopped-early", message))
        for row in rows:
            if not tableau.min_ratio_columns(row):
                message = (
                    f"{phrases.is_infeasible(words)}: {words.name(tableau.basis[row])} is "
                    "negative, and no nonbasic variable can raise it."
                )
                return Outcome(right(message), move=Move(None, row))
        entering = words.name(tableau.min_ratio_columns(rows[0])[0])
        message = (
            f"This {words.notation.tableau_word} does not show that. Each negative basic variable "
            f"can still be raised. For example, {entering} can raise "
            f"{words.name(tableau.basis[rows[0]])}."
        )
        return Outcome(wrong("wrong-verdict", message))


@dataclass(frozen=True)
class ChooseLeaving(_DualChoice):
    picks = "row"
    claims = ("optimal", "unbounded", "infeasible")

    def prompt(self, words: Wording) -> list[Block]:
        return ["In the dual simplex method, which variable leaves? Or is it time for a verdict?"]

    def choices(self, words: Wording) -> Sequence[int]:
        return range(len(self.context.tableau.rows))

    def board(self, grid: Grid, cursor: int, entries: Sequence[str]) -> Grid:
        return replace(grid, marks=Marks(cursor=(cursor, "label")))

    def pick(self, words: Wording, choice: int) -> Outcome:
        tableau, rule = self.context.tableau, self.context.rule
        name = words.name(tableau.basis[choice])
        if dual_leaving_fault(tableau, choice):
            message = (
                f"{name} = {words.number(tableau.rows[choice][-1])} is not negative, and only a "
                "negative basic variable may leave."
            )
            if not tableau.infeasible_rows():
                return Outcome(wrong("past-optimum", f"{message} {_none_is_negative(words)}."))
            return Outcome(wrong("feasible-row", message))
        best = best_rows(tableau, rule)[0]
        aside = (
            ""
            if best == choice
            else f", though {RULE_TITLES[rule]} would take {words.name(tableau.basis[best])}"
        )
        return Outcome(right(f"{name} may leave{aside}."), ChooseEntering(self.context, choice))

    def hints(self, words: Wording) -> tuple[str, str, str]:
        tableau = self.context.tableau
        answer = f"{_none_is_negative(words)}. {phrases.is_optimal(words)}."
        if tableau.infeasible_rows():
            row = best_rows(tableau, self.context.rule)[0]
            answer = (
                f"{words.name(tableau.basis[row])} = {words.number(tableau.rows[row][-1])} is "
                "negative, so it can leave."
            )
        return (
            f"No {words.notation.entry} is {words.signs.improving}, so this basis is optimal as "
            "soon as it is feasible.",
            f"Look for a basic variable whose {words.notation.value_word} is negative. If there "
            "is none, give a verdict.",
            answer,
        )


@dataclass(frozen=True)
class ChooseEntering(_DualChoice):
    row: int
    picks = "column"
    claims = ("infeasible",)

    def prompt(self, words: Wording) -> list[Block]:
        name = words.name(self.context.tableau.basis[self.row])
        return [f"{name} must come up to 0. Which variable enters? Or can none raise it?"]

    def choices(self, words: Wording) -> Sequence[int]:
        return presenter(words).shown_columns(self.context.tableau)

    def board(self, grid: Grid, cursor: int, entries: Sequence[str]) -> Grid:
        columns = grid.body_columns
        return replace(
            grid,
            marks=Marks(leaving=self.row, cursor=("names", columns[cursor]) if columns else None),
        )

    def pick(self, words: Wording, choice: int) -> Outcome:
        tableau = self.context.tableau
        possible = tableau.rows[self.row][choice] != 0 and choice not in tableau.basis
        return Outcome(
            self._judge(words, tableau, choice), move=Move(choice, self.row) if possible else None
        )

    def hints(self, words: Wording) -> tuple[str, str, str]:
        tableau, context = self.context.tableau, self.context
        answer = (
            f"No variable can raise {words.name(tableau.basis[self.row])}. "
            f"{phrases.is_infeasible(words)}."
        )
        if tableau.min_ratio_columns(self.row):
            column = entering_column(tableau, self.row, context.rule, context.lex_basis)
            answer = (
                f"Let {words.name(column)} enter in place of "
                f"{words.name(tableau.basis[self.row])}. "
                f"{column_limit(words, tableau, self.row, column)} No ratio is smaller."
            )
        return (
            "The entering variable must raise the leaving one, and the pivot must not make any "
            f"{words.notation.entry} {words.signs.improving}.",
            f"Take each variable with a {words.signs.raising} {words.notation.cell_word} in the "
            f"{words.name(tableau.basis[self.row])} {words.notation.row_word}. Divide its "
            f"{words.notation.entry} by that {words.notation.cell_word}, ignoring signs, and find "
            "the least result.",
            answer,
        )

    def _judge(self, words: Wording, tableau: Tableau, column: int) -> Judgement:
        name, leaving = words.name(column), words.name(tableau.basis[self.row])
        tied, ratios = tableau.min_ratio_columns(self.row), tableau.dual_ratios(self.row)
        fault = dual_entering_fault(tableau, self.row, column)
        if fault is None:
            rule_column = entering_column(
                tableau, self.row, self.context.rule, self.context.lex_basis
            )
            aside = (
                ""
                if rule_column == column
                else f", though it ties with {words.name(rule_column)}, which the rule would take"
            )
            return right(f"{name} enters{aside}.")
        if fault == "basic":
            return judge_column(words, tableau, column, None)
        ratio = ratios[column]
        shown = (
            f"The {words.notation.cell_word} of {name} in the {leaving} {words.notation.row_word} "
            f"is {words.number(words.signs.cell(tableau, self.row, column))}"
        )
        if fault == "zero-entry":
            return wrong(
                "zero-pivot",
                f"{shown}, so raising {name} does not change {leaving}. A pivot cannot be 0.",
            )
        if fault == "wrong-sign":
            return wrong(
                "dual-pivot-sign",
                f"{shown}, so raising {name} would push {leaving} further down. Only a "
                f"{words.signs.raising} {words.notation.cell_word} takes part in the dual ratio "
                "test.",
            )
        assert ratio is not None
        first = tied[0]
        after = words.signs.objective_row * (
            tableau.cost_row[first] + ratio * tableau.rows[self.row][first]
        )
        least = tableau.cost_row[first] / -tableau.rows[self.row][first]
        message = (
            f"The ratio for {name} is {words.number(ratio)}, but the least is "
            f"{words.number(least)}, for {words.name(first)}. After your pivot, the "
            f"{words.notation.entry} of {words.name(first)} would be {words.number(after)}, and "
            f"it may not be {words.signs.improving}."
        )
        if not least and ratio == min(other for other in ratios if other):
            message += " Did you leave out the ratio 0? It counts like any other."
        return wrong("not-least-ratio", message)


def _none_is_negative(words: Wording) -> str:
    return f"No basic variable of this {words.notation.tableau_word} is negative"
