"""The mistakes of one sitting, and their summary."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from tutor.diagnosis.mistakes import KINDS
from tutor.document.blocks import Block, Bullets, Table
from tutor.support.english import counted


@dataclass(frozen=True)
class RecordedMistake:
    where: str
    kind: str
    message: str


@dataclass
class PracticeRecord:
    mistakes: list[RecordedMistake] = field(default_factory=list)
    answers: int = 0
    hints: int = 0

    def summary(self) -> list[Block]:
        if not self.answers and not self.mistakes:
            return [
                "You have answered nothing yet. Go back to the start to try the pivots yourself."
            ]
        total = (
            f"You gave {counted(self.answers, 'right answer')}, with "
            f"{counted(len(self.mistakes), 'mistake')} and {counted(self.hints, 'hint')}."
        )
        counts = Counter(mistake.kind for mistake in self.mistakes)
        return [total, tally(counts)] if counts else [total]

    def details(self) -> list[Block]:
        lines = [f"{mistake.where}: {mistake.message}" for mistake in self.mistakes]
        return [*self.summary(), Bullets(lines)] if lines else self.summary()


def tally(counts: Mapping[str, int]) -> Table:
    """Return a table of the kinds of mistake, the most frequent first."""
    rows = [(KINDS.get(kind, kind), str(count)) for kind, count in Counter(counts).most_common()]
    return Table(("Mistake", "Times"), rows, "lr")
