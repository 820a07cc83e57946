"""The offer of a new exercise."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from random import randrange

from tutor.diagnosis.mistakes import KINDS
from tutor.engine.run import Run
from tutor.exercises.offers import aimed_at, another_like
from tutor.lesson.model import Lesson
from tutor.tui.screens.dialogs import ChoiceScreen


def exercise_chooser(
    like: Run | None, mistakes: Counter[str]
) -> ChoiceScreen[Callable[[], Lesson]]:
    seed = randrange(1000, 10_000)
    choices: list[tuple[Callable[[], Lesson], str]] = [
        (partial(_by_the_same_method, like, seed), "Another like this")
        if like
        else (partial(aimed_at, "", seed), "A small problem")
    ]
    for kind, _ in mistakes.most_common(1):
        label = f"For my most frequent mistake: {KINDS.get(kind, kind)}"
        choices.append((partial(aimed_at, kind, seed), label))
    return ChoiceScreen("A new exercise", choices)


def _by_the_same_method(run: Run, seed: int) -> Lesson:
    """Return another exercise like this run, to be solved by its method."""
    if run.form.method.pivots == "dual":
        # Few problems give the dual method a start, but those aimed at its mistakes all do.
        return aimed_at("feasible-row", seed)
    return another_like(run, seed).restarted(method=run.form.method.name)
