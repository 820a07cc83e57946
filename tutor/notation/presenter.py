"""What a notation does for itself: draw its tableau, and word its own arithmetic."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from tutor.document.blocks import Block, Lines
from tutor.document.tableau_view import RowKey
from tutor.engine.events import Pivot
from tutor.engine.numbers import Q
from tutor.engine.row_update import RowUpdate
from tutor.engine.tableau import Tableau
from tutor.notation.grid import Grid
from tutor.notation.marks import Marks
from tutor.notation.notation import Notation
from tutor.notation.wording import Wording
from tutor.support.english import counted

PER_UNIT = "per unit of a nonbasic variable, as the basic ones adjust to keep the equations true"


@dataclass(frozen=True)
class Presenter:
    """The defaults suit a full tableau of reduced costs. Each notation overrides what differs."""

    words: Wording
    notation: ClassVar[Notation]
    grid_class: ClassVar[type[Grid]] = Grid
    rate_name: ClassVar[str] = "reduced cost"
    """What θ is multiplied by to give the change in the objective."""
    equation_phrase: ClassVar[str] = "row"
    """What to call a row when its signs must be those of the equation Ax = b."""

    def grid(self, tableau: Tableau, marks: Marks, title: str) -> Grid:
        return self.grid_class(self.words.at(tableau), tableau, marks, title)

    def shown_columns(self, tableau: Tableau) -> list[int]:
        """The variables that have a column."""
        return list(range(tableau.width))

    def objective_row(self) -> str:
        """Where the objective row is, and what it holds."""
        z = self.words.symbol
        corner = f"−{z}′, which is {z} itself" if self.words.signs.is_flipped else f"−{z}"
        return f"The top row holds the reduced costs, and under RHS it holds {corner}."

    def entry_meaning(self) -> str:
        """What one number in the objective row means."""
        words = self.words
        z = words.symbol
        symbol = f"{z}′ = −{z}" if words.signs.is_flipped else z
        return f"A reduced cost is the change in {symbol} {PER_UNIT}."

    def first_tableau(self, tableau: Tableau) -> list[Block]:
        """How to read the first tableau of a run."""
        return [f"{self.objective_row()} {self.pricing_out(tableau)}".strip()]

    def new_objective(self, tableau: Tableau) -> list[Block]:
        """How the objective row of phase 2 is made."""
        nothing = "No basic variable appears in the objective, so no row operations are needed."
        return [self.pricing_out(tableau) or nothing]

    def pricing_out(self, tableau: Tableau) -> str:
        """How the basic variables were removed from the objective, if any were in it."""
        words, signs = self.words, self.words.signs
        present = [j for j in tableau.basis if signs.costs[j]]
        if not present:
            return ""
        sign = signs.objective_row * signs.tableau_sense
        rows = ((f"({words.name(j)} row)", -sign * signs.costs[j]) for j in present)
        steps = words.linear([("(costs)", Q(sign)), *rows])
        if signs.constant:
            steps += (
                f", starting from {words.number(-sign * signs.constant)} under RHS for the constant"
            )
        return (
            f"The objective row must be 0 under the basic {words.names(present)}, so it is {steps}."
        )

    def reduced_costs(self, tableau: Tableau) -> list[Block]:
        """The working that gives the reduced costs. It is empty where they are on show."""
        return []

    def entering_column(self, tableau: Tableau, column: int) -> list[Block]:
        """The working that gives the entering column. It is empty where that is on show."""
        return []

    def first_of_tied(self) -> str:
        """Which of several tied variables comes first, to follow "the one"."""
        return "whose column is leftmost"

    def pivot_place(self, tableau: Tableau, pivot: Pivot) -> str:
        """Where the pivot element stands."""
        words = self.words
        return (
            f"The pivot is {words.number(pivot.element)}, where the {words.name(pivot.entering)} "
            f"column meets the {words.name(pivot.leaving)} row."
        )

    def update(self, before: Tableau, after: Tableau, pivot: Pivot) -> list[Block]:
        """The arithmetic that leads from one tableau to the next."""
        words, row = self.words, self.notation.row_word
        others = [i for i in range(len(before.rows)) if i != pivot.row]
        changing = [i for i in others if pivot.multipliers[i]]
        same = [before.basis[i] for i in others if not pivot.multipliers[i]]
        blocks = self._row_operations(before, after, pivot, changing[: words.most])
        closing = []
        if more := len(changing[words.most :]):
            closing.append(f"The same goes for {counted(more, f'more {row}')}.")
        if same:
            entering = words.name(pivot.entering)
            closing.append(
                f"The {words.names(same)} {row} has no {entering} in it and stays the same."
                if len(same) == 1
                else f"The {words.names(same)} {row}s have no {entering} in them and stay the same."
            )
        closing += self._after_row_operations(pivot)
        return [*blocks, " ".join(closing)] if closing else blocks

    def result(
        self, before: Tableau, after: Tableau, pivot: Pivot, outcome: list[Block]
    ) -> list[Block]:
        """The `outcome` of a primal pivot, with anything that this notation adds to it."""
        return outcome

    def dual_values(self, tableau: Tableau) -> list[Block]:
        """How the numbers of an optimal tableau relate to the dual values."""
        return []

    def row_request(self, label: str, is_objective: bool) -> str:
        """In practice, the request to type one row of the new tableau."""
        return f"Type the new {label} {self.notation.row_word}."

    def row_hints(self, update: RowUpdate, pivot: Pivot) -> tuple[str, str]:
        """In practice, the idea behind one row's update, and how to carry it out."""
        words, entering = self.words, self.words.name(pivot.entering)
        m = words.signs.factor(update.role == "objective", False) * update.multiplier
        if update.role == "pivot":
            return (
                "The pivot must become 1.",
                f"Divide every number in the old row by {words.number(m)}.",
            )
        return (
            f"The entry under {entering} must become 0.",
            f"{'Subtract' if m > 0 else 'Add'} {words.numerals.factor(abs(m))} times the new "
            f"{entering} row.",
        )

    def stale_rows(self, waiting: Sequence[RowKey]) -> Sequence[RowKey]:
        """The rows to leave blank while the `waiting` rows have not been typed yet."""
        return ()

    def objective_place(self, tableau: Tableau) -> str:
        """Where to read the objective's value in the last tableau."""
        words, corner = self.words, self.words.signs.corner(tableau)
        holds = words.symbol if corner == words.signs.objective(tableau) else f"−{words.symbol}"
        return f"The number under RHS for the objective, {words.number(corner)}, is {holds}."

    def _row_operations(
        self, before: Tableau, after: Tableau, pivot: Pivot, rows: Sequence[int]
    ) -> list[Block]:
        words, numerals, signs = self.words, self.words.numerals, self.words.signs
        entering, value = words.name(pivot.entering), after.rows[pivot.row][-1]

        def line(label: str, multiplier: Q, old: Q, new: Q) -> tuple[str, str, str]:
            change = f"{'−' if multiplier > 0 else '+'} {numerals.factor(abs(multiplier))} ×"
            check = (
                f"RHS: {words.number(old)} {change} {numerals.factor(value)} = {words.number(new)}"
            )
            return f"{label} row", f"{change} new {entering} row", check

        divisor = numerals.divisor(pivot.element)
        division = (
            f"{words.name(pivot.leaving)} row",
            f"÷ {divisor} = new {entering} row",
            f"RHS: {words.number(before.rows[pivot.row][-1])} ÷ {divisor} = {words.number(value)}",
        )
        lines = [
            line(
                words.name(before.basis[i]),
                pivot.multipliers[i],
                before.rows[i][-1],
                after.rows[i][-1],
            )
            for i in rows
        ]
        entry = signs.entry(before, pivot.entering)
        if entry and "objective" not in self.stale_rows(()):
            objective = line(words.row_label, entry, signs.corner(before), signs.corner(after))
            lines.insert(len(lines) if self.notation.layout.bottom else 0, objective)
        lead = f"Make the pivot 1, then clear {entering} from every other row:"
        return [lead, Lines([division, *lines])]

    def _after_row_operations(self, pivot: Pivot) -> list[str]:
        return []
