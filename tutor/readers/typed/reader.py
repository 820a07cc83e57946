"""Reads a typed problem: remove markup, tokenize, split into statements, classify, build."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from tutor.engine.problem import Problem
from tutor.readers.reading import Reading
from tutor.readers.text.notes import Notes
from tutor.readers.typed.ambiguity import note_lookalikes
from tutor.readers.typed.builder import ProblemBuilder
from tutor.readers.typed.lines import logical_lines
from tutor.readers.typed.markup import without_markup
from tutor.readers.typed.objective import take_objective
from tutor.readers.typed.oversize import LARGE, refuse_oversize
from tutor.readers.typed.parts import classify_statements
from tutor.readers.typed.source import CleanedText, OffsetError
from tutor.readers.typed.splitting import split_statements
from tutor.readers.typed.tokens import tokenize_lines
from tutor.support.errors import InputError


def read_typed(text: str) -> Reading:
    for size in (LARGE, 5 * LARGE):
        if size >= len(text):
            break
        # Most texts that are too large show it early, which saves cleaning all of them.
        with _locating_errors(without_markup(text[:size].partition("/*")[0]), text) as plain:
            refuse_oversize(plain)
    notes = Notes()
    with _locating_errors(without_markup(text), text) as plain:
        if len(text) > LARGE:
            refuse_oversize(plain)
        return Reading(_problem(plain, notes), notes.sentences(), "typed")


@contextmanager
def _locating_errors(source: CleanedText, text: str) -> Iterator[str]:
    """Yield the cleaned text, and turn an OffsetError into an InputError placed in `text`."""
    try:
        yield source.text
    except OffsetError as refused:
        place = source.place(refused.offset)
        line = text.split("\n", place.line)[place.line - 1]
        raise refused.error.at(replace(place, text=line)) from None


def _problem(text: str, notes: Notes) -> Problem:
    lines = logical_lines(tokenize_lines(text), notes)
    clauses = [token for line in lines for token in line if token.kind == "index"]
    statements = split_statements(lines, notes)
    if not statements:
        error = InputError("the problem is empty", "type one, such as: max x + y st x + y <= 4")
        raise OffsetError(error, 0)
    objective = take_objective(statements, notes)
    problem = ProblemBuilder(
        objective, classify_statements(statements, objective, notes), notes
    ).build(clauses)
    note_lookalikes([variable.name for variable in problem.variables], notes)
    return problem
