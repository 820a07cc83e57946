"""One change at the optimum: the condition on δ, and the way on from the old basis."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from tutor.analysis import changes
from tutor.analysis.changes import WarmStart, conditions_on, warm_start, without_redundant
from tutor.analysis.optimum import Optimum
from tutor.analysis.ranges import allowed, shifted
from tutor.document.blocks import Block
from tutor.document.numerals import Numerals
from tutor.document.statement import constraint_text
from tutor.engine.numbers import ONE, ZERO, Q
from tutor.engine.problem import Constraint, Problem, evaluate
from tutor.engine.rewrites import FreshNames
from tutor.notation.marks import Marks
from tutor.notation.registry import presenter
from tutor.notation.wording import Wording
from tutor.readers.read import read_text
from tutor.steps.scene import Scene
from tutor.support.errors import InputError
from tutor.topics.conditions import between, condition_lines, objective_by_delta
from tutor.topics.topic import Page, RequestError, Topic, TopicContext
from tutor.topics.warm_start import continuation

_show = Numerals().exact


@dataclass(frozen=True)
class _Change:
    """One number of the problem moves from `old` to the requested value."""

    subject: str
    noun: str
    old: Q
    apply: Callable[[Problem, Q], Problem]
    keeps_redundancy: bool
    in_basic_column: bool = False


def cost(context: TopicContext) -> Topic:
    problem = context.lesson.problem
    name = problem.variables[context.variable()].name
    old = problem.objective.get(name, ZERO)
    return _moved(
        context,
        _Change(
            f"the objective coefficient of {name}",
            "the coefficient",
            old,
            lambda p, v: changes.with_cost(p, name, v),
            True,
        ),
    )


def rhs(context: TopicContext) -> Topic:
    row = context.lesson.problem.constraints[context.constraint()]
    independent = row.name not in context.optimum().dependent
    return _moved(
        context,
        _Change(
            f"the right-hand side of {row.name}",
            "RHS",
            row.rhs,
            lambda p, v: changes.with_rhs(p, row.name, v),
            independent,
        ),
    )


def coefficient(context: TopicContext) -> Topic:
    problem, optimum = context.lesson.problem, context.optimum()
    row, name = (
        problem.constraints[context.constraint()],
        problem.variables[context.variable()].name,
    )
    basic = any(optimum.form.columns[j].stands_for(name) for j in optimum.tableau.basis)
    return _moved(
        context,
        _Change(
            f"the coefficient of {name} in {row.name}",
            "the coefficient",
            row.terms.get(name, ZERO),
            lambda p, v: changes.with_coefficient(p, row.name, name, v),
            row.name not in optimum.dependent,
            basic,
        ),
    )


def new_variable(context: TopicContext) -> Topic:
    problem, optimum, name = context.lesson.problem, context.optimum(), context.request.variable
    taken = {*context.run.form.names, *(v.name for v in problem.variables), problem.objective_name}
    if not name or name in taken:
        raise RequestError(
            "variable",
            "the new variable needs a name of its own",
            "choose one that is not in the tableau",
        )
    if len(context.request.column) != len(problem.constraints):
        fix = "give the new variable's coefficient in each constraint, in order"
        raise RequestError("column", f"the column needs {len(problem.constraints)} numbers", fix)
    entries = [context.number("column", text) for text in context.request.column]
    column = {c.name: a for c, a in zip(problem.constraints, entries, strict=True) if a}
    subject = (
        f"the objective coefficient of a new {name} with the column "
        f"({', '.join(map(_show, entries))})"
    )
    return _moved(
        context,
        _Change(
            subject,
            "",
            ZERO,
            lambda p, v: changes.with_variable(p, name, column, v),
            optimum.dependent.isdisjoint(column),
        ),
    )


def new_constraint(context: TopicContext) -> Topic:
    optimum, problem = context.optimum(), context.lesson.problem
    row = _read_row(context)
    side = evaluate(row.terms, optimum.verdict.values)
    start = warm_start(optimum, changes.with_constraint(without_redundant(optimum, problem), row))

    def test(words: Wording) -> list[Block]:
        met = (
            "it is met, and that point stays optimal"
            if row.admits(optimum.verdict.values)
            else "it is broken"
        )
        text = (
            f"At the old optimum the left side of the new constraint is {words.number(side)}, so "
            f"{met}."
        )
        return [
            text
            + (
                " An equation has no slack to join the basis."
                if row.relation == "="
                else " Its slack joins the basis."
            )
        ]

    title = f"What if we add {constraint_text(problem, row, Numerals())}?"
    return _topic(context, title, test, changes.with_constraint(problem, row), start)


def _read_row(context: TopicContext) -> Constraint:
    text, problem = context.request.row or "", context.lesson.problem
    example = f"write one constraint, such as {problem.variables[0].name} <= 1"
    try:
        read = read_text(f"min 0\n{text if ':' in text else f'new: {text}'}").problem
    except InputError as error:
        raise RequestError("row", error.cause, error.fix if text.strip() else example) from None
    if len(read.constraints) != 1:
        raise RequestError("row", "this is not one constraint", example)
    (row,) = read.constraints
    for name in row.terms:
        context.index("row", name, [v.name for v in problem.variables])
    return replace(row, name=FreshNames(e.name for e in context.run.form.equations).fresh(row.name))


def _moved(context: TopicContext, change: _Change) -> Topic:
    optimum, problem = context.optimum(), context.lesson.problem
    value = context.number("value", context.request.value)
    base = without_redundant(optimum, problem) if change.keeps_redundancy else problem
    start = warm_start(optimum, change.apply(base, value))
    linear = not change.in_basic_column and (change.keeps_redundancy or not optimum.dependent)
    conditions, slope = (
        conditions_on(optimum, partial(change.apply, base), change.old) if linear else ([], ZERO)
    )

    def test(words: Wording) -> list[Block]:
        if change.in_basic_column:
            return [
                "That variable is basic, so B itself changes, and with it the whole tableau. We "
                "work it out afresh."
            ]
        if not linear:
            return ["The change upsets equations that depended on each other."]
        own, interval = words.about(start.form), allowed(conditions)
        lead = f"Write {change.subject} as {own.linear([('', change.old), ('δ', ONE)])}."
        restated = (
            f", that is, {between(own, change.noun, shifted(interval, change.old))}"
            if change.old and conditions
            else ""
        )
        effect = objective_by_delta(own, optimum.verdict.objective, problem.sign * slope)
        return [
            f"{lead} To keep the basis we need:" if conditions else lead,
            *condition_lines(own, optimum.tableau, conditions),
            f"So the basis holds while {between(own, 'δ', interval)}{restated}, and there "
            f"{effect}. Here δ = {own.number(value - change.old)}.",
        ]

    return _topic(
        context,
        f"What if {change.subject} is {_show(value)}?",
        test,
        change.apply(problem, value),
        start,
    )


def _topic(
    context: TopicContext,
    title: str,
    test: Callable[[Wording], list[Block]],
    whole: Problem,
    start: WarmStart,
) -> Topic:
    optimum: Optimum = context.optimum()

    def first(words: Wording) -> Scene:
        words = words.in_full().about(optimum.form)
        board = presenter(words).grid(
            optimum.tableau, Marks(), f"The old optimal {words.notation.tableau_word}"
        )
        return Scene(board, None, test(words))

    run, pages = continuation(context, whole, start)
    return Topic(title, [Page("the change", first), *pages], run)
