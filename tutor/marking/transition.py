"""The move from one written tableau to the next, and the rows that it should give."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from tutor.engine.row_update import RowRole, RowUpdate
from tutor.engine.tableau import Row, Tableau
from tutor.marking.bases import pivoted_to
from tutor.marking.checked import CheckedTableau
from tutor.marking.compare import ExpectedRow
from tutor.marking.report import ordinal
from tutor.notation.wording import Wording


@dataclass
class Transition:
    """A tableau that is being checked, with the one before it unless it is the first."""

    words: Wording
    before: CheckedTableau | None
    current: CheckedTableau
    pivot_row: Row | None = None
    """The new pivot row as the learner has it, once that has been checked."""

    @cached_property
    def pivot(self) -> tuple[int, int] | None:
        """The row and column of the pivot, if exactly one pivot leads to this tableau."""
        return _pivot_between(self.before, self.current) if self.before else None

    @cached_property
    def basis_has_changed(self) -> bool:
        return bool(self.before and set(self.current.basis) - set(self.before.basis))

    def sources(self, phase: int) -> list[Tableau]:
        """Return the tableaux that the learner may have worked from: theirs and the correct one."""
        if not self.before:
            return []
        learner, correct = self.before.learner[phase], self.before.correct.get(phase)
        return [learner, correct] if correct and correct != learner else [learner]

    def updates(self, source: Tableau, old: Row, role: RowRole) -> Iterator[RowUpdate]:
        """Yield a row's update with the right new pivot row, and with the learner's."""
        assert self.pivot
        r, entering = self.pivot
        if element := source.rows[r][entering]:
            right = tuple(a / element for a in source.rows[r])
            for pivot_row in dict.fromkeys((right, self.pivot_row or right)):
                yield RowUpdate(old, source.rows[r], pivot_row, entering, role)

    def at_new_basis(self, source: Tableau) -> Tableau | None:
        """Return `source` pivoted to this tableau's basis, or None if it cannot be."""
        return pivoted_to(source, self.current.basis, self.words.form.real_width)

    def expected_without_working(self, row: Row) -> ExpectedRow:
        """Return `row` as an expected row that no single row operation explains."""
        tableau_word = self.words.notation.tableau_word
        if not self.before:
            return ExpectedRow(row, "first-tableau")
        if self.basis_has_changed:
            return ExpectedRow(row)
        earlier = f"your {ordinal(self.before.number)} {tableau_word}"
        return ExpectedRow(row, reason=f"The basis has not changed since {earlier}.")


def _pivot_between(before: CheckedTableau, current: CheckedTableau) -> tuple[int, int] | None:
    """Return the row and column of `before` that were pivoted on, if there was just one pivot."""
    entering = [j for j in current.basis if j not in before.basis]
    rows = [r for r, j in enumerate(before.basis) if j not in current.basis]
    if len(entering) != 1:
        return None
    if len(rows) > 1:
        # The others were dropped as redundant.
        rows = [r for r in rows if before.learner[2].rows[r][entering[0]]]
    return (rows[0], entering[0]) if len(rows) == 1 else None
