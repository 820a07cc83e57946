"""One step of the primal simplex method, by the rule or by someone's choice."""

from tutor.engine import verdicts
from tutor.engine.big_m import times_m
from tutor.engine.events import (
    AlternativePivot,
    Chooser,
    Pricing,
    PrimalChoice,
    PrimalPivot,
    RayMet,
)
from tutor.engine.legality import entering_fault, is_alternative, leaving_fault
from tutor.engine.rules import best_columns, leaving_row
from tutor.engine.run import Run


def primal_step(
    run: Run, column: int | None = None, row: int | None = None, chosen_by: Chooser = "rule"
) -> PrimalChoice:
    """Let `column` enter and `row` leave. The rule decides whichever is None."""
    tableau = run.tableau
    kind, candidates = PrimalPivot, tableau.improving()
    if column is not None and is_alternative(run.form, tableau, column):
        kind, candidates = AlternativePivot, (column,)
    best = best_columns(tableau, candidates, run.rule)
    if column is None:
        column = best[0]
    elif kind is PrimalPivot and (column_fault := entering_fault(tableau, column)):
        raise ValueError(f"column {column} cannot enter: {column_fault}")
    pricing = Pricing(candidates, best, run.rule, chosen_by, column, tableau.cost_row)

    ratios = tableau.ratios(column)
    tied = tableau.least(ratios)
    if not tied and times_m(tableau.cost):
        return RayMet(pricing)
    if not tied:
        return verdicts.unbounded(run.form, tableau, pricing)
    rule_row, comparisons = leaving_row(tableau, column, run.rule, run.lex_basis, tied)
    if row is None:
        row = rule_row
    elif fault := leaving_fault(tableau, column, row):
        raise ValueError(f"row {row} cannot leave: {fault}")

    return kind.on(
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
