"""The dual problem, and the conditions that tie it to the primal."""

from dataclasses import dataclass, replace

from tutor.engine.basis import prices
from tutor.engine.certificates import reduced_costs
from tutor.engine.events import Optimal
from tutor.engine.numbers import ONE, ZERO, Q
from tutor.engine.problem import Constraint, Problem, Relation, Terms, Variable, evaluate
from tutor.engine.rewrites import FreshNames
from tutor.engine.solve import solve
from tutor.engine.standard_form import StandardForm
from tutor.engine.tableau import Tableau


@dataclass(frozen=True)
class Duality:
    """Dual variable i belongs to primal row i, and dual row j to primal variable j."""

    primal: Problem
    """With every bound other than a sign written as a row."""
    dual: Problem


def sign_of(variable: Variable) -> int:
    """1 for x ≥ 0, −1 for x ≤ 0, and 0 for neither."""
    return 1 if variable.lower == 0 else -1 if variable.upper == 0 else 0


def _signed(name: str, sign: int) -> Variable:
    return Variable(name, ZERO if sign > 0 else None, ZERO if sign < 0 else None)


def _with_bounds_as_rows(problem: Problem) -> Problem:
    names, rows = FreshNames(c.name for c in problem.constraints), list(problem.constraints)
    for v in problem.variables:
        if v.lower is not None and sign_of(v) <= 0:
            rows.append(Constraint(names.fresh(f"{v.name}_min"), {v.name: ONE}, ">=", v.lower))
        if v.upper is not None and sign_of(v) >= 0:
            rows.append(Constraint(names.fresh(f"{v.name}_max"), {v.name: ONE}, "<=", v.upper))
    variables = tuple(_signed(v.name, sign_of(v)) for v in problem.variables)
    return replace(problem, variables=variables, constraints=tuple(rows))


def dual_of(problem: Problem) -> Duality:
    primal = _with_bounds_as_rows(problem)
    taken = {v.name for v in primal.variables}
    count = len(primal.constraints)
    stem = next(
        (s for s in "uyvp" if taken.isdisjoint(f"{s}{i + 1}" for i in range(count))), "dual"
    )
    prices = {f"{stem}{i}": row for i, row in enumerate(primal.constraints, 1)}
    columns: dict[str, dict[str, Q]] = {v.name: {} for v in primal.variables}
    for price, row in prices.items():
        for name, a in row.terms.items():
            columns[name][price] = a
    row_signs = {">=": primal.sign, "<=": -primal.sign, "=": 0}
    relations: dict[int, Relation] = {primal.sign: "<=", -primal.sign: ">=", 0: "="}
    dual = Problem(
        "max" if primal.sense == "min" else "min",
        {price: row.rhs for price, row in prices.items() if row.rhs},
        tuple(_signed(price, row_signs[row.relation]) for price, row in prices.items()),
        tuple(
            Constraint(
                v.name, columns[v.name], relations[sign_of(v)], primal.objective.get(v.name, ZERO)
            )
            for v in primal.variables
        ),
        primal.constant,
    )
    return Duality(primal, dual)


@dataclass(frozen=True)
class KKTConditions:
    """The KKT conditions at a pair of solutions. Each list names what fails."""

    point: Terms
    prices: Terms
    reduced_costs: Terms
    """c − Aᵀu, the dual's slacks. Stationarity is their definition, so it always holds."""
    primal_faults: list[str]
    dual_faults: list[str]
    slackness_faults: list[str]


def conditions(duality: Duality, point: Terms, dual_point: Terms) -> KKTConditions:
    primal, dual = duality.primal, duality.dual
    by_row = {
        row.name: dual_point[u.name]
        for row, u in zip(primal.constraints, dual.variables, strict=True)
    }
    reduced = reduced_costs(primal, by_row)
    loose = [
        c.name for c in primal.constraints if by_row[c.name] and evaluate(c.terms, point) != c.rhs
    ]
    loose += [name for name, value in point.items() if value and reduced[name]]
    return KKTConditions(
        point, dual_point, reduced, _faults(primal, point), _faults(dual, dual_point), loose
    )


def _faults(problem: Problem, point: Terms) -> list[str]:
    rows, variables = problem.violations(point)
    return [row.name for row in rows] + [v.name for v in variables]


def dual_solution(duality: Duality, form: StandardForm, tableau: Tableau) -> dict[str, Q]:
    """The prices of a basis under the real costs. A variable that sits on a bound which became a
    row hands its reduced cost to that row."""
    problem, point = form.problem, form.point(tableau.values())
    costs = form.costs[: tableau.width]
    by_row = form.per_constraint([problem.sign * p for p in prices(form, tableau, costs)])
    rest = reduced_costs(problem, by_row)
    fixed = {v.name for v in problem.variables if v.lower == v.upper}
    for row in duality.primal.constraints[len(problem.constraints) :]:
        (name,) = row.terms
        fits = problem.sign * rest[name] * (1 if row.relation == ">=" else -1) > 0
        # At a bound that fixes the variable, the sign tells which of its two rows is meant.
        fits = fits or name not in fixed
        by_row[row.name] = rest[name] if fits and point[name] == row.rhs else ZERO
    return {u.name: y for u, y in zip(duality.dual.variables, by_row.values(), strict=True)}


def slackness_system(duality: Duality, point: Terms) -> Problem:
    """The dual's constraints, tightened as complementary slackness with `point` demands."""
    primal, dual = duality.primal, duality.dual
    variables = tuple(
        u if evaluate(row.terms, point) == row.rhs else Variable(u.name, ZERO, ZERO)
        for row, u in zip(primal.constraints, dual.variables, strict=True)
    )
    rows = tuple(replace(row, relation="=") if point[row.name] else row for row in dual.constraints)
    return Problem("min", {}, variables, rows)


def complementary_dual(duality: Duality, point: Terms) -> Terms | None:
    """A dual solution that proves a feasible point optimal. At a degenerate point the equations
    do not fix one, so it is searched for."""
    verdict = solve(slackness_system(duality, point), "bland").verdict
    return verdict.values if isinstance(verdict, Optimal) else None
