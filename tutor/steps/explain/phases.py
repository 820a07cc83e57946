"""The first tableau of each phase, and the tidying between them."""

from tutor.document.blocks import Block
from tutor.engine.events import DriveOut, PhaseOneEnded, RowDropped
from tutor.engine.tableau import Tableau
from tutor.notation.registry import presenter
from tutor.notation.wording import Wording
from tutor.steps.explain import dual
from tutor.support.english import by_number


def first_tableau(words: Wording, tableau: Tableau) -> list[Block]:
    blocks = [_first_solution(words, tableau), *presenter(words).first_tableau(tableau)]
    return [*blocks, dual.start(words, tableau)] if tableau.infeasible_rows() else blocks


def phase_two(words: Wording, tableau: Tableau) -> list[Block]:
    aim = "minimise" if words.signs.tableau_sense > 0 else "maximise"
    return [
        f"Phase 2 drops the artificials and brings back the real objective: {aim} "
        f"{words.tableau_symbol}. It starts where phase 1 ended, at {words.point(tableau)}, where "
        f"{words.goal} is {words.amount(words.signs.objective(tableau))}.",
        *presenter(words).new_objective(tableau),
    ]


def feasible(words: Wording, tableau: Tableau, event: PhaseOneEnded) -> list[Block]:
    blocks: list[Block] = [
        f"{words.labels.w} is 0, and a sum of nonnegative variables can go no lower, so phase 1 "
        f"is over. Every artificial is 0, which makes {words.point(tableau)} feasible for the "
        "real problem."
    ]
    if event.left:
        blocks.append(
            f"But {words.names(event.left)} {by_number(event.left, 'is', 'are')} still basic, at "
            f"0. In phase 2 a basic artificial could turn positive again, so none may stay."
        )
    return blocks


def drive_out(words: Wording, tableau: Tableau, event: DriveOut) -> list[Block]:
    leaving, entering = words.name(event.leaving), words.name(event.entering)
    return [
        f"The artificial {leaving} is basic at 0. Any real variable with a nonzero "
        f"{words.notation.cell_word} in its {words.notation.row_word} can take its place. "
        f"{entering} has {words.number(words.signs.cell(tableau, event.row, event.entering))} "
        f"there, so {entering} enters and {leaving} leaves.",
        f"No ratio test is needed, and the pivot may have either sign: {leaving} = 0 makes θ = 0, "
        "so no variable changes its value.",
    ]


def row_dropped(words: Wording, event: RowDropped) -> list[Block]:
    name, artificial = words.form.equations[event.equation].name, words.name(event.artificial)
    combination = words.linear((f"({row})", y) for row, y in event.combination.items())
    reason = (
        f"Constraint {name} says nothing that the others do not: ({name}) = {combination}."
        if event.combination
        else f"Constraint {name} holds for any values of the variables."
    )
    return [
        f"No real variable appears in the {artificial} {words.notation.row_word}, so none can "
        f"take the place of {artificial}. Without the artificials it reads 0 = 0.",
        f"{reason} It is redundant, and the {words.notation.row_word} is dropped.",
    ]


def _first_solution(words: Wording, tableau: Tableau) -> str:
    objective = f"{words.goal} is {words.amount(words.signs.objective(tableau))}"
    if not tableau.basis:
        return f"With no constraints there is no basis: every variable is 0, and {objective}."
    values = {words.name(j): row[-1] for j, row in zip(tableau.basis, tableau.rows, strict=True)}
    own = [j for j in tableau.basis if words.form.columns[j].role == "decision"]
    opening = f"The first basis is {words.names(tableau.basis)}."
    if words.form.start_is_given:
        opening = f"We start from the basis {words.names(tableau.basis)}."
    elif own:
        opening += (
            f" {words.names(own)} {by_number(own, 'appears', 'each appear')} in one constraint "
            "only, with coefficient 1, and so can serve as a slack would."
        )
    nonbasic = tableau.nonbasic()
    zeros = f"With the nonbasic {words.names(nonbasic)} at 0, we" if nonbasic else "We"
    return f"{opening} {zeros} get {words.assignments(values)}, and {objective}."
