"""A lesson's questions: checked, and placed on its path."""

from tutor.engine.run import Run
from tutor.lesson.model import Lesson, Question
from tutor.readers.text.numbers import read_number
from tutor.steps.position import Position, landing, steps_of
from tutor.support.english import suggestion
from tutor.support.errors import InputError

_MOST_CHOICES = 9


def placed_questions(lesson: Lesson, script: Run) -> dict[Position, list[Question]]:
    """The questions at each position: after their pivot, or between the verdict and its proof."""
    placed: dict[Position, list[Question]] = {}
    for number, question in enumerate(lesson.text.question):
        _check(lesson, number, question)
        index = lesson.pivot_event(("question", number, "after"), question.after, script)
        proof = [key for key in steps_of(script, index) if key in ("multipliers", "proof")]
        position = Position(index, proof[0]) if proof else landing(script, index)
        placed.setdefault(position, []).append(question)
    return placed


def _check(lesson: Lesson, number: int, question: Question) -> None:
    path = ("question", number)
    if len(question.choices) > _MOST_CHOICES:
        raise lesson.error(
            (*path, "choices"), "there are too many choices", f"give at most {_MOST_CHOICES}"
        )
    if question.choices and question.answer not in question.choices:
        cause = "the answer is not one of the choices"
        raise lesson.error((*path, "answer"), cause, suggestion(question.answer, question.choices))
    if not question.choices:
        try:
            read_number(question.answer)
        except InputError:
            fix = 'give a number, or add choices = ["...", "..."]'
            raise lesson.error((*path, "answer"), "the answer is not a number", fix) from None
