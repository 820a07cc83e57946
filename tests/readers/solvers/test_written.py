"""A random problem, written in each format by HiGHS or by the small writers here, reads back."""

from dataclasses import replace

import pytest
from hypothesis import given, settings

from tests import highs
from tests.problems import problems
from tutor.readers.read import read_text


def terms(problem, coefficients):
    return " ".join(f"{int(coefficients.get(v.name, 0)):+} {v.name}" for v in problem.variables)


def rows(problem, label):
    return [
        f"{row.name}{label} {terms(problem, row.terms)} {row.relation} {row.rhs}"
        for row in problem.constraints
    ]


def intervals(problem, infinity):
    for v in problem.variables:
        lower = f"-{infinity}" if v.lower is None else v.lower
        yield f"{lower} <= {v.name} <= {infinity if v.upper is None else v.upper}"


def objective(problem):
    return f"{terms(problem, problem.objective)} + {problem.constant}"


def cplex(problem):
    lines = [problem.sense, objective(problem), "st", *rows(problem, ":")]
    return "\n".join([*lines, "bounds", *intervals(problem, "inf"), "end \\ of the model"])


def lp_solve(problem):
    lines = [f"/**/ {problem.sense}: {objective(problem)}", *rows(problem, ":")]
    return ";\n".join([*lines, *intervals(problem, "1e30"), ""])


def lindo(problem):
    lines = [problem.sense, objective(problem), "st", *rows(problem, ")"), "end ! of the model"]
    for v in problem.variables:
        lines.append(f"free {v.name}" if v.lower is None else f"slb {v.name} {v.lower}")
        lines += [] if v.upper is None else [f"sub {v.name} {v.upper}"]
    return "\n".join(lines)


def mps(problem, card):
    kinds, constraints = {"<=": "L", ">=": "G", "=": "E"}, problem.constraints
    lines = [f"OBJSENSE {problem.sense}", "ROWS", card("N", "z", "", "")]
    lines += [*(card(kinds[row.relation], row.name, "", "") for row in constraints), "COLUMNS"]
    for name in (v.name for v in problem.variables):
        lines.append(card("", name, "z", problem.objective.get(name, 0)))
        lines += [card("", name, row.name, row.terms.get(name, 0)) for row in constraints]
    lines += ["RHS", card("", "b", "z", -problem.constant)]
    lines += [*(card("", "b", row.name, row.rhs) for row in constraints), "BOUNDS"]
    for v in problem.variables:
        for none, some, limit in [("MI", "LO", v.lower), ("PL", "UP", v.upper)]:
            kind, value = (none, "") if limit is None else (some, limit)
            lines.append(card(kind, "b", v.name, value))
    return "\n".join([*lines, "ENDATA"])


def fixed_mps(problem):
    return mps(problem, lambda *fields: " {:2} {:8}  {:8}  {!s:>12}".format(*fields))


def free_mps(problem):
    return mps(problem, lambda *fields: "\t{} {} {} {}".format(*fields))


@pytest.mark.parametrize("write", [cplex, lp_solve, lindo, fixed_mps, free_mps])
@settings(max_examples=60)
@given(problem=problems())
def test_what_we_write_reads_back(write, problem):
    assert replace(read_text(write(problem)).problem, objective_name="") == problem


@pytest.mark.parametrize("suffix", ["lp", "mps"])
@settings(max_examples=60)
@given(problem=problems())
def test_what_highs_writes_reads_back(suffix, tmp_path_factory, problem):
    model, path = highs.model(problem), tmp_path_factory.getbasetemp() / f"written.{suffix}"
    for column, variable in enumerate(problem.variables):
        model.passColName(column, variable.name)
    for index, row in enumerate(problem.constraints):
        model.passRowName(index, row.name)
    model.writeModel(str(path))
    # An LP file does not mention a variable that is ≥ 0 and otherwise unused.
    used = {*problem.objective, *(name for row in problem.constraints for name in row.terms)}
    kept = [v for v in problem.variables if v.name in used or (v.lower, v.upper) != (0, None)]
    if suffix == "lp":
        problem = replace(problem, variables=tuple(kept))
    if problem.variables:
        assert replace(read_text(path.read_text("utf-8")).problem, objective_name="") == problem
