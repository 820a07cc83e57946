"""Any choice of basic columns, and the list of them all."""

from math import comb

from tutor.analysis.bases import (
    BasicSolution,
    all_bases,
    basic_solution,
    is_consistent,
    neighbours,
    stays_feasible,
)
from tutor.document.blocks import Block, Bullets, Table, TitledLines
from tutor.engine.standard_form import StandardForm
from tutor.engine.tableau import Tableau
from tutor.lesson.layout import spelled
from tutor.notation.marks import Marks
from tutor.notation.registry import presenter
from tutor.notation.wording import Wording
from tutor.steps.explain.dual import negatives
from tutor.steps.explain.setup import in_standard_form
from tutor.steps.pictures.region import point_picture
from tutor.steps.scene import Scene
from tutor.support.english import by_number, counted, cut_short, listing
from tutor.topics.topic import Page, RequestError, Topic, TopicContext

MOST_LISTED = 500


def describe(words: Wording, solution: BasicSolution) -> str:
    tableau = solution.tableau
    if tableau is None:
        assert solution.dependent is not None
        return (
            f"Singular: the column of {words.name(solution.dependent)} is zero or a combination "
            "of the others, so the equations do not fix these variables. This is no basis."
        )
    values = words.vector(dict(zip(words.form.names, tableau.values(), strict=False)))
    if negative := [tableau.basis[i] for i in tableau.infeasible_rows()]:
        return (
            f"Infeasible: {values}, and {words.names(negative)} "
            f"{by_number(negative, 'is', 'are')} negative."
        )
    worth = f"{words.goal} is {words.amount(words.signs.objective(tableau))}"
    if zeros := tableau.degenerate():
        return (
            f"Feasible and degenerate: {values}, with {words.names(zeros)} basic at 0. Here "
            f"{worth}."
        )
    return f"Feasible: {values}. Here {worth}."


def one_basis(context: TopicContext) -> Topic:
    form, run = context.run.form.without_artificials(), context.run
    basis = [
        context.index("basis", spelled(name, form.names), form.names)
        for name in context.request.basis
    ]
    if len(set(basis)) != len(form.equations) or len(basis) != len(form.equations):
        cause = f"a basis here has {counted(len(form.equations), 'different variable')}"
        raise RequestError("basis", cause, "give one for each row")
    solution = basic_solution(form, basis)
    tableau = solution.tableau
    swaps = neighbours(tableau) if tableau else []
    feasible = [swap for swap in swaps if tableau and stays_feasible(tableau, *swap)]

    title = f"The {'basis' if tableau else 'columns of'} {listing(form.names[j] for j in basis)}"

    def show(words: Wording) -> Scene:
        own = words.in_full().about(form)
        opening = (
            f"Set the other variables to 0, and solve the equations for {own.names(basis)}."
            if basis
            else "With no constraints the basis is empty."
        )
        blocks: list[Block] = [f"{opening} {describe(own, solution)}"]
        if tableau is None:
            return Scene(TitledLines("Standard form", in_standard_form(words)), None, blocks)
        blocks += _neighbours(own, tableau, len(swaps), feasible)
        picture = point_picture(run, own, form.point(tableau.values()))
        return Scene(
            presenter(own).grid(tableau, Marks(), "The chosen basis"), None, blocks, picture
        )

    return Topic(
        title,
        [Page("basic solution", show, show)],
    )


def _neighbours(
    words: Wording, tableau: Tableau, count: int, feasible: list[tuple[int, int]]
) -> list[Block]:
    lead = (
        f"Swapping one variable gives {counted(count, 'neighbouring basis', 'neighbouring bases')}"
    )
    swaps = (
        f"{words.name(j)} for {words.name(tableau.basis[i])}: {words.point(tableau.pivot(i, j))}"
        for i, j in feasible
    )
    items = cut_short(swaps, words.most)
    return (
        [f"{lead}, {len(feasible)} of them feasible:", Bullets(items)]
        if items
        else [f"{lead}, none feasible."]
    )


def every_basis(context: TopicContext) -> Topic:
    form = context.run.form.without_artificials()
    rows, columns = len(form.equations), len(form.columns)
    if (count := comb(columns, rows)) > MOST_LISTED:
        cause = (
            f"choosing {rows} columns of {columns} gives more than the {MOST_LISTED} bases that "
            "can be listed"
        )
        raise RequestError("kind", cause, "look at one basis at a time")
    solutions = list(all_bases(form))
    feasible = [s.tableau for s in solutions if s.tableau and not s.tableau.infeasible_rows()]
    points = {tuple(form.point(tableau.values()).values()) for tableau in feasible}

    def show(words: Wording) -> Scene:
        words = words.about(form)
        lead = (
            f"There {'is' if count == 1 else 'are'} {counted(count, 'way')} to choose {rows} of "
            f"the {counted(columns, 'column')}. A basis is feasible if none of its variables is "
            "negative, and degenerate if it is feasible with one of them at 0. A singular choice "
            f"is no basis. Feasible bases: {len(feasible)}, at {counted(len(points), 'point')}."
        )
        if not any(solution.tableau for solution in solutions):
            return Scene(None, None, [_no_basis(form)])
        if form.other_half:
            lead += (
                " A basis with the wrong half of a free variable is infeasible, even where its "
                "point is feasible."
            )
        header = (
            "Basis",
            "Kind",
            f"({', '.join(v.name for v in form.problem.variables)})",
            words.labels.z,
        )
        return Scene(
            None, None, [lead, Table(header, [_line(words, form, s) for s in solutions], "lllr")]
        )

    return Topic("Every basis", [Page("all bases", show)])


def _line(words: Wording, form: StandardForm, solution: BasicSolution) -> tuple[str, ...]:
    names, tableau = ", ".join(map(words.name, solution.basis)), solution.tableau
    if tableau is None:
        return names, solution.kind, "", ""
    point = ", ".join(map(words.number, form.point(tableau.values()).values()))
    negative = f": {negatives(words, tableau)}" if tableau.infeasible_rows() else ""
    return (
        names,
        solution.kind + negative,
        f"({point})",
        words.number(words.signs.objective(tableau)),
    )


def _no_basis(form: StandardForm) -> str:
    lead = (
        "The left sides of the equations depend on each other, so no choice of columns is a basis."
    )
    if is_consistent(form):
        return (
            f"{lead} At least one equation follows from the others. Remove such an equation to "
            "see the bases."
        )
    return f"{lead} The equations also contradict each other, so the problem is infeasible."
