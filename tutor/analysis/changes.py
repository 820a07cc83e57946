"""A problem with one thing changed, and what becomes of the old optimal basis."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

from tutor.analysis.bases import basic_solution
from tutor.analysis.optimum import Optimum
from tutor.analysis.ranges import Condition
from tutor.engine.numbers import ONE, Q
from tutor.engine.problem import Constraint, Problem, Terms, Variable
from tutor.engine.rewrites import FreshNames, bounds_to_rows
from tutor.engine.standard_form import ColumnChoices, StandardForm, standard_form
from tutor.engine.tableau import Tableau

Plan = Literal["stays", "primal", "dual", "neither", "singular"]


def _set(terms: Terms, name: str, value: Q) -> Terms:
    return {x: a for x, a in {**terms, name: value}.items() if a}


def with_cost(problem: Problem, variable: str, value: Q) -> Problem:
    return replace(problem, objective=_set(problem.objective, variable, value))


def with_rhs(problem: Problem, row: str, value: Q) -> Problem:
    rows = (replace(c, rhs=value) if c.name == row else c for c in problem.constraints)
    return replace(problem, constraints=tuple(rows))


def with_coefficient(problem: Problem, row: str, variable: str, value: Q) -> Problem:
    rows = (
        replace(c, terms=_set(c.terms, variable, value)) if c.name == row else c
        for c in problem.constraints
    )
    return replace(problem, constraints=tuple(rows))


def with_variable(problem: Problem, variable: str, column: Terms, cost: Q) -> Problem:
    problem = replace(problem, variables=(*problem.variables, Variable(variable)))
    for row, entry in column.items():
        problem = with_coefficient(problem, row, variable, entry)
    return with_cost(problem, variable, cost)


def with_constraint(problem: Problem, row: Constraint) -> Problem:
    return replace(problem, constraints=(*problem.constraints, row))


def without_redundant(optimum: Optimum, problem: Problem) -> Problem:
    """Without the rows that phase 1 dropped, for a change that leaves them redundant."""
    dropped = {optimum.form.equations[i].name for i in optimum.tableau.dropped}
    return replace(
        problem, constraints=tuple(c for c in problem.constraints if c.name not in dropped)
    )


@dataclass(frozen=True)
class WarmStart:
    """The old basis in a changed problem. A new row's slack joins it."""

    layout: ColumnChoices
    form: StandardForm
    tableau: Tableau | None

    @property
    def plan(self) -> Plan:
        if self.tableau is None:
            return "singular"
        if self.tableau.infeasible_rows():
            return "neither" if self.tableau.improving() else "dual"
        return "primal" if self.tableau.improving() else "stays"


def warm_start(optimum: Optimum, problem: Problem) -> WarmStart:
    old = optimum.form
    names = FreshNames([*old.names, *(v.name for v in problem.variables), problem.objective_name])
    rows = enumerate(bounds_to_rows(problem).result.constraints, 1)
    slacks = {
        row.name: old.names[old.slack_of[row.name]]
        if row.name in old.slack_of
        else names.fresh(f"s{i}")
        for i, row in rows
        if row.relation != "="
    }
    form = standard_form(problem, ColumnChoices(tuple(slacks.values()))).without_artificials()
    columns = [*old.names, *(name for name in form.names if name not in old.names)]
    form = standard_form(
        problem, ColumnChoices(tuple(slacks.values()), tuple(columns))
    ).without_artificials()
    basis = [
        *optimum.tableau.basis,
        *(form.slack_of[row] for row in slacks if row not in old.slack_of),
    ]
    if len(basis) != len(form.equations):
        return WarmStart(form.layout, form, None)
    tableau = basic_solution(form, basis).tableau
    if tableau:
        # A free variable that has changed sign is still basic, through its other half.
        swapped = [
            form.other_half.get(j, j) if row[-1] < 0 else j
            for j, row in zip(basis, tableau.rows, strict=True)
        ]
        if swapped != basis:
            basis, tableau = swapped, basic_solution(form, swapped).tableau
    return WarmStart(replace(form.layout, basis=tuple(form.names[j] for j in basis)), form, tableau)


def conditions_on(
    optimum: Optimum, changed: Callable[[Q], Problem], start: Q
) -> tuple[list[Condition], Q]:
    """What keeps the basis optimal at start + δ, and the slope of the cost.

    The change must leave the basic columns alone. Everything is then linear in δ, so two tableaux
    tell it all.
    """
    first, second = (warm_start(optimum, changed(start + delta)) for delta in (0, ONE))
    before, after = first.tableau, second.tableau
    assert before is not None and after is not None
    conditions = [
        Condition(j, old[-1], new[-1] - old[-1])
        for j, old, new in zip(before.basis, before.rows, after.rows, strict=True)
        if j not in first.form.other_half
    ]
    conditions += [
        Condition(j, before.cost_row[j], after.cost_row[j] - before.cost_row[j])
        for j in before.nonbasic()
    ]
    return [condition for condition in conditions if condition.slope], after.cost - before.cost
