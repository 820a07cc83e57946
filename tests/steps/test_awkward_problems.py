"""Problems on which it is easy to say something false, or to leave a step unexplained."""

import re

import pytest

from tests.problems import q
from tests.sessions import built_in, every_step, explore, lesson_text, said, typed
from tutor.export.transcript import transcript
from tutor.render.markdown import markdown
from tutor.render.plain import cells
from tutor.steps.position import Position
from tutor.support.errors import InputError
from tutor.support.options import NOTATION_NAMES

FREE = "min 2x + y st x + y >= -1, x - y >= -5, x free"
TRANSPORT = "min 4a + 6b + 5c\nS1: a + b = 30\nS2: c = 20\nD1: a + c = 25\nD2: b = 25"
TIED = "max 2x + y st x + y <= 2, x <= 2, x - y <= 2"
NEGATED = "min x + 2y st -x - y <= -3, -x + y >= -1, -x - 3y = -5"
INTEGER = "max 5x + 8y st x + y <= 6, 5x + 9y <= 45\nx, y integer"


def written(session, **options):
    return " ".join(markdown(transcript(session, **options)).replace("\\", "").split())


@pytest.mark.parametrize(
    ("text", "options", "wanted", "unwanted"),
    [
        (
            "min 2x + y\nx + y >= 1\nbounds\nx >= -3",
            {"method": "dual"},
            "In the problem's own variables, the point is now (x, y) = (−3, 4)",
            "No variable is negative",
        ),
        (
            "max x + y st x + 2y >= 2, x - y <= 1",
            {"rule": "greatest"},
            "take z′ as it was before any row operations. Its term that changes is −y",
            "as first written",
        ),
        (
            "max x + y st x + 2y >= 2, x - y <= 1",
            {},
            "old −w row 0 0 0 0 1 0 − 1 × a1 row −1 −2 1 0 −1 −2",
            "(costs)",
        ),
        (
            "max x + 2y + w st x + y + w = 4, x - y = -1, 2x + w = 3",
            {},
            "(c2) = (c1) − (c3)",
            "−(c1) + (c3)",
        ),
        (
            "min 3M + 2N st M + N >= 4, 2M + N >= 5",
            {"method": "big-m"},
            "z = 3 M + 2 N + K a1 + K a2",
            "9M",
        ),
        ("max 2x + 4y st x + 2y <= 5, x + y <= 4", {"notation": "revised"}, "α of y", "y = B⁻¹"),
        ("max θ + 2δ st θ + δ <= 3", {}, "to a value λ", "ratio is θ"),
        (
            NEGATED,
            {},
            "The reduced cost of s1 is 1/2, so one unit more of it raises z by 1/2, and one unit "
            "less lowers z by 1/2. So the dual value is −1/2",
            "(costs)",
        ),
        (
            "min x + y st x + y <= 1, 2x + y >= 4",
            {},
            "s2 has 1 multiplier: 1 ÷ (−1) = −1",
            "artificial, subtract",
        ),
        (
            TIED,
            {"rule": "lexicographic"},
            "1 for s1, 0 for s2 and 0 for s3, so s2 and s3 are still tied",
            "A tie remains",
        ),
        (
            INTEGER,
            {},
            "In the LP relaxation, the maximum of z is 165/4",
            "No other point is optimal,",
        ),
        (
            "max x + y st x <= 1, y <= 2\nx, y integer",
            {},
            "solves the problem with integers too",
            "does not solve",
        ),
        (
            "max x + y st 2x - 2y = 1\nx, y integer",
            {},
            "The LP relaxation is unbounded",
            "The problem is unbounded",
        ),
        (
            "max x st x >= 2, x <= 1\nx integer",
            {},
            "it is infeasible too",
            "The problem is infeasible",
        ),
    ],
)
def test_the_run(text, options, wanted, unwanted):
    transcript = written(typed(text, **options))
    assert wanted in transcript
    assert unwanted not in transcript


@pytest.mark.parametrize(
    ("text", "topic", "wanted", "unwanted"),
    [
        (
            FREE,
            {"kind": "rhs", "constraint": "c1", "value": "9"},
            "x⁻ would be −2. So x⁺ takes its place",
            "still feasible",
        ),
        (FREE, {"kind": "bases"}, "infeasible: x⁺ = −3", "singular choice is a"),
        (
            TRANSPORT,
            {"kind": "new-variable", "variable": "d", "column": ["0", "1", "0", "1"], "value": "9"},
            "So its reduced cost is 2",
            "start again",
        ),
        (
            TRANSPORT,
            {"kind": "rhs", "constraint": "D2", "value": "25"},
            "No pivot is needed",
            "no longer holds",
        ),
        (
            TRANSPORT,
            {"kind": "rhs", "constraint": "D2", "value": "26"},
            "the problem is infeasible",
            "No pivot is needed",
        ),
        ("max x + y st x + y = 1, x + y = 2", {"kind": "bases"}, "contradict each other", "Remove"),
        (
            "max x + y st x + y = 1, 2x + 2y = 2",
            {"kind": "bases"},
            "follows from the others",
            "contradict",
        ),
        (
            "max -x + 2y + 3w\n-x + y + w <= 4\n-2x + y <= 6\nbounds\n-inf <= x <= 0",
            {"kind": "sensitivity"},
            "x = −x′, and x′ is",
            "shows each reduced cost",
        ),
        (
            "max 3x + 2y - 5\nx + y <= 6\nbounds\n1 <= x <= 4\n-2 <= y <= 5",
            {"kind": "sensitivity"},
            "the row x_max. That row has the shadow price 1",
            "It is basic",
        ),
        (
            NEGATED,
            {"kind": "sensitivity"},
            "B⁻¹ c1 c2 c3 s2 2 −1 −1 x −3/2 0 1/2",
            "shows each reduced cost",
        ),
        (
            "min 3x + 1\nbounds\nx >= 2",
            {"kind": "interior"},
            "t × z − log x′",
            "it takes 1 Newton step",
        ),
        (
            TIED,
            {"kind": "new-constraint", "row": "x + 3y >= 3"},
            "new equation −1 −3 0 0 0 1 −3 + 1 × x row 1 1 1 0 0 0 2 = new s4 row 0 −2 1 0 0 1 −1",
            "start again",
        ),
        (
            INTEGER,
            {"kind": "point", "point": ["9/4", "15/4"]},
            "All of this is about the LP relaxation",
            "integers too",
        ),
    ],
)
def test_a_topic(text, topic, wanted, unwanted):
    session = typed(text)
    title = explore(session, **topic)[0].title
    pages = written(session).partition(f"## {title}")[2]
    assert wanted in pages
    assert unwanted not in pages


def test_a_basis_changed_after_big_m_is_announced_and_shown():
    session = typed("max 2x + y st x + y <= 4, -x = 0", method="big-m")
    explore(session, "sensitivity")
    assert "ended with the artificial a2 basic at 0" in said(session)
    assert session.words.names(session.scene().board.tableau.basis) == "y and x"


def test_no_dual_start_is_denied_that_may_exist():
    with pytest.raises(InputError, match="from a basis of slacks, and there is no slack in c1"):
        typed("min 2x + 3y + w st x + y - w = 2, x + 2y >= 3", method="dual")


def test_topics_follow_a_run_to_another_optimal_basis():
    topics = '[[topic]]\nkind = "sensitivity"\nnote = "Mine."\n[[topic]]\nkind = "kkt"\nafter = 1'
    text = lesson_text(topics, "max 2x + 4y st x + 2y <= 5, x + y <= 4")
    own, other = (written(typed(text, "t.toml", rule=rule)) for rule in ("dantzig", "bland"))
    assert "Mine." in own and "left out" not in own
    assert "## Sensitivity" in other and "Mine." not in other
    assert '"The KKT conditions" is left out' in other


def test_only_the_first_pivot_has_every_cell_unless_asked(cli):
    first, second = "= new x5 row", "= new x3 row"
    plain = cli("export", "doors-and-windows").out
    assert first in plain and second not in plain
    assert re.search(
        rf"{second} +0 +0 +1 +2/3 +−1/3 +2\n",
        cli("export", "doors-and-windows", "--every-cell").out,
    )


@pytest.mark.parametrize("notation", NOTATION_NAMES)
def test_words_are_explained_before_they_are_used(notation):
    session = built_in("doors-and-windows", notation=notation)
    pages = [said(session) for _ in every_step(session)]
    explanations = {
        r"\bbasi[cs]\b": "called basic|labelled with its basic",
        r"\bfeasible\b": "feasible, which means",
        r"reduced cost": "called reduced costs|the reduced costs are worked out",
        "θ": "rise from 0 to a value θ",
    }
    for word, explanation in explanations.items():
        first = next((page for page in pages if re.search(word, page)), None)
        assert first is None or re.search(explanation, first), first
    assert any("36 − 3 x4 − x5" in page and "cannot be more than 36" in page for page in pages)


def test_what_ifs_add_up_and_can_be_taken_back():
    session = built_in("doors-and-windows")

    def optimum():
        return session.what_if.topic.changed.run.verdict.objective

    explore(session, "rhs", constraint="B", value="7")
    assert optimum() == 39
    explore(session, "cost", variable="x1", value="6")
    assert optimum() == 43 and "so far: the right-hand side of B is 7" in said(session)
    session.close_topic()
    explore(session, "new-constraint", row="x2 <= 13/2")
    assert optimum() == q("75/2")
    copy = typed(session.as_lesson_file(), "saved.toml")
    assert written(copy).partition("## What if")[2] == written(session).partition("## What if")[2]
    assert session.close_topic() and optimum() == 39
    assert session.close_topic() and session.what_if is None


def test_a_later_what_if_still_knows_of_a_redundant_row():
    session = typed(TRANSPORT)
    explore(session, "cost", variable="a", value="1")
    assert (
        explore(session, "rhs", constraint="S1", value="31")[0].changed.run.verdict.status
        == "infeasible"
    )


def test_a_lesson_can_pivot_to_another_optimum():
    steps = '[[step]]\nenter = "y"\n[[step]]\nenter = "x"\nobjective = "10"'
    session = typed(lesson_text(steps, "max 2x + 4y st x + 2y <= 5, x + y <= 4"), "t.toml")
    session.position = Position(2, "price")
    assert "optimal already" in said(session)
    assert session.run.verdict.values == {"x": 3, "y": 1}


def test_a_number_changed_twice_has_its_last_value():
    session = built_in("doors-and-windows")
    explore(session, "rhs", constraint="B", value="7")
    explore(session, "rhs", constraint="B", value="5")
    assert "z = 33 + 3δ" in explore(session, "sensitivity")[1]
    assert "B is 7; then the right-hand side of B is 5." in said(session)


def test_a_what_if_keeps_the_rule_and_the_name_that_lesson_files_may_claim():
    session = built_in("doors-and-windows", rule="bland")
    run = explore(session, "new-constraint", row="x1 + x2 <= 7")[0].changed.run
    assert (run.rule, run.verdict.duals["new"]) == ("bland", 3)


def test_a_topic_that_another_method_loses_is_named():
    text = lesson_text('[[topic]]\nkind = "kkt"\nafter = 1')
    assert 'kind "kkt" is left out' in written(typed(text, "t.toml", method="big-m"))


@pytest.mark.parametrize(
    ("rhs", "outcome"), [(2, "unbounded too"), (1, "infeasible if it has none")]
)
def test_an_unbounded_relaxation_settles_the_integer_problem_only_from_a_whole_point(rhs, outcome):
    assert outcome in written(typed(f"max x + y st 2x - 2y = {rhs}\nx, y integer"))


@pytest.mark.parametrize(
    "topic",
    [
        {"kind": "new-constraint", "row": "x + y <= -1"},
        {"kind": "rhs", "constraint": "c1", "value": "-1"},
    ],
)
def test_a_what_if_negates_no_row_unseen(topic):
    text = explore(typed("max x + y st x + 2y <= 4, x <= 3"), **topic)[1]
    assert "multiplier: 1 ÷ 1 = 1" in text and "by −1" not in text


def test_a_new_right_hand_side_leaves_the_prices_and_the_inverse_alone():
    session = typed("max 2x + y st x - y <= 1, x + y <= 5", notation="revised")
    session.end()
    before = [row[:3] for row in cells(session.scene().board)]
    explore(session, "rhs", constraint="c1", value="-1")
    session.end()
    assert [row[:3] for row in cells(session.scene().board)] == before


def test_a_what_if_names_the_rule_that_it_follows():
    topic = '[[topic]]\nkind = "cost"\nvariable = "x"\nvalue = "0"'
    text = lesson_text(topic, "max 3x + y + 2w st x + y + w <= 4")
    what_if = written(typed(text, "t.toml", rule="bland")).partition("## What if")[2]
    assert "This what-if follows Dantzig's rule" in what_if and "w enters" in what_if


@pytest.mark.parametrize(
    ("sense", "side", "bound"), [("max", "below", "an upper"), ("min", "above", "a lower")]
)
def test_the_dual_bounds_the_objective_from_the_right_side(sense, side, bound):
    text = explore(typed(f"{sense} x + y st x + 2y <= 4, x >= 1"), "dual")[1]
    assert f"is never {side} the objective's terms" in text and f"is {bound} bound on z" in text


def test_a_what_if_prints_each_tableau_of_its_run_once():
    session = built_in("doors-and-windows")
    explore(session, "rhs", constraint="B", value="10")
    assert re.findall(r"What if: tableau (\d)", written(session)) == ["0", "1"]
