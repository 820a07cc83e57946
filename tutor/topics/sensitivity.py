"""Shadow prices, reduced costs and ranges, each traced to the cells that it comes from."""

from functools import partial

from tutor.analysis.optimum import Optimum
from tutor.analysis.ranges import (
    Interval,
    Sensitivity,
    cost_conditions,
    rhs_conditions,
    sensitivity_of,
)
from tutor.document.blocks import Block, Table
from tutor.document.tableau_view import ColumnKey, RowKey
from tutor.engine.numbers import ONE, ZERO
from tutor.notation.wording import Wording
from tutor.steps.explain.proofs import price_caveat
from tutor.steps.scene import Scene
from tutor.support.english import cut_short, listing
from tutor.topics.conditions import between, condition_lines, objective_by_delta
from tutor.topics.topic import Page, Topic, TopicContext
from tutor.topics.traces import (
    cost_effect,
    new_basis,
    optimal_grid,
    rhs_effect,
    sign_changes,
    substitution,
)

_MOST_TRACED = 12


def report(context: TopicContext) -> Topic:
    optimum = context.optimum()
    numbers, problem = sensitivity_of(optimum), optimum.form.problem
    rows = [
        Page(f"row {c.name}", partial(_trace_row, optimum, numbers, i))
        for i, c in enumerate(problem.constraints[:_MOST_TRACED])
    ]
    columns = [
        Page(f"variable {v.name}", partial(_trace_variable, optimum, numbers, v.name))
        for v in problem.variables[:_MOST_TRACED]
    ]
    plain = partial(_optimal_tableau, optimum)
    ranges = Page("ranges", partial(_tables, optimum, numbers), plain)
    return Topic("Sensitivity", [ranges, *rows, *columns])


def _optimal_tableau(optimum: Optimum, words: Wording) -> Scene:
    words = _own(words, optimum)
    return Scene(
        optimal_grid(words, optimum, f"The optimal {words.notation.tableau_word}"), None, []
    )


def _own(words: Wording, optimum: Optimum) -> Wording:
    return words.in_full().about(optimum.form)


def _tables(optimum: Optimum, numbers: Sensitivity, words: Wording) -> Scene:
    words, problem = _own(words, optimum), optimum.form.problem
    show = words.numerals.cell

    def ends(interval: Interval) -> tuple[str, str]:
        low, high = interval
        return "−∞" if low is None else show(low), "∞" if high is None else show(high)

    unit = f", in {words.labels.unit}," if words.labels.unit else ""
    blocks: list[Block] = [
        *new_basis(words, optimum),
        *_column_names(words),
        f"A shadow price is the change in {words.goal}{unit} for one more unit on a right-hand "
        "side. The last two columns give the range in which that one number can move while the "
        "basis stays optimal.",
    ]
    rows = [
        (c.name, show(r.slack), show(r.dual), show(c.rhs), *ends(r.rhs_range))
        for c in problem.constraints
        for r in [numbers.constraints[c.name]]
    ]
    if not rows:
        blocks.pop()
    else:
        blocks.append(
            Table(("Constraint", "Slack", "Shadow price", "RHS", "from", "to"), rows, "lrrrrr")
        )
    columns = [
        (
            name,
            show(v.value),
            show(v.reduced_cost),
            show(problem.objective.get(name, ZERO)),
            *ends(v.cost_range),
        )
        for name, v in numbers.variables.items()
    ]
    blocks += [
        f"The next table has the range of each coefficient in {words.symbol}. In it, a reduced "
        "cost is the variable's coefficient, minus its column times the shadow prices: the "
        f"change in {words.symbol} itself for one more unit of the variable.{_other_signs(words)}",
        Table(
            ("Variable", "Value", "Reduced cost", "Coefficient", "from", "to"), columns, "lrrrrr"
        ),
    ]
    board = _optimal_tableau(optimum, words).board if optimum.removed else None
    return Scene(
        board, None, [*blocks, *_upper_bounds(words, optimum), *_warning(words, optimum, numbers)]
    )


def _column_names(words: Wording) -> list[Block]:
    """What the added columns stand for, since a report may be read without the run."""
    form = words.form
    parts = [swap for v in form.problem.variables if (swap := substitution(words, v.name))]
    parts += [
        f"{c.name} is the {c.role} of {c.source}" for c in form.columns if c.role != "decision"
    ]
    return (
        [f"In the optimal {words.notation.tableau_word}, {listing(parts, words.most)}."]
        if parts
        else []
    )


def _other_signs(words: Wording) -> str:
    if words.signs.objective_row == words.signs.sense:
        return ""
    z = words.symbol
    shown = f"the change in {z}′ = −{z}" if words.signs.is_flipped else f"minus the change in {z}"
    return f" The objective row of the optimal tableau shows {shown} instead."


def _upper_bounds(words: Wording, optimum: Optimum) -> list[Block]:
    """A remark on each variable whose reduced cost is the shadow price of its upper bound."""
    form, stated = optimum.form, len(optimum.form.problem.constraints)
    bounded = [v for v in form.problem.variables if v.lower is not None and v.upper is not None]
    items = [
        f"{v.name} is held at its upper bound, which the standard form has as the row {row.name}. "
        f"That row has the shadow price {words.number(price)}, and the table counts this in the "
        f"reduced cost of {v.name}."
        for v, row, price in zip(
            bounded, form.equations[stated:], optimum.prices[stated:], strict=True
        )
        if price
    ]
    return [*cut_short(items, words.most)]


def _warning(words: Wording, optimum: Optimum, numbers: Sensitivity) -> list[Block]:
    limited = []
    for row in optimum.form.problem.constraints:
        low, high = (end == row.rhs for end in numbers.constraints[row.name].rhs_range)
        if (low or high) and row.name not in optimum.dependent:
            way = "neither way" if low and high else "only up" if low else "only down"
            limited.append(f"{way} for {row.name}")
    text = f"Take care. {price_caveat(optimum.tableau)}"
    if limited:
        text += f" With this basis the right-hand side can move {listing(limited, words.most)}."
    return [text] if limited or optimum.dependent else []


def _scene(
    words: Wording, optimum: Optimum, cells: set[tuple[RowKey, ColumnKey]], blocks: list[Block]
) -> Scene:
    return Scene(
        optimal_grid(words, optimum, f"The optimal {words.notation.tableau_word}", cells),
        None,
        blocks,
    )


def _trace_row(optimum: Optimum, numbers: Sensitivity, i: int, words: Wording) -> Scene:
    words, tableau = _own(words, optimum), optimum.tableau
    row = optimum.form.problem.constraints[i]
    own, slack = numbers.constraints[row.name], optimum.form.slack_of.get(row.name)
    if row.name in optimum.dependent:
        text = (
            f"{row.name} is one of several equations that depend on each other. Changing its "
            "right-hand side alone makes the problem infeasible."
        )
        return _scene(words, optimum, set(), [text])
    conditions, k = rhs_conditions(optimum, i), optimum.kept.index(i)
    moves = zip(tableau.basis, optimum.inverse, strict=True)
    halves = [j for j, move in moves if move[k] and j in optimum.form.other_half]
    cells: set[tuple[RowKey, ColumnKey]] = {
        (tableau.basis.index(c.column), "rhs") for c in conditions
    }
    if slack is not None:
        cells |= {(r, slack) for r, _ in cells} | {("objective", slack)}
    lead = f"Let the right-hand side be {words.linear([('', row.rhs), (words.delta, ONE)])}."
    blocks = [
        *rhs_effect(words, optimum, i),
        f"{lead} The basic variables must stay ≥ 0:" if conditions else lead,
        *condition_lines(words, tableau, conditions),
        *sign_changes(words, halves),
        f"So the basis stays optimal while {between(words, 'RHS', own.rhs_range)}, and in that "
        f"range {objective_by_delta(words, optimum.verdict.objective, own.dual)}.",
    ]
    return _scene(words, optimum, cells, blocks)


def _trace_variable(optimum: Optimum, numbers: Sensitivity, name: str, words: Wording) -> Scene:
    words, tableau, form = _own(words, optimum), optimum.tableau, optimum.form
    own, conditions = numbers.variables[name], cost_conditions(optimum, name)
    cells: set[tuple[RowKey, ColumnKey]] = {("objective", c.column) for c in conditions}
    basic = [i for i, j in enumerate(tableau.basis) if form.columns[j].stands_for(name)]
    cells |= {(i, c.column) for i in basic for c in conditions}
    cost = words.linear([("", form.problem.objective.get(name, ZERO)), (words.delta, ONE)])
    lead = (
        f"Give {name} the coefficient {cost} in {words.labels.z}. "
        f"{cost_effect(words, optimum, name)}"
    )
    if conditions:
        lead += f" No {words.notation.entry} may turn {words.signs.improving}:"
    closing = (
        f"So the basis stays optimal while {between(words, 'the coefficient', own.cost_range)}, "
        f"and in that range {objective_by_delta(words, optimum.verdict.objective, own.value)}."
    )
    return _scene(
        words, optimum, cells, [lead, *condition_lines(words, tableau, conditions), closing]
    )
