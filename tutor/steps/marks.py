"""The marks that the steps of a pivot put on the tableau."""

from dataclasses import replace

from tutor.engine.events import DualChoice, DualPivot, Pivot, PrimalChoice, PrimalPivot
from tutor.notation.marks import Marks
from tutor.steps.step import EventContext


def candidates(context: EventContext[PrimalChoice]) -> Marks:
    return Marks(context.event.pricing.candidates)


def entering(context: EventContext[PrimalChoice]) -> Marks:
    return Marks(context.event.pricing.candidates, context.event.pricing.column)


def ratios(context: EventContext[PrimalChoice]) -> Marks:
    column, tableau = context.event.pricing.column, context.before
    return Marks(
        entering=column, ratios=tableau.ratios(column), least=tableau.min_ratio_rows(column)
    )


def leaving(context: EventContext[PrimalPivot]) -> Marks:
    return replace(ratios(context), leaving=context.event.row)


def dual_leaving(context: EventContext[DualChoice]) -> Marks:
    return Marks(leaving=context.event.choice.row)


def dual_ratios(context: EventContext[DualChoice]) -> Marks:
    row, tableau = context.event.choice.row, context.before
    return Marks(
        least=tableau.min_ratio_columns(row), leaving=row, dual_ratios=tableau.dual_ratios(row)
    )


def dual_entering(context: EventContext[DualPivot]) -> Marks:
    return replace(dual_ratios(context), entering=context.event.entering)


def pivot(context: EventContext[Pivot]) -> Marks:
    return Marks(entering=context.event.entering, leaving=context.event.row)


def changed(context: EventContext[Pivot]) -> Marks:
    return Marks(changed=(context.event.row, context.event.entering))
