"""The KKT conditions at a tableau, and the test of a proposed point."""

from tutor.analysis.duality import (
    Duality,
    KKTConditions,
    complementary_dual,
    conditions,
    dual_of,
    dual_solution,
    sign_of,
    slackness_system,
)
from tutor.document.blocks import Block, Bullets, Lines, TitledLines
from tutor.document.statement import RELATIONS, limits
from tutor.engine.events import Optimal
from tutor.engine.problem import Problem, Terms, evaluate
from tutor.lesson.presentation import stated
from tutor.notation.marks import Marks
from tutor.notation.registry import presenter
from tutor.notation.wording import Wording
from tutor.steps.explain.endings import answer
from tutor.steps.pictures.region import point_picture
from tutor.steps.scene import Scene
from tutor.support.english import by_number, counted, listing
from tutor.topics.duality import bound_rows
from tutor.topics.topic import Page, RequestError, Topic, TopicContext
from tutor.topics.traces import new_basis

_MOST_LINES = 100
_TIGHT = "A constraint is tight if its two sides are equal."
_MEANING = (
    f"The Karush–Kuhn–Tucker (KKT) conditions test a point and a set of prices together. {_TIGHT}"
)


def at_this_tableau(context: TopicContext) -> Topic:
    form, tableau = context.run.form, context.tableau
    is_optimal = tableau is context.run.tableau and isinstance(context.run.verdict, Optimal)
    optimum = context.optimum() if is_optimal else None
    if optimum:
        form, tableau = optimum.form, optimum.tableau
    duality = dual_of(form.problem)
    found = conditions(duality, form.point(tableau.values()), dual_solution(duality, form, tableau))

    def show(words: Wording) -> Scene:
        words = words.in_full().about(form).at(tableau)
        prices = words.vector(found.prices) if found.prices else "empty"
        rows = listing((row.name for row in duality.primal.constraints), words.most)
        lead = (
            f"The basis {words.names(tableau.basis)} gives the dual solution {prices}, with a "
            f"price for {rows}. It is chosen so that each basic variable's column, times the "
            f"prices, equals its coefficient in {words.labels.z}."
            if tableau.basis
            else f"The dual solution is {prices}."
            if found.prices
            else "With no constraints there are no prices."
        )
        if any(map(form.is_artificial, tableau.basis)):
            lead += " That coefficient is taken as 0 for an artificial."
        if dropped := [form.equations[i].name for i in tableau.dropped]:
            lead += f" The price is taken as 0 for the redundant {listing(dropped, words.most)}."
        if len(duality.primal.constraints) > len(form.problem.constraints):
            lead += (
                " For a variable at one of those bounds, the bound's price takes the place of "
                "its reduced cost."
            )
        opening = new_basis(words, optimum) if optimum else []
        return Scene(
            presenter(words).grid(tableau, Marks(), words.notation.tableau_word.capitalize()),
            None,
            [
                *opening,
                _MEANING,
                *bound_rows(duality, form.problem),
                lead,
                *_checklist(words, duality, found),
            ],
        )

    return Topic("The KKT conditions", [Page("KKT", show)])


def _broken(words: Wording, problem: Problem, point: Terms) -> str:
    rows, variables = problem.violations(point)
    parts = [
        f"row {c.name} would need {words.number(evaluate(c.terms, point))} "
        f"{RELATIONS[c.relation]} {words.number(c.rhs)}"
        for c in rows
    ]
    parts += [
        f"{v.name} = {words.number(point[v.name])} breaks {limits(v, words.numerals)}"
        for v in variables
    ]
    return listing(parts, max(words.most // 2, 2))


def _checklist(words: Wording, duality: Duality, found: KKTConditions) -> list[Block]:
    def line(title: str, failure: str, success: str) -> str:
        return f"✗ {title}: {failure}." if failure else f"✓ {title}: {success}."

    gaps = listing(
        (f"{words.number(r)} for {x}" for x, r in found.reduced_costs.items()), words.most
    )
    loose = listing(found.slackness_faults, words.most)
    items = [
        line(
            "Primal feasibility",
            _broken(words, duality.primal, found.point),
            words.vector(found.point),
        ),
        line(
            "Dual feasibility",
            _broken(words, duality.dual, found.prices),
            "the prices meet every dual constraint",
        ),
        line(
            "Stationarity",
            "",
            f"each variable's coefficient in {words.labels.z} is its column times the prices, "
            f"plus a reduced cost in {words.labels.z} of {gaps}",
        ),
        line(
            "Complementary slackness",
            loose
            and (
                "each constraint must be tight or have the price 0, and each variable must be 0 "
                f"or have a tight dual constraint, but this fails for {loose}"
            ),
            "each constraint is tight or has the price 0, and each variable is 0 or has a tight "
            "dual constraint",
        ),
    ]
    if found.primal_faults or found.dual_faults or found.slackness_faults:
        return [Bullets(items), "So these prices do not prove this point optimal."]
    return [
        Bullets(items),
        "All four hold, so the point and the prices are both optimal, with the value "
        f"{words.number(duality.primal.value(found.point))}.",
    ]


def proposed_point(context: TopicContext) -> Topic:
    problem, run = context.lesson.problem, context.run
    names = [v.name for v in problem.variables]
    if len(context.request.point) != len(names):
        cause = f"a point here has {counted(len(names), 'number')}"
        raise RequestError("point", cause, f"give one for {listing(names)}, in that order")
    point = {
        name: context.number("point", text)
        for name, text in zip(names, context.request.point, strict=True)
    }
    duality = dual_of(problem)
    feasible = problem.is_feasible(point)
    prices = complementary_dual(duality, point) if feasible else None

    def show(words: Wording) -> Scene:
        words = words.in_phase(2)
        picture = point_picture(run, words, point)
        if not feasible:
            text = (
                f"{words.vector(point)} is not feasible, so it is not optimal: "
                f"{_broken(words, problem, point)}."
            )
            return Scene(
                TitledLines("Problem", stated(context.lesson, words)), None, [text], picture
            )
        value = words.number(problem.value(point))
        lead = (
            f"{words.vector(point)} is feasible, with {words.labels.z} = {value}. {_TIGHT} The "
            "point is optimal if and only if the constraints can be given prices that meet all "
            "of these:"
        )
        if prices is None:
            end = f"No prices do, so the point is not optimal. {answer(words, run)}"
        else:
            fit = (
                f"The {by_number(prices, 'price', 'prices')} {words.vector(prices)} "
                f"{by_number(prices, 'does', 'do')}"
                if prices
                else "They hold"
            )
            end = (
                f"{fit}, and the dual's value is also {value}. So the point is optimal, and no "
                "pivot was needed."
            )
        return Scene(
            None,
            None,
            [*bound_rows(duality, problem), lead, _demands(words, duality, point), end],
            picture,
        )

    return Topic("A proposed point", [Page("complementary slackness", show)])


def _demands(words: Wording, duality: Duality, point: Terms) -> Lines:
    system = slackness_system(duality, point)
    signed = {v.name for v in duality.primal.variables if sign_of(v)}

    def reason(name: str) -> str:
        return (
            "has neither the bound ≥ 0 nor the bound ≤ 0"
            if name not in signed
            else "is not 0"
            if point[name]
            else "is 0"
        )

    lines = [
        (f"{u.name} = 0", f"as {row.name} is not tight")
        if u.lower == u.upper == 0
        else (
            limits(u, words.numerals),
            f"as {row.name} is {'an equation' if row.relation == '=' else 'tight'}",
        )
        for row, u in zip(duality.primal.constraints, system.variables, strict=True)
    ]
    lines += [
        (
            f"{words.linear(row.terms.items())} {RELATIONS[row.relation]} {words.number(row.rhs)}",
            f"as {row.name} {reason(row.name)}",
        )
        for row in system.constraints
    ]
    return Lines(lines if len(lines) <= _MOST_LINES else [*lines[:_MOST_LINES], ("…", "")])
