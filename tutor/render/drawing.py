"""A tableau in fixed-width text: as many columns as fit, between frozen labels."""

from collections.abc import Iterator, Sequence

from rich.cells import cell_len

from tutor.document.tableau_view import Cell, ColumnKey, Look, RowKey, TableauView

Line = list[tuple[str, Look]]

_THETA_WIDTH = 5
_COMFORTABLE = 4


class Drawing:
    """The part of a tableau that fits a width. Only the cells on show are ever made."""

    def __init__(
        self,
        grid: TableauView,
        width: int,
        first_column: int = 0,
        rows: Sequence[int] | None = None,
        keep_theta: bool = False,
    ) -> None:
        self.grid = grid
        layout = grid.layout
        self._body_rows = range(grid.height) if rows is None else rows
        self._rows: list[RowKey] = [*layout.top, *self._body_rows, *grid.layout.bottom]
        self._cells: dict[ColumnKey, list[Cell]] = {}
        self._widest: dict[ColumnKey, int] = {}
        self._left: list[ColumnKey] = list(layout.left)
        self._right: list[ColumnKey] = [
            key for key in grid.layout.right if keep_theta or key != "theta" or grid.has_ratios
        ]
        self._least, self._gap = 0, 2 if grid.has_spaced_cells else 1
        self.body = self._fitting(grid.body_columns[first_column:], width)
        if len(self.body) == len(grid.body_columns):
            self._spread(width)

    @property
    def width(self) -> int:
        return self._width_with(self.body)

    def lines(self) -> Iterator[Line]:
        layout = self.grid.layout
        spans = [(key, divider, self._span(key)) for key, divider in self._dividers(self.body)]
        for k, row in enumerate(self._rows):
            starts_foot = self.grid.layout.bottom and row == self.grid.layout.bottom[0]
            if starts_foot or (k == len(layout.top) and layout.is_table):
                yield self._rule()
            yield self._line(k, spans)

    def key_at(self, x: int, y: int) -> tuple[RowKey | None, ColumnKey | None]:
        """The cell drawn at a spot, for the mouse."""
        layout, rows = self.grid.layout, list[RowKey | None](self._rows)
        if self.grid.layout.bottom:
            rows.insert(len(rows) - len(self.grid.layout.bottom), None)
        if layout.is_table and (self._body_rows or not self.grid.layout.bottom):
            rows.insert(len(layout.top), None)
        row = rows[y] if 0 <= y < len(rows) else None
        for key, divider in self._dividers(self.body):
            x -= self._span(key) + (2 if divider else 0)
            if x < 0:
                return row, key
        return row, None

    def _fitting(self, candidates: Sequence[int], width: int) -> list[int]:
        body, used = list(candidates[:1]), self._width_with(candidates[:1])
        for key in candidates[1:]:
            used += self._span(key)
            if used > width:
                break
            body.append(key)
        return body

    def _spread(self, width: int) -> None:
        """Use spare room for even columns and wider gaps."""
        tightest = self._gap
        for self._least, self._gap in [
            (_COMFORTABLE, 2),
            (3, 2),
            (0, 2),
            (2, tightest),
            (0, tightest),
        ]:
            if self.width <= width:
                return

    def _column(self, key: ColumnKey) -> list[Cell]:
        if key not in self._cells:
            self._cells[key] = [self.grid.cell(row, key) for row in self._rows]
        return self._cells[key]

    def _span(self, key: ColumnKey) -> int:
        """A column's width, with the gap on its left."""
        if key not in self._widest:
            self._widest[key] = max(cell_len(cell.text) for cell in self._column(key))
        text = self._widest[key]
        if key == "label":
            return text + 2 + (0 if self._left[0] == "label" else self._gap)
        if key == "theta":
            return max(text, _THETA_WIDTH) + 2
        return max(text, 0 if key in ("equals", "cb", "z") else self._least) + self._gap

    def _dividers(self, body: Sequence[int]) -> list[tuple[ColumnKey, bool]]:
        """Each column, and whether a divider stands before it."""
        keys = [*self._left, *body, *self._right]
        if not self.grid.layout.is_table:
            return [(key, False) for key in keys]
        return [
            (key, "rhs" in keys[max(k - 1, 0) : k + 1] and key != "theta")
            for k, key in enumerate(keys)
        ]

    def _width_with(self, body: Sequence[int]) -> int:
        return (
            sum(self._span(key) + (2 if divider else 0) for key, divider in self._dividers(body))
            + 2
        )

    def _rule(self) -> Line:
        spans = (
            ("─┼" if divider else "") + "─" * self._span(key)
            for key, divider in self._dividers(self.body)
            if key != "theta"
        )
        return [("".join(spans) + "─", "quiet")]

    def _line(self, k: int, spans: Sequence[tuple[ColumnKey, bool, int]]) -> Line:
        line: Line = []
        carried = Cell()  # A sign after one cell is drawn in the gap before the next.
        for key, divider, span in spans:
            cell = self._column(key)[k]
            if divider:
                line += [(carried.after or " ", carried.look), ("│", "quiet")]
                carried = Cell()
            if key == "label":
                lead = "" if self._left[0] == "label" else " " * self._gap
                text = f"{lead}{cell.text} {cell.after}"
                line.append((text + " " * (span - cell_len(text)), cell.look))
                continue
            spare = span - cell_len(cell.before + cell.text) - cell_len(carried.after)
            line += [
                (carried.after, carried.look),
                (" " * spare, ""),
                (cell.before + cell.text, cell.look),
            ]
            carried = cell
        line.append((f" {carried.after}" if carried.after == "◀" else carried.after, carried.look))
        return line
