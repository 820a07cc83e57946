"""What the SVG and TikZ drawings of a figure share: their colours, and where labels go."""

from collections.abc import Iterator

from rich.cells import cell_len

from tutor.document.figure import Figure, UnitPoint
from tutor.render.raster import Raster

AREA = "DCEBFA"
COLOURS = {
    "border": "6B7280",
    "outline": "1F2937",
    "vertex": "1F2937",
    "level": "15803D",
    "central": "A21CAF",
    "centre": "A21CAF",
    "path": "1D4ED8",
    "visited": "1D4ED8",
    "current": "1D4ED8",
    "edge": "B45309",
    "stop": "B45309",
    "least": "B45309",
    "wrong": "B91C1C",
}
WIDTHS = {"outline": 1.6, "path": 3.0, "edge": 2.4, "central": 2.0}

_COLUMNS, _ROWS = 60, 22


def labels(figure: Figure) -> Iterator[tuple[UnitPoint, str, str]]:
    """The centre, text and colour of each label."""
    for column, row, text, kind in Raster(figure, _COLUMNS, _ROWS).labels:
        middle = column + (cell_len(text) - 1) / 2
        yield (middle / (_COLUMNS - 1), 1 - row / (_ROWS - 1)), text, COLOURS[kind]
