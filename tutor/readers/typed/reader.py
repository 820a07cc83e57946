"""Reads a typed problem: markup → tokens → lines → statements → parts → Problem."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from tutor.engine.problem import Problem
from tutor.readers.reading import Reading
from tutor.readers.text.notes import Notes
from tutor.readers.typed.ambiguity import note_lookalikes
from tutor.readers.typed.builder import Builder
from tutor.readers.typed.lines import logical_lines
from tutor.readers.typed.markup import without_markup
from tutor.readers.typed.objective import take_objective
from tutor.readers.typed.oversize import LARGE, refuse_oversize
from tutor.readers.typed.parts import parts_of
from tutor.readers.typed.source import Refusal, Source
from tutor.readers.typed.splitting import statements_of
from tutor.readers.typed.tokens import lines_of
from tutor.support.errors import InputError


def read_typed(text: str) -> Reading:
    for size in (size for size in (LARGE, 5 * LARGE) if size < len(text)):
        # Most texts that are too large show it early, which saves cleaning all of them.
        with _placing(without_markup(text[:size].partition("/*")[0]), text) as plain:
            refuse_oversize(plain)
    notes = Notes()
    with _placing(without_markup(text), text) as plain:
        if len(text) > LARGE:
            refuse_oversize(plain)
        return Reading(_problem(plain, notes), notes.sentences(), "typed")


@contextmanager
def _placing(source: Source, text: str) -> Iterator[str]:
    """Gives the plain text, and turns a refusal within it into an error in the typed `text`."""
    try:
        yield source.text
    except Refusal as refused:
        place = source.place(refused.offset)
        line = text.split("\n", place.line)[place.line - 1]
        raise refused.error.at(replace(place, text=line)) from None


def _problem(text: str, notes: Notes) -> Problem:
    lines = logical_lines(lines_of(text), notes)
    clauses = [token for line in lines for token in line if token.kind == "index"]
    statements = statements_of(lines, notes)
    if not statements:
        error = InputError("the problem is empty", "type one, such as: max x + y st x + y <= 4")
        raise Refusal(error, 0)
    objective = take_objective(statements, notes)
    problem = Builder(objective, parts_of(statements, objective, notes), notes).build(clauses)
    note_lookalikes([variable.name for variable in problem.variables], notes)
    return problem
