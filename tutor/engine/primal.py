"""One step of the primal simplex method, by the rule or by someone's choice."""

from tutor.engine import verdicts
from tutor.engine.big_m import times_m
from tutor.engine.events import Chooser, Pricing, PrimalChoice, PrimalPivot, RayMet
from tutor.engine.rules import best_columns, leaving_row
from tutor.engine.run import Run


def primal_step(
    run: Run, column: int | None = None, row: int | None = None, chosen_by: Chooser = "rule"
) -> PrimalChoice:
    """Let `column` enter and `row` leave. The rule decides whichever is None."""
    tableau = run.tableau
    candidates = tableau.improving()
    best = best_columns(tableau, candidates, run.rule)
    column = best[0] if column is None else column
    if column not in candidates:
        raise ValueError(f"column {column} does not improve")
    pricing = Pricing(candidates, best, run.rule, chosen_by, column, tableau.cost_row)

    ratios = tableau.ratios(column)
    tied = tableau.least(ratios)
    if not tied and times_m(tableau.cost):
        return RayMet(pricing)
    if not tied:
        return verdicts.unbounded(run.form, tableau, pricing)
    rule_row, comparisons = leaving_row(tableau, column, run.rule, run.lex_basis, tied)
    row = rule_row if row is None else row
    if row not in tied:
        raise ValueError(f"row {row} does not have the least ratio")

    return PrimalPivot.on(
        tableau,
        row,
        column,
        pricing=pricing,
        ratios=ratios,
        tied=tied,
        rule_row=rule_row,
        lex_basis=run.lex_basis,
        comparisons=comparisons,
    )
