import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import highs
from tests.problems import by_some_method, problems, q, qs
from tests.sessions import built_in, every_step, explore, path, said, typed
from tutor.export.transcript import transcript
from tutor.practice.coach import Coach
from tutor.readers.write import write_problem
from tutor.render.latex.document import latex
from tutor.render.markdown import markdown
from tutor.render.plain import cells
from tutor.steps.position import Position
from tutor.support.options import NOTATION_NAMES


@pytest.mark.parametrize(
    ("name", "objective", "point"),
    [
        ("big-m", "185/2", "2 7/2"),
        ("dual-simplex", "185/2", "2 7/2"),
        ("duality", "19", "1 0 1"),
        ("solar-panels", "1800", "2 6"),
        ("nuclear-waste", "1300", "75 125"),
        ("steel-factory", "560000/3", "14000/3 7000/3 0"),
        ("network-flow", "2735", ""),
    ],
)
def test_the_courses_answers(name, objective, point):
    verdict = built_in(name).run.verdict
    assert verdict.objective == q(objective)
    assert list(verdict.values.values())[: len(point.split())] == qs(*point.split())


def test_water_quality_and_the_mills_prices():
    verdict = built_in("water-quality").run.verdict
    assert (verdict.objective, verdict.values["x1"], verdict.values["x2"]) == (
        q("826/5"),
        1200,
        3160,
    )
    assert list(built_in("steel-factory").run.verdict.duals.values())[:2] == qs("8000/3", "7000/3")


@pytest.mark.parametrize("name", ["line-fitting", "capacity-planning"])
def test_our_own_models_agree_with_highs(name):
    session = built_in(name)
    assert highs.answer(session.lesson.problem)[1] == pytest.approx(
        float(session.run.verdict.objective)
    )


def test_the_other_two_line_fits_are_as_the_lesson_says():
    def fit(error):
        points = ((1, 2), (2, 3), (3, 4), (4, 9))
        rows = [f"{error(t)} >= {s}({y} - {t} a - b)" for t, y in points for s in ("", "-")]
        goal = " + ".join(dict.fromkeys(error(t) for t, _ in points))
        return typed("\n".join([f"min {goal}", *rows, "a, b free"])).run.verdict

    assert fit(lambda t: f"d{t}").objective == 4
    assert fit(lambda t: "d").values == {"d": q("4/3"), "a": q("7/3"), "b": q("-5/3")}


def test_the_dual_simplex_needs_no_artificials():
    run = built_in("two-phase", method="dual").run
    assert (run.form.has_artificials, path(run)) == (False, "xV/s1 xK/s2")


def test_the_revised_method_shows_the_inverse_and_its_update():
    session = built_in("revised-simplex")
    session.position = Position(2, "leave")
    rows = [" ".join(row).split() for row in cells(session.scene().board)][1:]
    assert rows == [
        r.split() for r in ("p 0 −5 0", "x3 1 0 0 4 1 4", "x2 0 1 0 6 0 –", "x5← 0 −2 1 6 [3] 2◀")
    ]
    session.step(1)
    assert "(y − e) ÷ 3 = (1/3, 0, 2/3)" in said(session) and "(0, −2, 1)" in said(session)
    assert [row[1:4] for row in cells(session.scene().board)[2:]] == [
        ["1", "2/3", "−1/3"],
        ["0", "1", "0"],
        ["0", "−2/3", "1/3"],
    ]


@pytest.mark.parametrize(
    ("row", "column", "kind"),
    [(3, None, "feasible-row"), (0, 0, "not-least-ratio"), (0, 2, "basic-column"), (0, 1, "")],
)
def test_dual_choices_are_diagnosed(row, column, kind):
    session = built_in("dual-simplex")
    coach = Coach(session, "choose")
    session.position = Position(1, "leave")
    for place in (row, column):
        if place is not None:
            coach.turn.entry.go(place)
            coach.submit()
    assert coach.turn.feedback.kind == kind
    if kind == "not-least-ratio":
        coach.try_it()
        assert "xV has −35/3" in said(session)


@settings(max_examples=100)
@given(problems(size=3).flatmap(by_some_method), st.sampled_from(NOTATION_NAMES), st.integers(0, 3))
def test_topics_step_export_and_save_on_any_problem(case, notation, index):
    problem, method = case
    session = typed(write_problem(problem), method=method, notation=notation)
    session.jump(min(index, len(session.run.events) - 1))
    requests = [
        ("dual", {}),
        ("kkt", {}),
        ("bases", {}),
        ("point", {"point": ["1"] * len(problem.variables)}),
    ]
    if session.run.verdict.status == "optimal":
        requests += [("sensitivity", {}), ("cost-curve", {"variable": "x1"})]
    topics = [explore(session, kind, **keys)[0] for kind, keys in requests]
    text = markdown(transcript(session))
    assert all(f"## {topic.title}" in text for topic in topics)
    assert latex(transcript(session)).isascii()
    copy = typed(session.as_lesson_file(), "saved.toml")
    assert [said(copy) for _ in every_step(copy)][1:] == [
        said(session) for _ in every_step(session)
    ][1:]
