"""Dantzig's rule on a draft, in plain integers.

The search tries thousands of drafts, and the engine's evidence would cost too much. A rehearsal
only steers the search: what is said of an exercise comes from the engine.
"""

from tutor.exercises.draft import Draft


class Rehearsal:
    """The nonbasic columns of the tableau, times the determinant of the basis.

    Below the constraints is the cost row, and below that, in phase 1, the sum of the artificials.
    """

    def __init__(self, draft: Draft, limit: int) -> None:
        self.pivots = self.phase_one_pivots = self.stalls = self.column_ties = self.row_ties = 0
        self.determinant = self.largest_determinant = 1
        self._height = len(draft.rows)
        costs = draft.objective if draft.sense == "min" else [-c for c in draft.objective]
        self._rows = [*map(list, draft.rows), [*costs, 0]]
        self._artificial_rows = {i for i, sign in enumerate(draft.relations) if sign != "<="}
        self._artificial_columns: set[int] = set()
        if self._artificial_rows:
            self._start_phase_one(draft)
        self._play(limit)

    @property
    def in_phase_one(self) -> bool:
        return bool(self._artificial_rows)

    @property
    def reduced_costs(self) -> list[int]:
        return self._rows[-1][:-1]

    @property
    def is_whole(self) -> bool:
        return all(row[-1] % self.determinant == 0 for row in self._rows[: self._height])

    def limits(self, column: int) -> int:
        """How many rows take part in this column's ratio test."""
        return sum(row[column] > 0 for row in self._rows[: self._height])

    def _start_phase_one(self, draft: Draft) -> None:
        surpluses = [i for i, sign in enumerate(draft.relations) if sign == ">="]
        for i, row in enumerate(self._rows):
            row[-1:-1] = [-(i == k) for k in surpluses]
        lacking = [self._rows[i] for i in self._artificial_rows]
        self._rows.append([-sum(column) for column in zip(*lacking, strict=True)])

    def _play(self, limit: int) -> None:
        while self.pivots < limit:
            costs = self.reduced_costs
            steepest = min(costs, default=0)
            if steepest >= 0:
                return
            column = costs.index(steepest)
            row = self._limiting(column)
            # Books differ on whether an artificial may come back, so that is not followed.
            if row is None or column in self._artificial_columns:
                return
            self.column_ties += costs.count(steepest) > 1
            self._pivot(row, column)
            if row in self._artificial_rows:
                self._retire(row, column)

    def _limiting(self, column: int) -> int | None:
        """Of tied rows this takes the top one, which may not be the engine's choice."""
        best, value, entry, tied = None, 1, 0, False
        for i in range(self._height):
            row = self._rows[i]
            if row[column] > 0:
                gap = row[-1] * entry - value * row[column]
                if gap < 0:
                    best, value, entry, tied = i, row[-1], row[column], False
                elif gap == 0:
                    tied = True
        self.row_ties += tied
        self.stalls += value == 0
        return best

    def _pivot(self, r: int, column: int) -> None:
        """Every division is exact (Edmonds). The leaving variable takes over the column."""
        rows, old = self._rows, self.determinant
        pivot_row = rows[r]
        new = pivot_row[column]
        for i, row in enumerate(rows):
            if i != r:
                m = row[column]
                rows[i] = [(a * new - m * pivot_row[j]) // old for j, a in enumerate(row)]
                rows[i][column] = -m
        pivot_row[column] = old
        self.determinant = new
        self.largest_determinant = max(self.largest_determinant, new)
        self.pivots += 1

    def _retire(self, row: int, column: int) -> None:
        """An artificial has left. Phase 1 ends with the last of them."""
        self._artificial_rows.remove(row)
        self._artificial_columns.add(column)
        if not self._artificial_rows:
            gone, self._artificial_columns = self._artificial_columns, set()
            self._rows = [[a for j, a in enumerate(r) if j not in gone] for r in self._rows[:-1]]
            self.phase_one_pivots = self.pivots
