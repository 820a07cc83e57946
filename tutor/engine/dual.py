"""One step of the dual simplex method: c̄ ≥ 0 is kept, and a negative basic variable leaves."""

from collections.abc import Sequence
from functools import partial

from tutor.engine import verdicts
from tutor.engine.events import Chooser, DualInfeasible, DualPivot, Leaving
from tutor.engine.numbers import Q
from tutor.engine.rules import Comparison, best_candidates
from tutor.engine.run import Run
from tutor.engine.tableau import Tableau, least_places, least_ratio
from tutor.support.options import Rule


def dual_ratios(tableau: Tableau, row: int) -> tuple[Q | None, ...]:
    """c̄ ÷ |entry| for each column with a negative entry in `row`; None for the others."""
    entries = tableau.rows[row][:-1]
    return tuple(tableau.cost_row[j] / -a if a < 0 else None for j, a in enumerate(entries))


def min_ratio_columns(tableau: Tableau, row: int) -> tuple[int, ...]:
    """Every column that may enter, from left to right."""
    return tuple(least_places(dual_ratios(tableau, row)))


def dual_gain(tableau: Tableau, row: int) -> Q | None:
    """How much the cost rises if `row` leaves. None if no column can enter."""
    least = least_ratio(dual_ratios(tableau, row))
    return None if least is None else -least * tableau.rows[row][-1]


def best_rows(tableau: Tableau, rule: Rule) -> tuple[int, ...]:
    """The negative rows that `rule` likes best. The first one leaves."""
    return best_candidates(
        tableau.infeasible_rows(), rule, lambda i: tableau.rows[i][-1], partial(dual_gain, tableau)
    )


def entering_column(tableau: Tableau, row: int, rule: Rule, lex_basis: Sequence[int]) -> int:
    """The leftmost with the least ratio. The lexicographic rule compares the tied directions
    in the variables that are outside `lex_basis`, as if their costs were raised by ε, ε², …"""
    tied = list(min_ratio_columns(tableau, row))
    if rule == "lexicographic" and len(tied) > 1:
        directions = {j: tableau.direction(j) for j in tied}
        for k in sorted(set(range(tableau.width)) - set(lex_basis)):
            tied = Comparison(
                k, tuple((j, directions[j][k] / -tableau.rows[row][j]) for j in tied)
            ).least
    return tied[0]


def dual_step(
    run: Run, row: int | None = None, column: int | None = None, chosen_by: Chooser = "rule"
) -> DualPivot | DualInfeasible:
    """Let `row` leave and `column` enter. The rule decides whichever is None."""
    tableau = run.tableau
    candidates, best = tableau.infeasible_rows(), best_rows(tableau, run.rule)
    row = best[0] if row is None else row
    if row not in candidates:
        raise ValueError(f"row {row} is not negative")
    choice = Leaving(candidates, best, run.rule, chosen_by, row)

    ratios = dual_ratios(tableau, row)
    tied = tuple(least_places(ratios))
    if not tied:
        return verdicts.impossible_row(run.form, tableau, choice)
    rule_column = entering_column(tableau, row, run.rule, run.lex_basis)
    column = rule_column if column is None else column
    if column not in tied:
        raise ValueError(f"column {column} does not have the least ratio")
    return DualPivot.on(
        tableau, row, column, choice=choice, ratios=ratios, tied=tied, rule_column=rule_column
    )
