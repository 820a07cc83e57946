"""Choosing a dual pivot: the row, then the column, or a verdict."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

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
            return Outcome(
                wrong(
                    "wrong-verdict",
                    f"No {words.notation.entry} is {words.signs.improving}, so no feasible point "
                    f"does better than {bound}.",
                )
            )
        if not rows and claim == "optimal":
            return Outcome(right("This is optimal."), ReadSolution(tableau))
        if not rows:
            return Outcome(
                wrong(
                    "wrong-verdict",
                    f"No variable is negative, so {words.point(tableau)} is feasible.",
                )
            )
        if claim == "optimal":
            return Outcome(
                wrong(
                    "stopped-early",
                    f"Not yet. With {negatives(words, tableau)}, the point is not feasible.",
                )
            )
        for row in rows:
            if not tableau.min_ratio_columns(row):
                message = (
                    "The problem is infeasible: nothing can raise "
                    f"{words.name(tableau.basis[row])}."
                )
                return Outcome(right(message), move=Move(None, row))
        entering = words.name(tableau.min_ratio_columns(rows[0])[0])
        return Outcome(
            wrong(
                "wrong-verdict",
                "Every negative variable can still be raised: "
                f"{words.name(tableau.basis[rows[0]])} by {entering}.",
            )
        )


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
                f"{name} = {words.number(tableau.rows[choice][-1])} is not negative, so it needs "
                "no repair."
            )
            if not tableau.infeasible_rows():
                return Outcome(wrong("past-optimum", f"{message} Nor does any other variable."))
            return Outcome(wrong("feasible-row", f"{message} Only a negative variable leaves."))
        best = best_rows(tableau, rule)[0]
        aside = (
            ""
            if best == choice
            else f", though {RULE_TITLES[rule]} would take {words.name(tableau.basis[best])}"
        )
        return Outcome(right(f"{name} may leave{aside}."), ChooseEntering(self.context, choice))

    def hints(self, words: Wording) -> tuple[str, str, str]:
        tableau = self.context.tableau
        answer = "No variable is negative. This is optimal."
        if tableau.infeasible_rows():
            row = best_rows(tableau, self.context.rule)[0]
            answer = (
                f"{words.name(tableau.basis[row])} = {words.number(tableau.rows[row][-1])} is "
                "negative, so it can leave."
            )
        return (
            "The objective passes the optimality test already, so only feasibility needs checking.",
            "Look through the basic variables' values for a negative one. If there is none, stop.",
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
        answer = "There is no such column, so the problem is infeasible."
        if tableau.min_ratio_columns(self.row):
            column = entering_column(tableau, self.row, context.rule, context.lex_basis)
            answer = (
                f"Let {words.name(column)} enter. "
                f"{column_limit(words, tableau, self.row, column)} No ratio is smaller."
            )
        return (
            f"The entering variable must raise the leaving one, at the least harm to {words.goal}.",
            f"Take each {words.signs.raising} {words.notation.cell_word} in this "
            f"{words.notation.row_word}. Divide its column's {words.notation.entry} by it, "
            "ignoring signs, and find the least result.",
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
                "zero-pivot", f"{shown}, so it cannot move {leaving}, and you cannot divide by 0."
            )
        if fault == "wrong-sign":
            return wrong(
                "dual-pivot-sign",
                f"{shown}, so it would push {leaving} further down. A dual pivot is "
                f"{words.signs.raising}.",
            )
        assert ratio is not None
        first = tied[0]
        after = words.signs.objective_row * (
            tableau.cost_row[first] + ratio * tableau.rows[self.row][first]
        )
        least = tableau.cost_row[first] / -tableau.rows[self.row][first]
        return wrong(
            "not-least-ratio" if least else "zero-ratio-skipped",
            f"{name} has the ratio {words.number(ratio)}, but {words.name(first)} only "
            f"{words.number(least)}. After your pivot, the {words.notation.entry} of "
            f"{words.name(first)} would be {words.number(after)}, which is "
            f"{words.signs.improving}.",
        )
