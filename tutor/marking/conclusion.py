"""What the last tableau of correct work shows, or what should be done next."""

from dataclasses import replace

from tutor.diagnosis.choices import unbounded_columns
from tutor.marking.checked import CheckedTableau
from tutor.marking.pivots import positive_artificial_rows, without_barred_artificials
from tutor.notation.wording import Wording


def conclusion(words: Wording, last: CheckedTableau) -> tuple[bool, str]:
    """Return whether the last tableau settles the problem, and a sentence or two about it."""
    form, tableau_word = words.form, words.notation.tableau_word
    phase = (
        min(last.phases) if positive_artificial_rows(words, last.correct[2]) else max(last.phases)
    )
    words = words.in_phase(phase)
    # An artificial that has left need never come back.
    tableau = replace(
        without_barred_artificials(words, last, replace(last.correct[phase], phase=2)), phase=phase
    )
    if phase in last.unpriced:
        basics = words.names(j for j in last.basis if last.unpriced[phase].cost_row[j])
        return (
            False,
            f"Next, eliminate the basic {basics} from the objective {words.notation.row_word}.",
        )
    if phase == 1 and not tableau.cost:
        stay = words.names(filter(form.is_artificial, last.basis))
        first = f"take {stay} out of the basis and " if stay else ""
        return False, f"Phase 1 is over. Next, {first}bring back the real objective."
    if phase == 1 and not tableau.improving():
        return True, (
            f"The last {tableau_word} shows that the problem is infeasible: the sum of the "
            f"artificials cannot fall below {words.number(tableau.cost)}."
        )
    if not tableau.improving():
        point = form.point(tableau.values())
        value = words.amount(form.problem.value(point))
        best = words.labels.goal or f"the {form.problem.sense}imum"
        return (
            True,
            f"The last {tableau_word} is optimal: {best} is {value}, at {words.vector(point)}.",
        )
    artificial_rows = [
        row for j, row in zip(last.basis, tableau.rows, strict=True) if form.is_artificial(j)
    ]
    for j in unbounded_columns(tableau):
        if not any(row[j] for row in artificial_rows):
            name = words.name(j)
            return (
                True,
                f"The last {tableau_word} shows that the problem is unbounded: nothing limits "
                f"{name}.",
            )
    entering = words.names(tableau.improving(), "or")
    return False, f"The work is not finished. Next comes a pivot in which {entering} enters."
