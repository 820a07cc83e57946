"""Finished lessons, the last position and the mistake counts. It loads without the engine."""

from collections import Counter
from dataclasses import asdict, dataclass, fields

from tutor.support.options import MODES, Mode
from tutor.support.userdata import Data, UserFile


@dataclass(frozen=True)
class Bookmark:
    """The place that Resume goes back to."""

    name: str
    title: str
    where: str
    mode: str
    event: int
    step: str
    text: str
    """A lesson file with the path taken; empty for a built-in lesson on its own path."""


class Progress(UserFile):
    NAME = "progress"

    def is_sound(self, data: Data) -> bool:
        finished, mistakes, last = (data.get(key, {}) for key in ("finished", "mistakes", "last"))
        return (
            all(isinstance(part, dict) for part in (finished, mistakes, last))
            and all(isinstance(modes, list) for modes in finished.values())
            and all(type(count) is int for count in mistakes.values())
            and (
                not last or all(type(last.get(_stored(f.name))) is f.type for f in fields(Bookmark))
            )
        )

    @property
    def mistakes(self) -> Counter[str]:
        return Counter(self.data.get("mistakes", {}))

    @property
    def bookmark(self) -> Bookmark | None:
        last = self.data.get("last")
        return (
            Bookmark(*(last[_stored(field.name)] for field in fields(Bookmark))) if last else None
        )

    def finished(self, lesson: str) -> list[Mode]:
        """Return the modes in which a lesson has been taken to its end."""
        return [mode for mode in MODES if mode in self.data.get("finished", {}).get(lesson, ())]

    def finish(self, lesson: str, mode: Mode) -> None:
        def change(data: Data) -> None:
            modes = data.setdefault("finished", {}).setdefault(lesson, [])
            if mode not in modes:
                modes.append(mode)

        if mode not in self.finished(lesson):
            self.update(change)

    def count_mistake(self, kind: str) -> None:
        def change(data: Data) -> None:
            counts = data.setdefault("mistakes", {})
            counts[kind] = counts.get(kind, 0) + 1

        self.update(change)

    def mark(self, bookmark: Bookmark) -> None:
        if bookmark != self.bookmark:
            last = {_stored(name): value for name, value in asdict(bookmark).items()}
            self.update(lambda data: data.update(last=last))


def _stored(field: str) -> str:
    """Return the key under which the file stores a field of a bookmark."""
    return "beat" if field == "step" else field
