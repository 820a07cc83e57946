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
        (partial(another_like, like, seed), "Another like this")
        if like
        else (partial(aimed_at, "", seed), "A small problem")
    ]
    for kind, _ in mistakes.most_common(1):
        label = f"For my most frequent mistake: {KINDS.get(kind, kind)}"
        choices.append((partial(aimed_at, kind, seed), label))
    return ChoiceScreen("A new exercise", choices)
