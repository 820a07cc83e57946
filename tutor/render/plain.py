"""Columns of fixed-width text."""

from collections.abc import Sequence

from rich.cells import cell_len

from tutor.document.tableau_view import TableauView


def pad(text: str, width: int, align: str = "l") -> str:
    space = " " * (width - cell_len(text))
    return text + space if align == "l" else space + text


def columns(rows: Sequence[Sequence[str]], align: str = "", gap: str = "  ") -> list[str]:
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    sides = align.ljust(len(widths), "l")
    return [
        gap.join(pad(*cell) for cell in zip(row, widths, sides, strict=True) if cell[1]).rstrip()
        for row in rows
    ]


def set_out(rows: Sequence[Sequence[str]], width: int) -> list[str]:
    """The rows in columns if they fit the width. Otherwise only the first column is aligned."""
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    if sum(widths) + 2 * len(widths) - 2 <= width:
        return columns(rows)
    return [
        f"{pad(row[0], min(widths[0], width // 3))}  {'  '.join(row[1:])}".rstrip() for row in rows
    ]


def cells(grid: TableauView) -> list[list[str]]:
    """Every cell with its marks."""
    keys = grid.columns
    return [[str(grid.cell(row, column)) for column in keys] for row in grid.rows]
