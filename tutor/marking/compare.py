"""A written row against the rows that it may rightly be. Each slip is recorded once."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from tutor.diagnosis.arithmetic import find_slip
from tutor.diagnosis.mistakes import wrong
from tutor.engine.numbers import Q, exact_text
from tutor.engine.row_update import RHS, RowUpdate
from tutor.engine.tableau import Row
from tutor.marking.stage import CheckedTableau
from tutor.notation.wording import Wording
from tutor.readers.tableaux.parsed import IndexedRow
from tutor.readers.text.written_number import WrittenNumber, is_rounded_from
from tutor.support.english import listing

_FLOAT_NOISE = Q(1, 10**9)
_FIVE_FIGURES = Q(1, 10**4)
_DRIFT = Q(1, 50)
"""How far from a whole number work with rounded decimals may land, and still be written as it."""
_ONE_CAUSE_EACH = ("arithmetic", "first-tableau")


@dataclass(frozen=True)
class Reference:
    """A row that follows from what came before, in the signs of the work."""

    row: Row
    kind: str = "arithmetic"
    reason: str = ""
    working: Callable[[int], str] | None = None
    update: RowUpdate | None = None

    def misses(self, cells: Mapping[int, WrittenNumber]) -> int:
        return sum(typed.value != self.row[j] for j, typed in cells.items())


def signed(words: Wording, row: Row, in_objective: bool) -> Row:
    """A row of the engine's as it is written, or a written row as the engine has it."""
    entry, corner = (words.signs.factor(in_objective, is_rhs) for is_rhs in (False, True))
    return (*(a if entry > 0 else -a for a in row[:-1]), corner * row[-1])


def by_pivot(words: Wording, update: RowUpdate) -> Reference:
    return Reference(signed(words, update.new, update.role == "objective"), update=update)


def as_written(line: IndexedRow, rest: Row) -> Row:
    """The learner's numbers. What they left out, or marked ≈, is taken from `rest`."""
    row = list(rest)
    for j, typed in line.cells.items():
        if not ("≈" in typed.text and _is_close(typed, row[j], True)):
            row[j] = typed.value
    return tuple(row)


def compare(
    words: Wording,
    stage: CheckedTableau,
    line: IndexedRow,
    references: Sequence[Reference],
    true: Row | None,
) -> Row:
    """Record the row's first wrong cell, and return the row as it was written."""
    best = min(references, key=lambda reference: reference.misses(line.cells))
    rows = [best.row, *(reference.row for reference in references), *([true] if true else [])]
    wrong_cells = []
    for j, typed in line.cells.items():
        if all(typed.value != row[j] for row in rows):
            exact = next((r[j] for r in rows if _is_close(typed, r[j], stage.is_rounded)), None)
            if exact is None:
                wrong_cells.append(j)
            elif "≈" not in typed.text and not stage.is_rounded:
                _name_rounding(words, stage, line, j, exact)
    if wrong_cells:
        stage.wrong_cells += len(wrong_cells)
        _name_slip(words, stage, line, wrong_cells, best, true)
    return as_written(line, best.row)


def _is_close(typed: WrittenNumber, exact: Q, has_drifted: bool) -> bool:
    if "/" in typed.text or not typed.text:
        return False
    margin = _DRIFT if has_drifted else _FLOAT_NOISE
    if "≈" in typed.text:
        margin = max(margin, abs(exact) * _FIVE_FIGURES)
    return abs(typed.value - exact) < margin or is_rounded_from(typed, exact)


def _name_rounding(
    words: Wording, stage: CheckedTableau, line: IndexedRow, j: int, exact: Q
) -> None:
    typed = line.cells[j]
    message = (
        f"{typed.text.replace('-', '−')} is only close to {words.number(exact)}. Keep fractions, "
        "or the errors build up. Other rounded numbers are not listed."
    )
    pair = exact_text(typed.value), exact_text(exact)
    stage.slips.append(stage.mistake(words, line, j, pair, wrong("rounded-decimal", message)))
    stage.is_rounded = True


def _name_slip(
    words: Wording,
    stage: CheckedTableau,
    line: IndexedRow,
    cells: Sequence[int],
    best: Reference,
    true: Row | None,
) -> None:
    j = cells[0]
    found, expected = line.cells[j], best.row[j]
    kind, cause, working = best.kind, best.reason, best.working(j) if best.working else ""
    if best.update and (slip := find_slip(words, best.update, {j: found, **line.cells})):
        kind, cause, working = slip.kind, slip.cause, slip.working
    elif found.value == -expected:
        cause = f"The sign is wrong. {cause}"
    if kind not in _ONE_CAUSE_EACH and _is_repeat(words, stage, line, kind):
        return
    have = f"You have {_shown(words, found)}" if found.text else "This is empty"
    should = "it should be" if true and true[j] == expected else "your own numbers give"
    result = f"{working} = {words.number(expected)}" if working else words.number(expected)
    sentences = [f"{have}, but {should} {result}.", cause.strip(), _others(words, cells[1:])]
    judgement = wrong(kind, " ".join(filter(None, sentences)))
    pair = exact_text(found.value), exact_text(expected)
    stage.slips.append(stage.mistake(words, line, j, pair, judgement))


def _shown(words: Wording, typed: WrittenNumber) -> str:
    return typed.text.replace("-", "−") if "." in typed.text else words.number(typed.value)


def _others(words: Wording, cells: Sequence[int]) -> str:
    if not cells:
        return ""
    value = "RHS" if words.notation.layout.is_table else "the constant"
    names = listing((value if j == RHS else words.name(j) for j in cells), words.most)
    return f"This {words.notation.row_word} is also wrong at {names}."


def _is_repeat(words: Wording, stage: CheckedTableau, line: IndexedRow, kind: str) -> bool:
    """One misunderstanding may spoil several rows. It is added to the first one's message."""
    for k, earlier in enumerate(stage.slips):
        if earlier.kind == kind:
            again = f"The same goes for {words.notation.row_word} {stage.label(words, line)}."
            stage.slips[k] = replace(earlier, message=f"{earlier.message} {again}")
            return True
    return False
