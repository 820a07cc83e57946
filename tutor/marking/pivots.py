"""Whether the way from one tableau to the next is legal, by the learner's numbers or the true."""

from collections.abc import Iterator
from dataclasses import replace

from tutor.diagnosis.choices import judge_claim, judge_column, judge_row
from tutor.diagnosis.mistakes import Judgement, wrong
from tutor.engine.legality import drive_out_fault
from tutor.engine.numbers import ZERO, exact_text
from tutor.engine.row_update import RHS
from tutor.engine.tableau import Tableau
from tutor.marking.report import Mistake
from tutor.marking.stage import CheckedTableau
from tutor.marking.step import Transition
from tutor.notation.wording import Wording
from tutor.readers.text.written_number import is_rounded_from


def in_play(words: Wording, stage: CheckedTableau, tableau: Tableau) -> Tableau:
    """`tableau` with no pull from the artificials that may no longer enter."""
    kept = stage.sheet.variables if tableau.phase == 1 else ()
    costs = (
        ZERO if words.form.is_artificial(j) and j not in kept else cost
        for j, cost in enumerate(tableau.cost_row[:-1])
    )
    return replace(tableau, cost_row=(*costs, tableau.cost_row[-1]))


def needed_artificials(words: Wording, tableau: Tableau) -> list[int]:
    """The rows of the artificials that are still above 0."""
    rows = enumerate(zip(tableau.basis, tableau.rows, strict=True))
    return [i for i, (j, row) in rows if words.form.is_artificial(j) and row[-1] > 0]


def _versions(stage: CheckedTableau, phase: int) -> list[Tableau]:
    return [tableaux[phase] for tableaux in (stage.own, stage.true) if phase in tableaux]


def _is_feasible(tableau: Tableau) -> bool:
    return all(row[-1] >= 0 for row in tableau.rows)


def check_way(step: Transition) -> None:
    before, stage = step.before, step.stage
    mistakes: list[Mistake | None] = []
    if before and step.pivot and not stage.choices:
        mistakes.append(judge_pivot(step.words, before, *step.pivot, stage))
    elif before and step.has_moved and not step.pivot:
        mistakes.append(_judge_leap(step, before))
    if stage.phases == (2,) and (not before or 1 in before.phases):
        mistakes.append(_early_phase_two(step))
    stage.choices += filter(None, mistakes)


def judge_pivot(
    words: Wording, stage: CheckedTableau, r: int, column: int, after: CheckedTableau
) -> Mistake | None:
    own = stage.own[2]
    if not _is_feasible(own) and own.rows[r][column]:
        after.notes.append(
            f"A choice of pivot is not judged where your {words.notation.tableau_word} has a "
            "negative value, because the ratio test needs a feasible one."
        )
        return None
    # A pivot that follows the end of phase 1 belongs to phase 2, if that has been written down.
    is_over = any(not needed_artificials(words, t) for t in _versions(stage, 2))
    phase = 2 if is_over and 2 in after.phases else min(stage.phases)
    tableaux = _versions(stage, phase)
    if phase == 2 and 1 in stage.phases:
        tableaux += [t for t in _versions(stage, 1) if column in t.improving()]
    faults = [
        _fault(words.in_phase(t.phase), in_play(words, stage, t), r, column)
        for t in tableaux
        if t is tableaux[0] or _is_feasible(t)
    ]
    if None in faults or not faults[0]:
        return _wrong_ratio(words, stage, column)
    judgement, pair = faults[0]
    if judgement.kind == "past-optimum" and any(
        map(words.form.is_artificial, stage.sheet.variables)
    ):
        aside = " Artificial columns do not count in phase 2." * (phase == 2)
        judgement = replace(judgement, message=judgement.message + aside)
    return stage.mistake(words, stage.sheet.rows[r], column, pair, judgement)


def _fault(
    words: Wording, tableau: Tableau, r: int, column: int
) -> tuple[Judgement, tuple[str, str]] | None:
    """What is wrong with a pivot, with the variable chosen and one that could have been."""
    form, row, entering = words.form, tableau.rows[r], words.name(column)
    better = "".join(
        words.name(j) for j in sorted(tableau.improving(), key=tableau.cost_row.__getitem__)[:1]
    )
    if form.is_artificial(column) and tableau.phase == 2:
        message = f"{entering} is artificial, so it must stay at 0 in phase 2 and may not enter."
        return wrong("not-improving", message), (entering, better)
    # In phase 1 an artificial may also come back in place of one that is at 0.
    if drive_out_fault(form, tableau, r, column) in (None, "artificial-column"):
        return None
    if (judgement := judge_column(words, tableau, column, None)).kind:
        return judgement, (entering, better)
    leaving = words.name(tableau.basis[r])
    if not _is_feasible(tableau):
        tableau = replace(tableau, rows=tuple((*row[:-1], abs(row[-1])) for row in tableau.rows))
        return judge_row(words, tableau, column, r, None), (leaving, "")
    if (judgement := judge_row(words, tableau, column, r, None)).kind:
        least = "".join(words.name(tableau.basis[i]) for i in tableau.min_ratio_rows(column)[:1])
        return judgement, (leaving, least)
    for j in _rising_artificials(words, tableau, column) if row[-1] else ():
        message = (
            f"This pivot makes the artificial {words.name(j)} positive, and in phase 2 it must "
            f"stay at 0. Let {words.name(j)} leave instead."
        )
        return wrong("zero-ratio-skipped", message), (leaving, words.name(j))
    return None


def _rising_artificials(words: Wording, tableau: Tableau, column: int) -> Iterator[int]:
    for j, row in zip(tableau.basis, tableau.rows, strict=True):
        if tableau.phase == 2 and words.form.is_artificial(j) and row[column] < 0 == row[-1]:
            yield j


def _wrong_ratio(words: Wording, stage: CheckedTableau, column: int) -> Mistake | None:
    """A slip in the θ column, which did not lead to a wrong pivot."""
    ratios = [tableau.ratios(column) for tableau in _versions(stage, 2)]
    for i, line in enumerate(stage.sheet.rows):
        typed, exact = line.ratio, ratios[0][i]
        right = [ratio[i] for ratio in ratios]
        if not typed or exact is None or stage.is_rounded or typed.value in right:
            continue
        if not any(ratio is not None and is_rounded_from(typed, ratio) for ratio in right):
            row = stage.own[2].rows[i]
            is_inverted = typed.value * exact == 1
            message = (
                f"You have {words.number(typed.value)}, but the ratio for {words.name(column)} is "
                f"{words.number(row[-1])} ÷ {words.numerals.divisor(row[column])} = "
                f"{words.number(exact)}." + " The value goes on top." * is_inverted
            )
            judgement = wrong("ratio-upside-down" if is_inverted else "arithmetic", message)
            pair = exact_text(typed.value), exact_text(exact)
            return stage.mistake(words, line, "θ", pair, judgement)
    return None


def _judge_leap(step: Transition, before: CheckedTableau) -> Mistake | None:
    """Over several pivots, all that can be seen is whether they kept feasible and lost nothing."""
    words, stage = step.words, step.stage
    board = words.notation.tableau_word
    stage.notes.append(
        f"{board.capitalize()} {stage.number} is more than one pivot on from the one before. Its "
        "numbers were checked, but not the pivots in between."
    )
    phase = min(before.phases)
    pairs = [(t, step.carried(t)) for t in _versions(before, phase)]
    ways = [(old, new) for old, new in pairs if new]
    if not ways or not all(_is_feasible(old) for old, _ in ways):
        return None
    if any(_is_feasible(new) and new.cost <= old.cost for old, new in ways):
        return None
    old, new = ways[0]
    unseen = f"A pivot since {board} {before.number} was illegal, but the work does not show which."
    for line, j, row in zip(stage.sheet.rows, new.basis, new.rows, strict=True):
        if row[-1] < 0:
            message = f"This basis gives {words.name(j)} = {words.number(row[-1])}. {unseen}"
            pair = exact_text(row[-1]), ""
            return stage.mistake(words, line, RHS, pair, wrong("not-least-ratio", message))
    words = words.in_phase(phase)
    was, now = words.signs.objective(old), words.signs.objective(new)
    message = (
        f"This basis takes {words.goal} from {words.number(was)} to {words.number(now)}. {unseen}"
    )
    line = stage.sheet.objectives[0]
    return stage.mistake(words, line, RHS, (exact_text(now), ""), wrong("not-improving", message))


def _early_phase_two(step: Transition) -> Mistake | None:
    words, stage = step.words.in_phase(1), step.stage
    needed = [needed_artificials(words, tableau) for tableau in _versions(stage, 2)]
    if not all(needed) or stage.choices:
        return None
    r, tableau = needed[0][0], stage.own[1]
    name, value = words.name(stage.basis[r]), tableau.rows[r][-1]
    message = f"Phase 2 needs every artificial at 0, but {name} is {words.number(value)}."
    if not step.before:
        judgement = wrong(
            "first-tableau", f"{message} Start with phase 1, which minimises their sum."
        )
    elif judge_claim(words, in_play(words, stage, tableau), "infeasible").accepted:
        judgement = wrong(
            "wrong-verdict", f"{message} Phase 1 can go no further, which means infeasible."
        )
    else:
        judgement = wrong("stopped-early", f"{message} Phase 1 is not over.")
    return stage.mistake(words, stage.sheet.rows[r], RHS, (exact_text(value), "0"), judgement)
