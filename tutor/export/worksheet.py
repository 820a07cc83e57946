"""A sheet of exercises, and its answer key."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from tutor.document.blocks import Lines
from tutor.document.parts import Heading, Part, RunIn
from tutor.engine import events as ev
from tutor.exercises.search import Exercise
from tutor.export.transcript import legend, paper_wording
from tutor.lesson.presentation import stated
from tutor.notation.registry import NOTATIONS
from tutor.render.outputs import renderer_for
from tutor.session.session import Session
from tutor.steps.explain import endings
from tutor.steps.position import Position, landing, marked_step
from tutor.steps.scene import grid
from tutor.support.options import NotationName, Options
from tutor.support.storage import is_stream


def worksheet(exercises: Sequence[Exercise], notation: NotationName, path: Path) -> list[str]:
    """The sheet and the key, in the format that the name of the file asks for."""
    sessions = [Session(e.lesson(), Options(notation=notation)) for e in exercises]
    render = renderer_for(path)
    return [render(_sheet(exercises, sessions)), render(_key(exercises, sessions, notation))]


def as_files(path: Path, texts: Sequence[str]) -> dict[Path, str]:
    """The file for each text. The key goes beside the sheet, or after it in a pipe."""
    if is_stream(path):
        return {path: "\n".join(texts)}
    key = path.parent / f"{path.stem}-key{path.suffix}"
    return dict(zip((path, key), texts, strict=False))


def _sheet(exercises: Sequence[Exercise], sessions: Sequence[Session]) -> Iterator[Part]:
    """The sheet for students. It does not say which exercises are degenerate or unbounded."""
    yield Heading(1, f"Simplex exercises, sheet {exercises[0].seed}")
    yield (
        "Solve each problem by the simplex method, with a phase 1 where it needs one. Use "
        "Dantzig's rule: the variable that improves the objective most per unit enters. If the "
        "ratio test is tied, the first tied variable in the order x1, x2, …, s1, s2, … leaves. "
        "Keep fractions exact."
    )
    yield (
        "Give the optimal value and an optimal point, and say whether another point is optimal. "
        "If there is no optimum, say why."
    )
    for number, session in enumerate(sessions, 1):
        yield from _question(number, session)


def _key(
    exercises: Sequence[Exercise], sessions: Sequence[Session], notation: NotationName
) -> Iterator[Part]:
    yield Heading(1, f"Answer key, sheet {exercises[0].seed}")
    layout = NOTATIONS[notation]
    flip = ", by way of z′ = −z" if layout.minimises else ""
    yield RunIn("Layout", f"{layout.description}{flip}.")
    yield (
        "Where they are needed, s1 is the slack or surplus of constraint c1, a1 is its artificial, "
        f"and w is the sum of the artificials. {legend()}"
    )
    for number, (exercise, session) in enumerate(zip(exercises, sessions, strict=True), 1):
        yield from _question(number, session)
        yield RunIn("Answer", endings.answer(paper_wording(session), session.run))
        yield from _working(session)
        yield "To make this exercise again:"
        yield Lines([[exercise.spec.command(exercise.seed)]])


def _question(number: int, session: Session) -> Iterator[Part]:
    yield Heading(2, f"Exercise {number}")
    yield stated(session.lesson, paper_wording(session))


def _working(session: Session) -> Iterator[Part]:
    """Each tableau once, and why each phase ends."""
    run, words = session.run, paper_wording(session)
    for index, event in enumerate(run.events):
        if isinstance(event, ev.Pivot):
            yield grid(run, Position(index, marked_step(event)), words)
        elif isinstance(event, ev.PhaseOneEnded | ev.Verdict):
            yield grid(run, landing(run, index), words)
            yield from session.scene(landing(run, index), words).blocks
