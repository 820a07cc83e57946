"""From a last tableau to a verdict whose certificate has been checked."""

from tutor.engine import certificates as proof
from tutor.engine.basis import phase_costs, prices
from tutor.engine.big_m import parts
from tutor.engine.events import DualInfeasible, Infeasible, Leaving, Optimal, Pricing, Unbounded
from tutor.engine.numbers import ONE, ZERO, Q
from tutor.engine.other_optima import other_optimum
from tutor.engine.standard_form import StandardForm
from tutor.engine.tableau import Tableau


def optimal(form: StandardForm, tableau: Tableau) -> Optimal:
    problem = form.problem
    values = form.point(tableau.values())
    duals = form.per_constraint(
        [problem.sign * p for p in prices(form, tableau, plain_costs(form, tableau))]
    )
    objective = problem.sign * tableau.cost
    proof.require(proof.proves_optimal(problem, values, duals))
    proof.require(problem.value(values) == objective)
    other = other_optimum(form, tableau)
    if other:
        proof.require(other.point != values and proof.proves_optimal(problem, other.point, duals))
        step = {name: other.point[name] - value for name, value in values.items()}
        proof.require(proof.is_ray(problem, step) or not other.endless)
    return Optimal(objective, values, duals, other)


def unbounded(form: StandardForm, tableau: Tableau, pricing: Pricing) -> Unbounded:
    values = form.point(tableau.values())
    ray = form.direction(tableau.direction(pricing.column))
    proof.require(proof.proves_unbounded(form.problem, values, ray))
    return Unbounded(pricing, values, ray)


def infeasible(form: StandardForm, tableau: Tableau) -> Infeasible:
    """At the end of phase 1, pᵀA ≤ 0 and pᵀb > 0, so −p are Farkas multipliers."""
    farkas = form.per_constraint([-p for p in prices(form, tableau, phase_costs(form, 1))])
    proof.require(proof.proves_infeasible(form.problem, farkas))
    return Infeasible(farkas)


def impossible_row(form: StandardForm, tableau: Tableau, choice: Leaving) -> DualInfeasible:
    """A row of B⁻¹ combines the equations into one that no x ≥ 0 can meet."""
    unit = [ONE if j == tableau.basis[choice.row] else ZERO for j in range(tableau.width)]
    farkas = form.per_constraint(prices(form, tableau, unit))
    proof.require(proof.proves_infeasible(form.problem, farkas))
    return DualInfeasible(farkas, choice)


def large_enough_m(form: StandardForm, tableau: Tableau) -> Q:
    """Under Big-M, the least M ≥ 0 that keeps every real c̄ ≥ 0."""
    reduced = map(parts, tableau.cost_row[: form.real_width])
    return max([ZERO, *(-plain / m for plain, m in reduced if m)])


def plain_costs(form: StandardForm, tableau: Tableau) -> list[Q] | None:
    """Under Big-M, the costs with a large enough number for M. Otherwise None."""
    if tableau.width == form.real_width:
        return None
    enough = large_enough_m(form, tableau)
    return [plain + m * enough for plain, m in map(parts, phase_costs(form, 2))]
