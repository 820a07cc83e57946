"""Playing a lesson's steps, and checking that each is legal and each claim true."""

from tutor.document.numerals import Numerals
from tutor.engine import two_phase
from tutor.engine.dual import dual_step, min_ratio_columns
from tutor.engine.events import DriveOut, Event, Optimal, Pivot
from tutor.engine.numbers import Q, exact_text
from tutor.engine.primal import primal_step
from tutor.engine.run import Run
from tutor.engine.solve import between_phases, change_rule, needs_dual_step, settle
from tutor.lesson.layout import known_name
from tutor.lesson.model import ClaimedResult, Lesson, ScriptStep
from tutor.lesson.places import KeyPath
from tutor.readers.text.costs import read_cost
from tutor.support.english import listing
from tutor.support.errors import InputError

_show = Numerals().exact


class ScriptError(InputError):
    """A lesson that can be read, but makes an illegal step or a false claim."""


def _mistake(lesson: Lesson, path: KeyPath, cause: str, fix: str) -> ScriptError:
    return ScriptError(cause, fix, lesson.places.value(path))


def play_step(lesson: Lesson, run: Run, number: int) -> None:
    step, path = lesson.text.step[number], ("step", number)
    if step.rule and run.verdict is None:
        change_rule(run, step.rule, "lesson")
    settle(run)
    if run.verdict:
        cause = f"step {number + 1} comes after the end: the run is {run.verdict.status} by then"
        raise _mistake(lesson, path, cause, "remove this step")
    if needs_dual_step(run):
        event = _dual(lesson, run, step, path)
    elif step.enter is None:
        raise lesson.error(path, 'the key "enter" is missing', 'add a line like enter = "x1"')
    else:
        event = (_drive_out if between_phases(run) else _primal)(lesson, run, step, path)
    run.record(event)
    for key, claim in (("theta", step.theta), ("objective", step.objective)):
        if claim is None:
            continue
        if not isinstance(event, Pivot):
            cause = f"this step makes no pivot, so it has no {key}"
            raise _mistake(lesson, (*path, key), cause, f"remove {key}")
        objective = run.form.objective(event.phase, event.cost_after)
        _check(lesson, (*path, key), claim, event.theta if key == "theta" else objective)


def check_result(lesson: Lesson, run: Run, claims: ClaimedResult, table: KeyPath) -> None:
    verdict = run.verdict
    assert verdict is not None
    for key, claim, truth in (
        ("status", claims.status, f'"{verdict.status}"'),
        ("pivots", claims.pivots, str(len(run.pivot_events))),
    ):
        if claim is not None and str(claim) != truth.strip('"'):
            cause = f"false claim: {key} is {truth}, not {claim}"
            raise _mistake(lesson, (*table, key), cause, f"write {key} = {truth}")
    if not isinstance(verdict, Optimal):
        for key in sorted({"objective", "values", "duals"} & claims.model_fields_set):
            cause = f"the run is {verdict.status}, so it has no {key}"
            raise _mistake(lesson, (*table, key), cause, f"remove {key}")
        return
    if claims.objective is not None:
        _check(lesson, (*table, "objective"), claims.objective, verdict.objective)
    for key, kind, claimed, truths in (
        ("values", "variable", claims.values, verdict.values),
        ("duals", "constraint", claims.duals, verdict.duals),
    ):
        for name, number in claimed.items():
            path = (*table, key, name)
            _check(lesson, path, number, truths[known_name(lesson, path, name, list(truths), kind)])


def _check(lesson: Lesson, path: KeyPath, claim: str, truth: Q) -> None:
    try:
        number = read_cost(claim)
    except InputError as error:
        raise error.at(lesson.places.value(path)) from None
    if number != truth:
        cause = f"false claim: {path[-1]} is {_show(truth)}, not {claim}"
        raise _mistake(lesson, path, cause, f'write {path[-1]} = "{exact_text(truth)}"')


def _column(lesson: Lesson, run: Run, path: KeyPath, name: str | None) -> int:
    names = run.form.names[: run.tableau.width]
    if name not in names and (slack := run.form.slack_of.get(name or "")) is not None:
        raise lesson.error(
            path, f"{name} is a constraint, not a variable", f"write its slack, {names[slack]}"
        )
    return names.index(known_name(lesson, path, name or "", names))


def _primal(lesson: Lesson, run: Run, step: ScriptStep, path: KeyPath) -> Event:
    tableau, names = run.tableau, run.form.names
    column = _column(lesson, run, (*path, "enter"), step.enter)
    if column not in tableau.improving():
        why = (
            "it is basic already"
            if column in tableau.basis
            else "it does not improve the objective"
        )
        why += " of phase 1" if tableau.phase == 1 and column not in tableau.basis else ""
        fix = f"enter {listing((names[j] for j in tableau.improving()), last='or')}"
        raise _mistake(lesson, (*path, "enter"), f"{step.enter} cannot enter here: {why}", fix)
    if step.leave is None:
        return primal_step(run, column, None, "lesson")
    leaving = _column(lesson, run, (*path, "leave"), step.leave)
    row = tableau.basis.index(leaving) if leaving in tableau.basis else None
    tied, ratios = tableau.min_ratio_rows(column), tableau.ratios(column)
    if row in tied:
        return primal_step(run, column, row, "lesson")
    if row is None:
        why = "it is not basic"
    elif (ratio := ratios[row]) is None:
        why = f"its entry under {step.enter} is {_show(tableau.rows[row][column])}, not positive"
    else:
        why = (
            f"its ratio {_show(ratio)} is not the least, "
            f"{_show(min(r for r in ratios if r is not None))}"
        )
    choices = listing((f'"{names[tableau.basis[i]]}"' for i in tied), last="or")
    fix = f"write leave = {choices}" if tied else "remove leave: no row limits this column"
    raise _mistake(lesson, (*path, "leave"), f"{step.leave} cannot leave here: {why}", fix)


def _dual(lesson: Lesson, run: Run, step: ScriptStep, path: KeyPath) -> Event:
    tableau, names = run.tableau, run.form.names
    negative = {tableau.basis[i]: i for i in tableau.infeasible_rows()}
    row = None
    if step.leave is not None:
        row = negative.get(_column(lesson, run, (*path, "leave"), step.leave))
        if row is None:
            fix = f"let {listing((names[j] for j in negative), last='or')} leave"
            raise _mistake(
                lesson, (*path, "leave"), f"{step.leave} cannot leave here: it is not negative", fix
            )
    by_rule = dual_step(run, row, None, "lesson")
    if step.enter is None:
        return by_rule
    column = _column(lesson, run, (*path, "enter"), step.enter)
    tied = min_ratio_columns(tableau, by_rule.choice.row)
    if column not in tied:
        fix = (
            f"enter {listing((names[j] for j in tied), last='or')}"
            if tied
            else "remove enter: no column can"
        )
        cause = f"{step.enter} cannot enter here: it does not have the least dual ratio"
        raise _mistake(lesson, (*path, "enter"), cause, fix)
    return dual_step(run, by_rule.choice.row, column, "lesson")


def _drive_out(lesson: Lesson, run: Run, step: ScriptStep, path: KeyPath) -> Event:
    form, tableau = run.form, run.tableau
    rows = two_phase.artificial_rows(form, tableau)
    column = _column(lesson, run, (*path, "enter"), step.enter)
    leaving = _column(lesson, run, (*path, "leave"), step.leave) if step.leave else None
    for row in rows:
        if leaving in (None, tableau.basis[row]) and column in two_phase.replacements(
            form, tableau, row
        ):
            return DriveOut.on(tableau, row, column)
    artificial = form.names[tableau.basis[rows[0]]]
    choices = listing(
        (form.names[j] for j in two_phase.replacements(form, tableau, rows[0])), last="or"
    )
    cause = f"the artificial {artificial} is basic at 0 and must be driven out first"
    raise _mistake(lesson, (*path, "enter"), cause, f"enter {choices}, with {artificial} leaving")
