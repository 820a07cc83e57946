"""A figure in the terminal."""

from itertools import groupby

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from textual.strip import Strip

from tutor.document.figure import Axis, Figure
from tutor.render.raster import Raster
from tutor.tui.widgets.pane import Pane

_LOOKS = {
    "border": "quiet",
    "level": "note",
    "level-label": "note",
    "central": "central",
    "centre": "central",
    "path": "entering",
    "visited": "entering",
    "current": "entering",
    "current-label": "entering",
    "edge": "leaving",
    "least": "leaving",
    "least-label": "leaving",
    "wrong": "wrong",
    "wrong-label": "wrong",
}


class Plot(Pane):
    def __init__(self, id: str) -> None:
        super().__init__(id)
        self.figure: Figure | None = None

    def show(self, figure: Figure) -> None:
        if figure != self.figure:
            self.figure = figure
            self.set_titles(figure.title, figure.caption)
            self.redraw()

    def draw(self, width: int, height: int) -> list[Strip]:
        figure = self.figure
        if figure is None:
            return []
        margin = min(
            max(cell_len(text) for text in (figure.y.name, *(t for _, t in figure.y.ticks))), 8
        )
        if width < margin + 6 or height < 3:
            return []
        raster = Raster(figure, width - margin - 1, height - 1)
        beside = {raster.cell((0, at))[1]: text for at, text in figure.y.ticks}
        beside |= {0: figure.y.name} if figure.y.name else {}
        lines = [
            self.strip([(_fitted(beside.get(row, ""), margin) + " ", "quiet")])
            + self._row(raster, row)
            for row in range(raster.rows)
        ]
        return [*lines, self.strip([(" " * (margin + 1) + _scale(raster, figure.x), "quiet")])]

    def _row(self, raster: Raster, row: int) -> Strip:
        cells = zip(raster.kinds[row], raster.filled[row], raster.characters[row], strict=True)
        shade = "░" if self.app.no_color else " "
        segments = []
        for (kind, filled), run in groupby(cells, key=lambda cell: cell[:2]):
            text = "".join(shade if filled and not kind else character for *_, character in run)
            style = self.look(_LOOKS.get(kind, ""))
            segments.append(
                Segment(text, style + self.look("area").background_style if filled else style)
            )
        return Strip(segments)


def _fitted(text: str, width: int) -> str:
    return (
        " " * (width - cell_len(text)) + text
        if cell_len(text) <= width
        else set_cell_size(text, width - 1) + "…"
    )


def _scale(raster: Raster, axis: Axis) -> str:
    """Return the line under the plot: the ticks that fit, then the axis's name."""
    line, name = "", set_cell_size(axis.name, min(cell_len(axis.name), 10))
    end = raster.columns - cell_len(name)
    last_free = end - 1 if name else end
    for at, text in axis.ticks:
        start = max(raster.cell((at, 0))[0] - len(text) // 2, 0)
        first_free = len(line) + 1 if line else 0
        if start >= first_free and start + len(text) <= last_free:
            line = line.ljust(start) + text
    return line.ljust(end) + name
