"""A figure on a grid of character cells: braille lines, a filled area, and labels that fit."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rich.cells import cell_len

from tutor.document.figure import Figure, Stroke, UnitPoint

GLYPHS = {
    "vertex": "○",
    "visited": "•",
    "stop": "×",
    "least": "×",
    "current": "●",
    "wrong": "✗",
    "centre": "◆",
}

_BRAILLE = np.array([[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]])
_DASHED = ("level",)
_THICK = ("path", "edge")  # So that they stand out without colour.
_CLUTTER = {"border": 5, "outline": 0}  # The cost of a label that covers a cell of such a line.
_TAKEN = 1000


class Label(NamedTuple):
    column: int
    row: int
    text: str
    kind: str


class Raster:
    def __init__(self, figure: Figure, columns: int, rows: int) -> None:
        self.columns, self.rows = columns, rows
        self.characters = [[" "] * columns for _ in range(rows)]
        self.kinds = [[""] * columns for _ in range(rows)]
        self.filled = self._inside(figure.area)
        self.labels: list[Label] = []
        self._bits = np.zeros((rows, columns), dtype=int)
        self._clutter = np.zeros((rows, columns))
        trails = [self._draw(stroke) for stroke in figure.strokes]
        for dot in figure.dots:
            column, row = self.cell(dot.spot)
            self.characters[row][column], self.kinds[row][column] = GLYPHS[dot.kind], dot.kind
            self._clutter[row, column] = _TAKEN
        for dot in reversed(figure.dots):
            self._place(dot.label, dot.kind, self._beside(self.cell(dot.spot), dot.label))
        for stroke, trail in zip(figure.strokes, trails, strict=True):
            self._place(stroke.label, stroke.kind, self._upon(trail, stroke))

    def cell(self, spot: UnitPoint) -> tuple[int, int]:
        """The column and row of a spot."""
        return round(spot[0] * (self.columns - 1)), round((1 - spot[1]) * (self.rows - 1))

    def _inside(self, polygon: Sequence[UnitPoint]) -> NDArray[np.bool_]:
        """The cells whose centres are in a convex polygon that runs anticlockwise."""
        x, y = np.meshgrid(np.linspace(0, 1, self.columns), np.linspace(1, 0, self.rows))
        inside = np.full(x.shape, bool(polygon))
        for (x0, y0), (x1, y1) in pairwise([*polygon, *polygon[:1]]):
            inside &= (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) >= -1e-9
        return inside

    def _draw(self, stroke: Stroke) -> list[tuple[int, int]]:
        """Draw a stroke, and return the cells that it passes through."""
        scale = np.array([2 * (self.columns - 1), -4 * (self.rows - 1)])
        ends = np.array(stroke.spots) * scale + [0.5, 4 * (self.rows - 1) + 1.5]
        pixels = np.concatenate([_line(p, q, stroke.kind) for p, q in pairwise(ends)])
        x, y = pixels.T
        cells = list(dict.fromkeys(zip((x // 2).tolist(), (y // 4).tolist(), strict=True)))
        np.bitwise_or.at(self._bits, (y // 4, x // 2), _BRAILLE[y % 4, x % 2])
        for column, row in cells:
            self.characters[row][column] = chr(0x2800 + self._bits[row, column])
            self.kinds[row][column] = stroke.kind
            self._clutter[row, column] += _CLUTTER.get(stroke.kind, 2)
        return cells

    def _beside(self, cell: tuple[int, int], text: str) -> Iterator[tuple[int, int, float]]:
        (column, row), width = cell, cell_len(text)
        for rise, shift in ((0, 2), (0, -width - 1), (-1, 1), (-1, -width), (1, 1), (1, -width)):
            yield column + shift, row + rise, abs(rise) / 2

    def _upon(
        self, trail: list[tuple[int, int]], stroke: Stroke
    ) -> Iterator[tuple[int, int, float]]:
        """Places for a label on its own line, each with a cost. Those near the end cost least."""
        width, own = cell_len(stroke.label), set(trail)
        for k, (column, row) in enumerate(trail if width else ()):
            left = max(0, min(column - width // 2, self.columns - width))
            covered = sum((c, row) in own for c in range(left - 1, left + width + 1))
            at_edge = row in (0, self.rows - 1)
            yield (
                left,
                row,
                abs(k / len(trail) - 0.85)
                + (3 if at_edge else 0)
                - covered * _CLUTTER.get(stroke.kind, 2),
            )

    def _place(self, text: str, kind: str, spots: Iterator[tuple[int, int, float]]) -> None:
        width = cell_len(text)
        scored = [
            (cost + self._clutter[row, max(left - 1, 0) : left + width + 1].sum(), left, row)
            for left, row, cost in spots
            if 0 <= row < self.rows and 0 <= left <= self.columns - width
        ]
        if not text or not scored or min(scored)[0] >= _TAKEN / 2:
            return
        _, left, row = min(scored)
        self._clutter[row, left : left + width] = _TAKEN
        self.labels.append(Label(left, row, text, kind))
        self.characters[row][left : left + width] = [text] + [""] * (width - 1)
        self.kinds[row][left : left + width] = [f"{kind}-label"] * width


def _line(start: NDArray[np.float64], end: NDArray[np.float64], kind: str) -> NDArray[np.int_]:
    """The braille dots of a straight line."""
    span = np.abs(end - start)
    pixels = np.floor(np.linspace(start, end, int(span.max()) + 2) + 0.499).astype(int)
    if kind in _DASHED:
        return pixels[np.arange(len(pixels)) % 4 < 2]
    if kind in _THICK:
        # Each dot's neighbour across the line, within the same cell.
        return np.concatenate([pixels, pixels ^ [span.argmax(), 1 - span.argmax()]])
    return pixels
