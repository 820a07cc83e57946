"""Every rule on the same problem, side by side."""

from itertools import zip_longest

from tutor.document.blocks import Table
from tutor.engine.events import Pivot
from tutor.engine.run import Run
from tutor.engine.solve import Watcher, finish
from tutor.notation.wording import Wording
from tutor.steps.rules import RULE_NAMES
from tutor.support.english import cut_short
from tutor.support.options import RULES

_MOST_PIVOTS = 60


def compare_rules(run: Run, words: Wording, watch: Watcher | None = None) -> Table:
    """A table of each rule's pivots from the same start. A rule that cycles is stopped."""
    columns = []
    for rule in RULES:
        fresh = run.restarted(rule)
        fresh.on_cycle = "stop"
        columns.append(_column(finish(fresh, watch), words))
    labels = ["pivots", "verdict", *map(str, range(1, _MOST_PIVOTS + 1)), ""]
    rows = zip(labels, zip_longest(*columns, fillvalue=""), strict=False)
    header = ("", *(RULE_NAMES[rule].split()[0] for rule in RULES))
    return Table(header, [(label, *cells) for label, cells in rows], "r" + "l" * len(RULES))


def _column(run: Run, words: Wording) -> list[str]:
    def step(pivot: Pivot) -> str:
        objective = run.form.objective(pivot.phase, pivot.cost_after)
        value = (
            f"{words.labels.w}={words.number(objective)}"
            if pivot.phase == 1
            else words.number(objective)
        )
        return f"{words.name(pivot.entering)}/{words.name(pivot.leaving)} → {value}"

    assert run.verdict is not None
    pivots = run.pivots
    shown = cut_short(map(step, pivots), _MOST_PIVOTS)
    return [f"{len(pivots):,}", run.verdict.status, *shown]
