"""How large an input may be, and the refusals that name each limit."""

from tutor.support.errors import InputError

MAX_BYTES = 5 * 1024 * 1024
MAX_CELLS = 1_000_000
MAX_DIGITS = 1_000
MAX_EXPONENT = 1_000
MAX_DEPTH = 50
# Numbers worked out while reading, such as 1e900 * 1e900. Unbounded, they cost quadratic time.
MAX_WORKED_DIGITS = 4_000


def too_many_bytes() -> InputError:
    return InputError(
        f"the input is larger than the limit of {MAX_BYTES >> 20} MB",
        "use a smaller problem, or check that this is the right file",
    )


def too_many_digits(limit: int = MAX_DIGITS) -> InputError:
    return InputError(f"a number is longer than the limit of {limit:,} digits", "round the number")


def exponent_too_large() -> InputError:
    return InputError(
        f"an exponent is outside the limit of ±{MAX_EXPONENT:,}", "rescale the problem's units"
    )


def too_deep() -> InputError:
    return InputError(
        f"brackets are nested deeper than the limit of {MAX_DEPTH}", "multiply some of them out"
    )


def check_cells(rows: int, variables: int, slacks: int) -> None:
    """Refuse a problem whose tableau is already sure to be too large."""
    columns = max(variables + slacks, rows)  # Every row needs a basic column.
    if rows * columns > MAX_CELLS:
        raise InputError(
            f"the tableau would have at least {rows:,} rows and {columns:,} columns, "
            f"which is past the limit of {MAX_CELLS:,} cells",
            "use a smaller problem, or a solver built for large ones, such as HiGHS",
        )
