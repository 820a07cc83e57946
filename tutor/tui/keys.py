"""One table of keys for each screen gives its bindings, key bar, help and palette entries."""

from collections.abc import Iterable
from dataclasses import dataclass

from textual.binding import Binding, BindingType


@dataclass(frozen=True)
class Key:
    keys: str
    """The keys as Textual names them, with commas between."""
    shown: str
    """The key as the help names it."""
    action: str
    description: str
    label: str = ""
    """Its entry in the key bar, if it has one: the key, then a word."""
    rank: int = 0
    """The highest ranks are the first to go from a narrow bar."""


def bindings(keys: Iterable[Key]) -> list[BindingType]:
    return [Binding(key.keys, key.action, key.description, show=False) for key in keys]


OPEN = Key("o", "o", "app.open_file", "Open a lesson or problem file", "o open", 4)
WRITE = Key("w", "w", "write", "Write or paste a problem", "w your problem", 3)
HELP = Key("question_mark", "?", "app.help", "Help", "? help")
QUIT = Key("q", "q", "app.quit", "Quit", "q quit")
