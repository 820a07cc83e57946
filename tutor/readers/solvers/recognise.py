"""Which format a text is in, judged by its content alone.

Many typed problems are also valid CPLEX LP, lp_solve or LINDO. A text that only such a format
could hold is read by that format's rules, errors included. Any other is read both ways.
"""

from collections.abc import Callable
from dataclasses import replace

from tutor.engine.problem import REVERSED, Problem
from tutor.readers.draft import Domain
from tutor.readers.reading import Reading
from tutor.readers.solvers.cplex import CPLEX
from tutor.readers.solvers.cursor import GrammarError
from tutor.readers.solvers.format import Format, Resemblance, progress
from tutor.readers.solvers.lindo import LINDO
from tutor.readers.solvers.lp_solve import LP_SOLVE
from tutor.readers.solvers.mps import MPS
from tutor.readers.solvers.oversize import LARGE
from tutor.support.errors import InputError, Place

FORMATS = (MPS, CPLEX, LINDO, LP_SOLVE)

TypedReader = Callable[[str], Reading]


def read_any(text: str, read_typed: TypedReader) -> Reading:
    file = text.rstrip("\x1a")  # DOS ends a text file with Ctrl-Z.
    resemblances = {format: format.resemblance(file) for format in FORMATS}
    resemblance = max(resemblances.values())
    if not resemblance:
        return read_typed(text)
    failures: list[tuple[Format, InputError]] = []
    for format in (format for format in FORMATS if resemblances[format] == resemblance):
        try:
            reading, looks_typed = _read(file, format)
        except GrammarError as error:
            failures.append((format, error))
            continue
        # Nobody types a large text, and reading it twice would double the wait.
        if resemblance is Resemblance.MARKED or (len(text) > LARGE and not looks_typed):
            return reading
        try:
            return _choose(reading, read_typed(text), format, resemblance, looks_typed)
        except InputError:
            return _with_note(
                reading, f"The text is read by the rules of the {format.title} format."
            )
    format, failure = max(failures, key=lambda pair: progress(pair[1]))
    return _fall_back(text, read_typed, format, resemblance, failure)


def _read(text: str, format: Format) -> tuple[Reading, bool]:
    model = format.read(text)
    try:
        problem = model.problem()
    except InputError as error:  # A limit that only the whole file breaks.
        raise error.at(Place("", 1, 1, text.partition("\n")[0])) from None
    return Reading(problem, model.notes.sentences(), format.name), model.looks_typed


def _choose(
    own: Reading, typed: Reading, format: Format, resemblance: Resemblance, looks_typed: bool
) -> Reading:
    """Choose between the two readings of a text that is valid both ways."""
    if _unnamed(own.problem) == _unnamed(typed.problem):
        return own
    same = _canonical_form(own.problem) == _canonical_form(typed.problem)
    if same and resemblance is Resemblance.HINTED:
        return own
    # A word such as the kg of "x <= 4 kg" is a variable only to a solver.
    if same or looks_typed or _names(own.problem) - _names(typed.problem):
        difference = "its rows and bounds would be listed differently"
        return _with_note(
            typed,
            f"The text is read as a typed problem. It is also valid in the {format.title} format, "
            f"where {difference if same else 'it would mean something else'}; "
            f"for that reading, make its first line: {format.mark}",
        )
    return _with_note(
        own,
        f"The text keeps all the rules of the {format.title} format, so it is read by them. "
        "As a typed problem it would mean something else; for that reading, make its first line: "
        "# typed",
    )


def _fall_back(
    text: str,
    read_typed: TypedReader,
    format: Format,
    resemblance: Resemblance,
    failure: InputError,
) -> Reading:
    """Read as a typed problem a text that resembles the format but breaks its grammar."""
    named = InputError(f"{failure.cause} (read as {format.title})", failure.fix, failure.place)
    if resemblance is Resemblance.MARKED:
        raise named
    try:
        typed = read_typed(text)
    except InputError as error:
        # If both fail on the same line, the first of the two is reported.
        errors = (named, error) if resemblance is Resemblance.HINTED else (error, named)
        raise max(errors, key=progress) from None
    if resemblance is Resemblance.SHAPED:
        return typed
    return _with_note(
        typed,
        f"Line {failure.place.line} breaks the rules of the {format.title} format, "
        "so the text is read as a typed problem.",
    )


def _with_note(reading: Reading, note: str) -> Reading:
    return replace(reading, notes=(note, *reading.notes))


def _names(problem: Problem) -> set[str]:
    return {variable.name for variable in problem.variables}


def _unnamed(problem: Problem) -> Problem:
    rows = tuple(replace(row, name="") for row in problem.constraints)
    return replace(problem, constraints=rows, objective_name="")


def _canonical_form(problem: Problem) -> object:
    """Return a value that is equal for problems that differ only in using rows or bounds."""
    domains = {v.name: Domain(v.lower, v.upper) for v in problem.variables}
    rows = set()
    for row in problem.constraints:
        if not row.terms:
            rows.add((frozenset(row.terms.items()), row.relation, row.rhs))
            continue
        first = min(row.terms)
        scale = row.terms[first]
        relation = row.relation if scale > 0 else REVERSED[row.relation]
        if len(row.terms) == 1:
            domains[first].restrict(relation, row.rhs / scale)
        else:
            terms = frozenset((name, a / scale) for name, a in row.terms.items())
            rows.add((terms, relation, row.rhs / scale))
    return problem.sense, problem.objective, problem.constant, domains, rows
