"""One step of the dual simplex method: c̄ ≥ 0 is kept, and a negative basic variable leaves."""

from collections.abc import Sequence
from functools import partial

from tutor.engine import verdicts
from tutor.engine.events import Chooser, DualInfeasible, DualPivot, Leaving
from tutor.engine.legality import dual_entering_fault, dual_leaving_fault
from tutor.engine.numbers import Q
from tutor.engine.rules import Comparison, best_candidates
from tutor.engine.run import Run
from tutor.engine.tableau import Tableau, least_places, least_ratio
from tutor.support.options import Rule


def dual_gain(tableau: Tableau, row: int) -> Q | None:
    """How much the cost rises if `row` leaves. None if no column can enter."""
    least = least_ratio(tableau.dual_ratios(row))
    return None if least is None else -least * tableau.rows[row][-1]


def best_rows(tableau: Tableau, rule: Rule) -> tuple[int, ...]:
    """The infeasible rows that `rule` ranks best. The first one leaves."""
    return best_candidates(
        tableau.infeasible_rows(), rule, lambda i: tableau.rows[i][-1], partial(dual_gain, tableau)
    )


def entering_column(tableau: Tableau, row: int, rule: Rule, lex_basis: Sequence[int]) -> int:
    """The column that enters: the leftmost of those with the least ratio.

    The lexicographic rule breaks a tie as if the costs of the variables outside `lex_basis` were
    raised by ε, ε², …
    """
    tied = list(tableau.min_ratio_columns(row))
    if rule == "lexicographic" and len(tied) > 1:
        directions = {j: tableau.direction(j) for j in tied}
        for k in sorted(set(range(tableau.width)) - set(lex_basis)):
            tied = Comparison(
                k, tuple((j, directions[j][k] / -tableau.rows[row][j]) for j in tied)
            ).least
    return tied[0]


def dual_step(
    run: Run, column: int | None = None, row: int | None = None, chosen_by: Chooser = "rule"
) -> DualPivot | DualInfeasible:
    """Let `row` leave and `column` enter. The rule decides whichever is None."""
    tableau = run.tableau
    candidates, best = tableau.infeasible_rows(), best_rows(tableau, run.rule)
    if row is None:
        row = best[0]
    elif row_fault := dual_leaving_fault(tableau, row):
        raise ValueError(f"row {row} cannot leave: {row_fault}")
    choice = Leaving(candidates, best, run.rule, chosen_by, row)

    ratios = tableau.dual_ratios(row)
    tied = tuple(least_places(ratios))
    if not tied:
        return verdicts.impossible_row(run.form, tableau, choice)
    rule_column = entering_column(tableau, row, run.rule, run.lex_basis)
    if column is None:
        column = rule_column
    elif fault := dual_entering_fault(tableau, row, column):
        raise ValueError(f"column {column} cannot enter: {fault}")
    return DualPivot.on(
        tableau,
        row,
        column,
        choice=choice,
        ratios=ratios,
        tied=tied,
        rule_column=rule_column,
        lex_basis=run.lex_basis,
    )
