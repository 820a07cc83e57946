"""A fast simplex method in plain integers, with Dantzig's rule, for scoring candidates.

The search tries thousands of candidates, and the engine is too slow for that. This only steers the
search: everything that is said of an exercise comes from the engine.
"""

from tutor.exercises.candidate import Candidate


class SmallIntSimplex:
    """A run of at most `limit` pivots, with counts of its ties and degenerate pivots.

    It keeps the nonbasic columns of the tableau, times the determinant of the basis. Below the
    constraints is the cost row, and below that, in phase 1, the sum of the artificials.
    """

    def __init__(self, candidate: Candidate, limit: int) -> None:
        self.pivots = self.phase_one_pivots = self.degenerate_pivots = self.column_ties = (
            self.row_ties
        ) = 0
        self.determinant = self.largest_determinant = 1
        self._height = len(candidate.rows)
        costs = (
            candidate.objective if candidate.sense == "min" else [-c for c in candidate.objective]
        )
        self._rows = [*map(list, candidate.rows), [*costs, 0]]
        self._artificial_rows = {i for i, sign in enumerate(candidate.relations) if sign != "<="}
        self._artificial_columns: set[int] = set()
        if self._artificial_rows:
            self._start_phase_one(candidate)
        self._run(limit)

    @property
    def in_phase_one(self) -> bool:
        return bool(self._artificial_rows)

    @property
    def reduced_costs(self) -> list[int]:
        return self._rows[-1][:-1]

    @property
    def has_integer_values(self) -> bool:
        return all(row[-1] % self.determinant == 0 for row in self._rows[: self._height])

    def ratio_test_size(self, column: int) -> int:
        """How many rows take part in this column's ratio test."""
        return sum(row[column] > 0 for row in self._rows[: self._height])

    def _start_phase_one(self, candidate: Candidate) -> None:
        surpluses = [i for i, sign in enumerate(candidate.relations) if sign == ">="]
        for i, row in enumerate(self._rows):
            row[-1:-1] = [-1 if i == k else 0 for k in surpluses]
        artificial_rows = [self._rows[i] for i in self._artificial_rows]
        self._rows.append([-sum(column) for column in zip(*artificial_rows, strict=True)])

    def _run(self, limit: int) -> None:
        while self.pivots < limit:
            costs = self.reduced_costs
            least_cost = min(costs, default=0)
            if least_cost >= 0:
                return
            column = costs.index(least_cost)
            row = self._leaving_row(column)
            # Books differ on whether an artificial may enter again, so the run stops there.
            if row is None or column in self._artificial_columns:
                return
            if costs.count(least_cost) > 1:
                self.column_ties += 1
            self._pivot(row, column)
            if row in self._artificial_rows:
                self._drop_artificial(row, column)

    def _leaving_row(self, column: int) -> int | None:
        """Return the row that wins the ratio test, and count any tie or zero ratio.

        Of tied rows this takes the top one, which may not be the engine's choice.
        """
        best, value, entry, tied = None, 1, 0, False
        for i in range(self._height):
            row = self._rows[i]
            if row[column] > 0:
                gap = row[-1] * entry - value * row[column]
                if gap < 0:
                    best, value, entry, tied = i, row[-1], row[column], False
                elif gap == 0:
                    tied = True
        if tied:
            self.row_ties += 1
        if value == 0:
            self.degenerate_pivots += 1
        return best

    def _pivot(self, r: int, column: int) -> None:
        """Pivot without fractions (Edmonds), and give the column to the leaving variable."""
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

    def _drop_artificial(self, row: int, column: int) -> None:
        """Record that an artificial has left the basis, and end phase 1 if it was the last."""
        self._artificial_rows.remove(row)
        self._artificial_columns.add(column)
        if not self._artificial_rows:
            gone, self._artificial_columns = self._artificial_columns, set()
            self._rows = [[a for j, a in enumerate(r) if j not in gone] for r in self._rows[:-1]]
            self.phase_one_pivots = self.pivots
