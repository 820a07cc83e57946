"""One tableau of the work, once it has been understood."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from tutor.diagnosis.mistakes import Judgement
from tutor.engine.row_update import RHS
from tutor.engine.tableau import Tableau
from tutor.marking.bases import Basis
from tutor.marking.report import Mistake
from tutor.notation.wording import Wording
from tutor.readers.tableaux.parsed import IndexedRow, IndexedTableau


@dataclass
class CheckedTableau:
    number: int
    sheet: IndexedTableau
    basis: Basis
    phases: tuple[int, ...]
    """The phase that each objective row belongs to."""
    true: Mapping[int, Tableau]
    """The true tableau of this basis, for each phase. Empty if the basis is singular."""
    own: dict[int, Tableau] = field(default_factory=dict)
    """The learner's numbers in the engine's signs, priced out, with any gaps filled in."""
    unpriced: dict[int, Tableau] = field(default_factory=dict)
    """The same before pricing out, where the objective row was written so."""
    slips: list[Mistake] = field(default_factory=list)
    """The wrong numbers, one for each cause."""
    choices: list[Mistake] = field(default_factory=list)
    """What was wrong with the way here."""
    wrong_cells: int = 0
    is_rounded: bool = False
    """Whether a fraction has been rounded, here or earlier."""
    notes: list[str] = field(default_factory=list)

    @property
    def mistakes(self) -> list[Mistake]:
        return [*self.choices, *self.slips]

    def objective(self, phase: int) -> IndexedRow:
        return self.sheet.objectives[self.phases.index(phase)]

    def label(self, words: Wording, line: IndexedRow) -> str:
        """What the learner calls a row; or, if nothing, what we do."""
        if line.label:
            return line.label
        basics = (j for j, row in zip(self.basis, self.sheet.rows, strict=True) if row is line)
        return next(map(words.name, basics), "objective")

    def mistake(
        self,
        words: Wording,
        line: IndexedRow,
        column: int | str,
        pair: tuple[str, str],
        why: Judgement,
    ) -> Mistake:
        """`pair` is what was found and what was expected."""
        if isinstance(column, int):
            column = "RHS" if column == RHS else words.name(column)
        row = self.label(words, line)
        return Mistake(self.number, row, column, *pair, why.kind, why.message, line.place.line)


def swap(before: CheckedTableau, stage: CheckedTableau) -> tuple[int, int] | None:
    """The row and column of `before` that were pivoted on, if one pivot leads to `stage`."""
    entering = [j for j in stage.basis if j not in before.basis]
    rows = [r for r, j in enumerate(before.basis) if j not in stage.basis]
    if len(entering) != 1:
        return None
    if len(rows) > 1:
        # The others were dropped as redundant.
        rows = [r for r in rows if before.own[2].rows[r][entering[0]]]
    return (rows[0], entering[0]) if len(rows) == 1 else None
