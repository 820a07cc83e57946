"""The tableau, or the problem before there is one. It scrolls under frozen labels."""

from rich.cells import cell_len
from textual.events import Click, MouseScrollDown, MouseScrollLeft, MouseScrollRight, MouseScrollUp
from textual.message import Message
from textual.strip import Strip

from tutor.document.blocks import TitledLines
from tutor.document.tableau_view import ColumnKey, RowKey
from tutor.notation.grid import Grid
from tutor.render.console import renderable
from tutor.render.drawing import Drawing
from tutor.render.plain import set_out
from tutor.tui.widgets.pane import Pane


class Board(Pane):
    class CellClicked(Message):
        def __init__(self, board: "Board", row: RowKey | None, column: ColumnKey | None) -> None:
            super().__init__()
            self.board, self.row, self.column = board, row, column

    def __init__(self, id: str) -> None:
        super().__init__(id)
        self._drawing: Drawing | None = None
        self.content: Grid | TitledLines | None = None
        self._row = self._column = 0
        self._following = False

    def show(self, content: Grid | TitledLines) -> None:
        if isinstance(content, TitledLines) and content == self.content:
            return
        if isinstance(content, TitledLines) or isinstance(self.content, TitledLines):
            self._row = self._column = 0
        self.content, self._following = content, True
        self.set_titles(content.title)
        self.redraw()

    def lines_needed(self, content: Grid | TitledLines, width: int) -> int:
        if isinstance(content, TitledLines):
            rows = len(content.lines.rows)
            if max(map(cell_len, set_out(content.lines, width - 1))) < width:
                return rows
            return (
                rows
                if rows > self.app.size.height
                else len(self.strips(renderable(content.lines), width))
            )
        return len(content.tableau.rows) + _frozen_lines(content)

    def pan(self, rows: int, columns: int) -> None:
        self._row, self._column = max(self._row + rows, 0), max(self._column + columns, 0)
        self._following = False
        self.redraw()

    def on_click(self, event: Click) -> None:
        if self._drawing and (offset := event.get_content_offset(self)):
            self.post_message(self.CellClicked(self, *self._drawing.key_at(*offset)))

    def on_mouse_scroll_down(self, event: MouseScrollDown) -> None:
        self.pan(*((0, 1) if event.shift else (2, 0)))

    def on_mouse_scroll_up(self, event: MouseScrollUp) -> None:
        self.pan(*((0, -1) if event.shift else (-2, 0)))

    def on_mouse_scroll_right(self, _: MouseScrollRight) -> None:
        self.pan(0, 1)

    def on_mouse_scroll_left(self, _: MouseScrollLeft) -> None:
        self.pan(0, -1)

    def draw(self, width: int, height: int) -> list[Strip]:
        self._drawing = None
        if isinstance(self.content, Grid):
            return self._draw_grid(self.content, width, height)
        if self.content is None:
            return []
        lines = self.strips(renderable(self.content.lines), width)
        self._row = max(0, min(self._row, len(lines) - height))
        self.set_titles(subtitle="press { } to scroll" if len(lines) > height else "")
        return lines[self._row :]

    def _draw_grid(self, grid: Grid, width: int, height: int) -> list[Strip]:
        count, columns = len(grid.tableau.rows), grid.body_columns
        room = max(height - _frozen_lines(grid), 1)
        row, column = grid.focus if self._following else (None, None)
        if row is not None and not self._row <= row < self._row + room:
            self._row = row - room // 2
        self._row = max(0, min(self._row, count - room))
        rows = range(self._row, min(self._row + room, count))

        def drawn(first: int) -> Drawing:
            # Room is kept for θ, so that the columns hold still, unless that would hide one.
            if len(columns) < width // 2 and not first:
                still = Drawing(grid, width, first, rows, keep_theta=True)
                if len(still.body) == len(columns):
                    return still
            return Drawing(grid, width, first, rows)

        self._column = max(0, min(self._column, len(columns) - 1))
        drawing = drawn(self._column)
        if column is not None and column in columns and column not in drawing.body:
            self._column = max(columns.index(column) - 1, 0)
            if column not in drawn(self._column).body:
                self._column += 1
            drawing = drawn(self._column)
        while (
            self._column
            and columns[-1] in drawing.body
            and columns[-1] in (wider := drawn(self._column - 1)).body
        ):
            self._column, drawing = self._column - 1, wider
        spans = (
            ("rows", self._row, len(rows), count, "{ }"),
            ("columns", self._column, len(drawing.body), len(columns), "[ ]"),
        )
        parts = [
            f"{word} {first + 1}–{first + shown} of {total}, keys {keys}"
            for word, first, shown, total, keys in spans
            if shown < total
        ]
        self.set_titles(subtitle=" · ".join(parts))
        self._drawing = drawing
        return [self.strip(line) for line in drawing.lines()]


def _frozen_lines(grid: Grid) -> int:
    layout = grid.layout
    dividers = [layout.is_table, bool(layout.bottom)].count(True)
    return len(layout.top) + len(layout.bottom) + dividers
