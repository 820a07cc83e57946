"""Whole files: our own fixtures, and public models where they are at hand."""

import json
from pathlib import Path

import pytest

from tests.problems import q
from tests.readers.solvers.reading import FIXTURES
from tutor.engine.solve import solve
from tutor.readers.read import read_text
from tutor.readers.text.files import read_file
from tutor.readers.write import write_problem

PUBLIC = Path(__file__).resolve().parents[4] / "shared" / "models"
INDEX = PUBLIC / "index.json"
MODELS = json.loads(INDEX.read_text("utf-8")) if INDEX.exists() else []


@pytest.mark.parametrize(
    ("file", "format"),
    [
        ("bakery-cplex.lp", "cplex-lp"),
        ("bakery-lp_solve.lp", "lp_solve"),
        ("bakery.ltx", "lindo"),
        ("bakery-fixed.mps", "mps"),
        ("bakery-free.mps", "mps"),
    ],
)
def test_the_bakery(file, format):
    # By hand: 4 loaves and 6 cakes use all the flour, and need 2 hired hours: 16 + 33 - 2 + 10.
    reading = read_text(read_file(FIXTURES / file).text)
    assert (reading.format, solve(reading.problem).verdict.objective) == (format, 57)


@pytest.mark.skipif(not MODELS, reason="the public models are not beside the repository")
@pytest.mark.parametrize("model", MODELS, ids=[model["file"] for model in MODELS])
def test_a_public_model(model):
    reading = read_text(read_file(PUBLIC / model["file"]).text)
    problem, verdict = reading.problem, solve(reading.problem).verdict
    assert (reading.format, len(problem.variables)) == (model["format"], model["cols"])
    assert verdict.status == model["status"]
    if model["objective"]:
        assert verdict.objective == q(model["objective"])
    assert read_text(write_problem(problem)).problem == problem
