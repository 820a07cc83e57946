"""Following the work from tableau to tableau, taking each in the sense that fits it best."""

from collections.abc import Iterator, Mapping

from tutor.diagnosis.mistakes import wrong
from tutor.engine.numbers import ZERO
from tutor.engine.standard_form import StandardForm
from tutor.engine.tableau import Tableau
from tutor.marking.bases import Basis, labelled_basis, moved, neighbours, unit_basis
from tutor.marking.objective import check_objectives, phases_of, priced_out, raw_costs
from tutor.marking.pivots import check_way, judge_pivot, needed_artificials
from tutor.marking.stage import CheckedTableau
from tutor.marking.step import Transition, check_rows, check_z_columns
from tutor.notation.wording import Wording
from tutor.readers.tableaux.grouping import wrong_height
from tutor.readers.tableaux.parsed import IndexedTableau
from tutor.readers.tableaux.words import stem
from tutor.support.errors import InputError

MOST_MISTAKES = 20
_MOST_CELLS_TO_GUESS = 150
_LABEL_WEIGHT = 3
"""How many wrong cells it takes to overrule what an objective row's label suggests."""


class ReferenceTableaux:
    """The true tableaux of the learner's standard form."""

    def __init__(self, form: StandardForm) -> None:
        columns = range(len(form.columns))
        rows = tuple((*(e.terms.get(j, ZERO) for j in columns), e.rhs) for e in form.equations)
        self._start = Tableau(rows, raw_costs(form, 2), (-1,) * len(rows))
        self._width = form.real_width
        self._known: dict[Basis, Tableau | None] = {}

    def of(self, basis: Basis, form: StandardForm) -> Mapping[int, Tableau]:
        if basis not in self._known:
            self._known[basis] = moved(self._start, basis, self._width)
        if (tableau := self._known[basis]) is None:
            return {}
        rows = tableau.rows
        return {
            phase: priced_out(Tableau(rows, (), basis, phase), raw_costs(form, phase))
            for phase in phases_of(form)
        }


def follow(
    words: Wording, truth: ReferenceTableaux, sheets: Mapping[int, IndexedTableau], start: Basis
) -> Iterator[CheckedTableau]:
    """`sheets` are by their number in the work, and `start` is the basis of the first."""
    stage, count, last = None, 0, max(sheets)
    for number, sheet in sheets.items():
        bases = _bases(sheet, stage) if stage else iter([start])
        stage = _best(words, truth, stage, number, sheet, bases)
        if number == last:
            _check_marked_pivot(words, stage)
        yield stage
        if (count := count + len(stage.mistakes)) >= MOST_MISTAKES:
            return


def _best(
    words: Wording,
    truth: ReferenceTableaux,
    before: CheckedTableau | None,
    number: int,
    sheet: IndexedTableau,
    bases: Iterator[Basis],
) -> CheckedTableau:
    readings: list[tuple[tuple[int, ...], CheckedTableau]] = []
    labelled = labelled_basis(sheet)
    for basis in dict.fromkeys(bases):
        for phases, doubt in _phases(words, before, sheet):
            stage = CheckedTableau(number, sheet, basis, phases, truth.of(basis, words.form))
            stage.is_rounded = bool(before and before.is_rounded)
            step = Transition(words, before, stage)
            if not _can_be_followed(step):
                continue
            _check(step)
            if before and labelled not in (None, basis) and stage.wrong_cells:
                continue
            _check_labels(step)
            if not (stage.wrong_cells or stage.choices):
                return stage
            readings.append((_misfit(stage, doubt), stage))
    if not readings:
        raise _no_basis(words, sheet)
    misfit, best = min(readings, key=lambda reading: reading[0])
    if any(m[0] == misfit[0] and set(other.basis) != set(best.basis) for m, other in readings):
        best.notes.append(
            f"Tableau {number} is taken to have the basis {words.names(best.basis)}, but its "
            "numbers leave that in doubt. Label each row with its basic variable to settle it."
        )
    return best


def _misfit(stage: CheckedTableau, doubt: int) -> tuple[int, ...]:
    """Few slips make a reading likely. Without labels, so do slips with a known cause."""
    slips = len(stage.slips) or int(stage.wrong_cells > 0)
    is_guessed = labelled_basis(stage.sheet) is None
    unexplained = is_guessed * sum(slip.kind == "arithmetic" for slip in stage.slips)
    return slips, unexplained, stage.wrong_cells + doubt, len(stage.choices)


def _check(step: Transition) -> None:
    check_objectives(step, check_rows(step))
    check_z_columns(step)
    check_way(step)


def _can_be_followed(step: Transition) -> bool:
    if step.stage.true:
        return True
    if step.before and step.pivot and len(step.stage.basis) == len(step.before.basis):
        return True
    return any(map(step.carried, step.sources(2)))


def _bases(sheet: IndexedTableau, before: CheckedTableau) -> Iterator[Basis]:
    """What the labels say, what the unit columns say, and without labels any single pivot."""
    labelled = labelled_basis(sheet)
    if labelled is not None:
        yield labelled
    if sheet.is_dictionary:
        return
    units = unit_basis(sheet, before.basis)
    if units and units != labelled and (labelled is None or set(units) != set(before.basis)):
        yield units
    is_small = len(sheet.rows) * len(sheet.variables) <= _MOST_CELLS_TO_GUESS
    if labelled is None and is_small and len(sheet.rows) == len(before.basis):
        yield from neighbours(before.own[2], sheet.variables)
        yield before.basis


def _phases(
    words: Wording, before: CheckedTableau | None, sheet: IndexedTableau
) -> list[tuple[tuple[int, ...], int]]:
    """The phases that the objective rows may belong to, each with how unlikely that is."""
    stems = [stem(row.label) for row in sheet.objectives]
    if len(stems) > len(phases_of(words.form)):
        raise InputError(
            f"this {words.notation.tableau_word} has {len(stems)} objective rows",
            "keep one, or two in phase 1, and leave a blank line between tableaux",
            sheet.objectives[-1].place,
        )
    is_auxiliary = [name in ("w", "r") for name in stems]
    if len(stems) == 2:
        orders = [(1, 2), (2, 1)][:: -1 if is_auxiliary[1] else 1]
        return [(orders[0], 0), (orders[1], _LABEL_WEIGHT * any(is_auxiliary))]
    if not words.form.has_artificials or (before and 1 not in before.phases):
        return [((2,), 0)]
    if before and stems[0] != stem(before.objective(1).label):
        return [((2,), 0), ((1,), _LABEL_WEIGHT)]
    if before and not is_auxiliary[0] and not needed_artificials(words, before.own[1]):
        return [((2,), 0), ((1,), 0)]
    return [((1,), 0), ((2,), _LABEL_WEIGHT * is_auxiliary[0])]


def _check_labels(step: Transition) -> None:
    """A label that names one variable while the numbers make another basic."""
    words, before, stage = step.words, step.before, step.stage
    if before and _wrong_labels(before):
        return
    for r in _wrong_labels(stage)[:1]:
        line, name = stage.sheet.rows[r], words.name(stage.basis[r])
        message = (
            f"The numbers make {name} the basic variable of this row, so its label should be "
            f"{name}, not {line.label}."
        )
        judgement = wrong("wrong-label", message)
        stage.slips.append(stage.mistake(words, line, "Basis", (line.label, name), judgement))


def _wrong_labels(stage: CheckedTableau) -> list[int]:
    named = [line.basic for line in stage.sheet.rows]
    return [] if None in named else [r for r, j in enumerate(stage.basis) if named[r] != j]


def _check_marked_pivot(words: Wording, last: CheckedTableau) -> None:
    """The pivot marked in the last tableau is a choice, though nothing follows it."""
    marks = [(r, j) for r, line in enumerate(last.sheet.rows) for j in line.marked if j >= 0]
    if len(marks) == 1 and marks[0][1] not in last.basis:
        last.slips += filter(None, [judge_pivot(words, last, *marks[0], last)])


def _no_basis(words: Wording, sheet: IndexedTableau) -> InputError:
    board, height = words.notation.tableau_word, len(words.form.equations)
    if len(sheet.rows) != height:
        return wrong_height(sheet.place, len(sheet.rows), height)
    return InputError(
        f"the basis of this {board} cannot be worked out from its labels and numbers",
        f"label each {words.notation.row_word} with its own basic variable",
        sheet.place,
    )
