"""Short ways to say what a typed problem should be read as."""

import pytest

from tutor.readers.read import read_text
from tutor.support.errors import InputError

SIGNS = {(0, None): "+", (None, 0): "-", (None, None): "free"}


def numbers(text):
    """The problem as `max 3 5 | 1 0 <= 4 | + +`: the objective, each row, the bounds."""
    problem = read_text(text).problem

    def dense(terms):
        return " ".join(str(terms.get(variable.name, 0)) for variable in problem.variables)

    rows = [f"{dense(row.terms)} {row.relation} {row.rhs}" for row in problem.constraints]
    bounds = [SIGNS.get((v.lower, v.upper), f"{v.lower}..{v.upper}") for v in problem.variables]
    return " | ".join([f"{problem.sense} {dense(problem.objective)}", *rows, " ".join(bounds)])


def refusal(text):
    with pytest.raises(InputError) as raised:
        read_text(text, "work.lp")
    return raised.value
