"""What happens next in a run, until there is a verdict."""

from collections.abc import Callable

from tutor.engine import two_phase, verdicts
from tutor.engine.basis import tableau_of
from tutor.engine.dual import dual_step
from tutor.engine.events import (
    Choice,
    Chooser,
    CycleFound,
    Cycling,
    DriveOut,
    Event,
    LimitReached,
    PhaseOneEnded,
    Pivot,
    RuleChanged,
    Verdict,
)
from tutor.engine.primal import primal_step
from tutor.engine.problem import Problem
from tutor.engine.run import Run
from tutor.engine.standard_form import standard_form
from tutor.support.options import MAX_PIVOTS, OnCycle, Rule

Watcher = Callable[[int], None]
"""Told the number of pivots after each event. It may raise to stop the work."""


def solve(
    problem: Problem,
    rule: Rule = "dantzig",
    on_cycle: OnCycle = "bland",
    max_pivots: int = MAX_PIVOTS,
    watch: Watcher | None = None,
) -> Run:
    """By the two-phase method."""
    form = standard_form(problem)
    return finish(Run(form, tableau_of(form, form.start), rule, on_cycle, max_pivots), watch)


def finish(run: Run, watch: Watcher | None = None) -> Run:
    """Play on by the rule in force."""
    while run.verdict is None:
        event = due_event(run) or rule_step(run)
        run.record(within_limit(run, event))
        if watch:
            watch(len(run.pivot_events))
    return run


def settle(run: Run) -> None:
    """Record everything that involves no choice, up to the next choice or the verdict."""
    while run.verdict is None and (event := due_event(run)):
        run.record(event)


def change_rule(run: Run, rule: Rule, chosen_by: Chooser) -> None:
    """Hand the next choice to `rule`. After a cycle, this takes the place of `on_cycle`."""
    while not isinstance(run.events[-1], CycleFound):
        event = due_event(run)
        if event is None or isinstance(event, Verdict):
            break
        run.record(event)
    run.record(RuleChanged(rule, chosen_by))


def chosen_step(run: Run, column: int | None, row: int | None, chosen_by: Chooser) -> Choice:
    """A legal primal or dual step, whichever the tableau calls for."""
    if needs_dual_step(run):
        return dual_step(run, row, column, chosen_by)
    return primal_step(run, column, row, chosen_by)


def within_limit(run: Run, event: Event) -> Event:
    over = isinstance(event, Pivot) and len(run.pivot_events) >= run.max_pivots
    return LimitReached() if over else event


def between_phases(run: Run) -> bool:
    return run.tableau.phase == 1 and run.tableau.cost == 0


def needs_dual_step(run: Run) -> bool:
    return run.form.method == "dual" and bool(run.tableau.infeasible_rows())


def due_event(run: Run) -> Event | None:
    """The next event if nobody has a say in it; None if a pivot is to be chosen."""
    form, tableau, last = run.form, run.tableau, run.events[-1]
    if run.repeated is not None:
        loop = [run.events[i] for i in run.pivot_events[run.repeated :]]
        by_rule = all(isinstance(pivot, Pivot) and pivot.follows_rule for pivot in loop)
        return CycleFound(run.repeated, len(loop), by_rule)
    if isinstance(last, CycleFound):
        if run.on_cycle == "stop":
            return Cycling()
        if run.rule != "bland":
            return RuleChanged("bland", "rule")
    if between_phases(run):
        return _due_between_phases(run)
    if tableau.can_improve() or needs_dual_step(run):
        return None
    stuck = form.measure(tableau.phase, tableau.cost)[0] == 1
    return (verdicts.infeasible if stuck else verdicts.optimal)(form, tableau)


def rule_step(run: Run) -> Event:
    """The choice that the rule in force makes."""
    if between_phases(run):
        return _first_drive_out(run)
    return dual_step(run) if needs_dual_step(run) else primal_step(run)


def _due_between_phases(run: Run) -> Event | None:
    form, tableau = run.form, run.tableau
    rows = two_phase.artificial_rows(form, tableau)
    if not any(isinstance(event, PhaseOneEnded) for event in reversed(run.events)):
        return PhaseOneEnded(tuple(tableau.basis[i] for i in rows))
    if not rows:
        return two_phase.phase_two(form, tableau)
    if not two_phase.replacements(form, tableau, rows[0]):
        return two_phase.drop_row(form, tableau, rows[0])
    return None


def _first_drive_out(run: Run) -> DriveOut:
    row = two_phase.artificial_rows(run.form, run.tableau)[0]
    column = two_phase.replacements(run.form, run.tableau, row)[0]
    return DriveOut.on(run.tableau, row, column)
