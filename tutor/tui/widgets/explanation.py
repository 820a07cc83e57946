"""The pane that holds the explanation, and scrolls if it is long."""

import re
from collections.abc import Mapping, Sequence

from rich.text import Text
from textual.strip import Strip

from tutor.document.blocks import Bullets, Lines
from tutor.document.parts import Part
from tutor.render.console import renderable
from tutor.tui.widgets.pane import Pane


class Explanation(Pane):
    def __init__(self, id: str, scroll_key: str = "↓") -> None:
        super().__init__(id)
        self.scroll_key = scroll_key
        self._blocks: Sequence[Part] = ()
        self._names: Mapping[str, str] = {}
        self._rendered: dict[int, list[list[Strip]]] = {}
        self._top = 0

    def show(self, blocks: Sequence[Part], looks: Mapping[str, str] | None = None) -> None:
        """Show the blocks. `looks` gives variables' names the colours they have in the tableau."""
        self._blocks, self._names, self._rendered, self._top = blocks, looks or {}, {}, 0
        self.redraw()

    def lines_needed(self, width: int) -> int:
        return sum(map(len, self._paragraphs(width)))

    def repaint(self) -> None:
        self._rendered.clear()
        super().repaint()

    def pan(self, lines: int) -> None:
        self._top = max(self._top + lines, 0)
        self.redraw()

    def on_mouse_scroll_down(self) -> None:
        self.pan(2)

    def on_mouse_scroll_up(self) -> None:
        self.pan(-2)

    def draw(self, width: int, height: int) -> list[Strip]:
        paragraphs = self._paragraphs(width)
        breaks = [
            k > 0 and not isinstance(block, Bullets | Lines) for k, block in enumerate(self._blocks)
        ]
        # Blank lines are the first thing to give up, unless the text has to scroll anyway.
        needed = self.lines_needed(width)
        is_spaced = not needed <= height < needed + breaks.count(True)
        lines: list[Strip] = []
        for paragraph, has_break in zip(paragraphs, breaks, strict=True):
            if is_spaced and has_break:
                lines.append(Strip([]))
            lines += paragraph
        self._top = max(0, min(self._top, len(lines) - height))
        below = len(lines) - self._top - height
        self.set_titles(
            subtitle=f"{self.scroll_key} more" if below > 0 else "end" if self._top else ""
        )
        return lines[self._top :]

    def _paragraphs(self, width: int) -> list[list[Strip]]:
        if width not in self._rendered:
            parts = (renderable(block, self.look, self._coloured) for block in self._blocks)
            self._rendered[width] = [self.strips(part, width) for part in parts]
        return self._rendered[width]

    def _coloured(self, plain: str) -> Text:
        text = Text(plain)
        for name, look in self._names.items():
            # A name like "a" or "cost" is also an ordinary word.
            if name in ("x", "y") or not (name.isalpha() and (name.islower() or name.istitle())):
                text.highlight_regex(rf"(?<!\w){re.escape(name)}(?![\w′⁺⁻])", self.look(look))
        return text
