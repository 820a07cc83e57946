"""Checking the constraint rows of a tableau against the tableau before it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from tutor.diagnosis.mistakes import wrong
from tutor.engine.numbers import ZERO, exact_text
from tutor.engine.row_update import RHS, RowRole, RowUpdate
from tutor.engine.tableau import Row, Tableau
from tutor.marking.bases import moved
from tutor.marking.compare import Reference, as_written, by_pivot, compare, signed
from tutor.marking.stage import CheckedTableau, swap
from tutor.notation.wording import Wording
from tutor.readers.tableaux.parsed import IndexedRow, IndexedTableau


@dataclass
class Transition:
    """The way from one tableau to the next."""

    words: Wording
    before: CheckedTableau | None
    stage: CheckedTableau
    pivot_row: Row | None = None
    """The new pivot row as the learner has it, once that has been checked."""

    @cached_property
    def pivot(self) -> tuple[int, int] | None:
        return swap(self.before, self.stage) if self.before else None

    @cached_property
    def has_moved(self) -> bool:
        return bool(self.before and set(self.stage.basis) - set(self.before.basis))

    def sources(self, phase: int) -> list[Tableau]:
        """What the learner may have worked from: their own numbers, or the true ones."""
        if not self.before:
            return []
        own, true = self.before.own[phase], self.before.true.get(phase)
        return [own, true] if true and true != own else [own]

    def updates(self, source: Tableau, old: Row, role: RowRole) -> Iterator[RowUpdate]:
        """A row's update with the right new pivot row, and with the learner's."""
        assert self.pivot
        r, entering = self.pivot
        if element := source.rows[r][entering]:
            right = tuple(a / element for a in source.rows[r])
            for pivot_row in dict.fromkeys((right, self.pivot_row or right)):
                yield RowUpdate(old, source.rows[r], pivot_row, entering, role)

    def carried(self, source: Tableau) -> Tableau | None:
        return moved(source, self.stage.basis, self.words.form.real_width)

    def plain(self, row: Row) -> Reference:
        """A row that no single pivot accounts for."""
        board = self.words.notation.tableau_word
        if not self.before:
            return Reference(row, "first-tableau")
        if self.has_moved:
            return Reference(row)
        return Reference(row, reason=f"The basis is that of {board} {self.before.number}.")


def check_rows(step: Transition) -> tuple[Row, ...]:
    """The constraint rows as written, in the engine's signs."""
    words, stage = step.words, step.stage
    entering = step.pivot[1] if step.pivot else None
    carried = [] if step.pivot else list(filter(None, map(step.carried, step.sources(2))))
    rows: dict[int, Row] = {}
    # The pivot row comes first, because the others are worked from it.
    for i in sorted(range(len(stage.basis)), key=lambda i: stage.basis[i] != entering):
        true = signed(words, stage.true[2].rows[i], False) if stage.true else None
        references = [step.plain(signed(words, t.rows[i], False)) for t in carried]
        references += _by_pivot(step, stage.basis[i]) if step.pivot else []
        references += [step.plain(true)] if true else []
        line = stage.sheet.rows[i]
        if not references or _is_infeasible_start(step, i):
            row = as_written(line, true or (ZERO,) * (len(words.form.columns) + 1))
            stage.wrong_cells += 1
        else:
            row = compare(words, stage, line, _with_source(step, i, references), true)
        rows[i] = signed(words, row, False)
        if stage.basis[i] == entering:
            step.pivot_row = rows[i]
    return tuple(rows[i] for i in sorted(rows))


def _by_pivot(step: Transition, basic: int) -> Iterator[Reference]:
    assert step.pivot
    is_pivot_row = basic == step.pivot[1]
    for source in step.sources(2):
        old = source.rows[step.pivot[0] if is_pivot_row else source.basis.index(basic)]
        for update in step.updates(source, old, "pivot" if is_pivot_row else "other"):
            yield by_pivot(step.words, update)


def _with_source(step: Transition, i: int, references: list[Reference]) -> list[Reference]:
    """In the first tableau, say where a row comes from."""
    if step.before:
        return references
    words, basis = step.words, step.stage.basis
    rows = [e for e in words.form.equations if basis[i] in e.terms]
    if len(rows) == 1 and not rows[0].terms.keys() & set(basis) - {basis[i]}:
        reason = f"This {words.notation.row_word} comes from constraint {rows[0].name}."
    else:
        reason = f"That is what the problem gives for the basis {words.names(basis)}."
    return [replace(reference, reason=reason) for reference in references]


def _is_infeasible_start(step: Transition, i: int) -> bool:
    """Record a first basis that only looks feasible, as when a surplus is added like a slack."""
    words, stage = step.words, step.stage
    if step.before or (value := stage.true[2].rows[i][-1]) >= 0:
        return False
    line, name = stage.sheet.rows[i], words.name(stage.basis[i])
    message = (
        f"With the nonbasic variables at 0, the constraints give {name} = {words.number(value)}, "
        "so this basis is not feasible and the method cannot start from it. A constraint whose "
        "slack or surplus would be negative needs an artificial variable, and phase 1."
    )
    if all(row[-1] >= 0 for row in stage.true[2].rows[:i]):
        pair = exact_text(line.cells[RHS].value), exact_text(value)
        stage.slips.append(stage.mistake(words, line, RHS, pair, wrong("first-tableau", message)))
    return True


def check_z_columns(step: Transition) -> None:
    """The objective's own column never changes: ±1 in its row, and 0 in the constraint rows."""
    stage, before = step.stage, step.before
    if before and any(_odd_z_entries(before.sheet)):
        return
    for line, heading, expected in islice(_odd_z_entries(stage.sheet), 1):
        found = line.z[heading].value
        message = (
            f"You have {step.words.number(found)}, but the {heading} column holds "
            f"{'1 (or −1)' if expected else '0'} in this row, and no pivot changes it."
        )
        judgement = wrong("arithmetic" if before else "first-tableau", message)
        pair = exact_text(found), str(expected)
        stage.slips.append(stage.mistake(step.words, line, heading, pair, judgement))


def _odd_z_entries(sheet: IndexedTableau) -> Iterator[tuple[IndexedRow, str, int]]:
    for line in sheet.rows:
        yield from ((line, heading, 0) for heading, typed in line.z.items() if typed.value)
    for line in sheet.objectives:
        # With the objectives of both phases in one tableau, each is 0 in the other's column.
        sizes = (1,) if len(sheet.objectives) == len(line.z) == 1 else (0, 1)
        yield from ((line, x, 1) for x, z in line.z.items() if z.text and abs(z.value) not in sizes)
