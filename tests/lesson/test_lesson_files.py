from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.sessions import built_in, every_step, lesson_text, path, said, typed
from tutor.lesson.catalog import catalog
from tutor.support.errors import InputError

FORMAT_1 = Path(__file__).parent.parent / "fixtures/lesson-format-1.toml"
STEP = '[[step]]\nenter = "x2"\n'


def opened(text, **options):
    return typed(text, "lesson.toml", **options)


# The extra text starts on line 11.
@pytest.mark.parametrize(
    ("extra", "line", "cause", "fix"),
    [
        ('takeway = "x"', 11, 'unknown key "takeway"', '"takeaway"'),
        (STEP + 'leaves = "s2"', 13, 'unknown key "leaves"', '"leave"'),
        (STEP + 'story = "x"', 13, 'unknown key "story"', "move"),
        (STEP + 'notes.ration = "x"', 13, 'unknown key "ration"', '"ratio"'),
        ('[notes]\nsurplus = "x"', 12, 'no "surplus" screen', "slack"),
        ('rule = "blend"', 11, 'unknown rule "blend"', '"bland"'),
        ("story = 3", 11, "must be text", "quotes"),
        ('[step]\nenter = "x2"', 11, "wrong form", "[[step]]"),
        ('[[step]]\nnote = "x"', 11, '"enter" is missing', "enter ="),
        ("[[step]]\nenter = x2", 12, "not valid TOML", "quotes"),
        ("story = “x”", 11, "not valid TOML", "straight quotes"),
        ('story = """x\n\n', 11, "not valid TOML", "close"),
        ('[[step]]\nenter = "x9"', 12, 'no variable "x9"', "x1, x2, s1"),
        ('[[step]]\nenter = "s1"', 12, "basic already", "x1 or x2"),
        (STEP + '[[step]]\nenter = "s2"', 14, "does not improve", "x1"),
        (STEP + 'leave = "s3"', 13, "ratio 9 is not the least, 6", '"s2"'),
        (STEP + 'leave = "s1"', 13, "is 0, not positive", '"s2"'),
        (STEP + 'leave = "x1"', 13, "not basic", '"s2"'),
        (STEP + 'leave = "B"', 13, "B is a constraint", "s2"),
        (STEP + 'theta = "9"', 13, "theta is 6, not 9", 'theta = "6"'),
        (STEP + "objective = -30", 13, "objective is 30, not -30", '"30"'),
        (STEP + "theta = 6.000000000000000001", 13, "false claim", '"6"'),
        (STEP + "theta = true", 13, "must be a number", "5/4"),
        (STEP + '[[step]]\nenter = "x1"\n' + STEP, 15, "after the end", "remove"),
        ('[result]\nstatus = "unbounded"', 12, 'status is "optimal"', "optimal"),
        ("[result]\nvalues = { x1 = 4 }", 12, "x1 is 2, not 4", '"2"'),
        ("[result.duals]\nA = 0\nB = 1", 13, "B is 3, not 1", '"3"'),
        ('[meaning]\nx1 = "a"\nx7 = "b"', 13, 'no variable "x7"', "x1"),
        ('[[topic]]\nkind = "rhs"\nconstraint = "D"', 13, 'no "D"', "A, B or C"),
        ('[[topic]]\nkind = "dual"\nvalue = 1', 13, "takes no value", "remove"),
        ('[[topic]]\nkind = "kkt"\nafter = 9', 13, "no pivot 9", "0 to 2"),
        (
            '[[topic]]\nkind = "cost"\nvariable = "x1"\nvalue = 1\nresult.objective = 1',
            15,
            "is 32",
            "32",
        ),
        ('method = "dual"', 11, "slack basis is not dual feasible", "two-phase"),
        ('slacks = ["u", "v"]', 11, "2 names, but needs 3", "each inequality"),
        ('slacks = ["x1", "u", "v"]', 11, '"x1" is not free', "new name"),
        ('columns = ["x1", "x1"]', 11, '"x1" twice', "once"),
        ('basis = ["x1", "s1", "s3"]', 11, "singular", "replace s3"),
        ('basis = ["x1", "s1", "s2"]', 11, "s1 = −2", "another"),
    ],
)
def test_a_fault_is_named_with_its_line_and_fix(extra, line, cause, fix):
    with pytest.raises(InputError) as caught:
        opened(lesson_text(extra))
    error = caught.value
    assert (error.place.file, error.place.line) == ("lesson.toml", line)
    assert cause in error.cause
    assert fix in error.fix


def test_a_fault_in_the_problem_is_placed_in_the_lesson_file():
    with pytest.raises(InputError) as caught:
        opened(lesson_text(problem="max x\n  x + y/0 <= 1\n"))
    place = caught.value.place
    assert (place.line, place.text) == (5, "  x + y/0 <= 1")
    assert place.text[place.column - 1] in "/0"


def test_line_numbers_inside_a_message_are_the_files():
    with pytest.raises(InputError, match=r"lesson.toml:5:1: line 5 has no"):
        opened(lesson_text(problem="max x\nx + y 4\n"))


def test_a_newer_format_is_refused_before_its_keys_are_judged():
    with pytest.raises(InputError, match=r"lesson.toml:1:10: .*newer"):
        opened("format = 2\nshiny = true\n")


def test_steps_may_stop_early_and_leave_the_row_to_the_ratio_test():
    assert path(opened(lesson_text('[[step]]\nenter = "x1"')).run) == "x1/s1 x2/s3 s1/s2"


def test_a_decimal_claim_is_exact():
    session = opened(lesson_text('[[step]]\nenter = "x"\ntheta = 0.1', "max x\n10 x <= 1\n"))
    assert str(session.run.verdict.objective) == "1/10"


def test_non_breaking_spaces_are_spaces():
    assert path(opened(lesson_text(STEP).replace(" ", "\u00a0")).run) == "x2/s2 x1/s3"


def test_control_characters_are_stripped():
    assert said(opened(lesson_text('story = "a\\u001b[31mb"'))).startswith("a[31mb ")


def test_notes_stay_on_the_lessons_path():
    def all_said(session):
        return " ".join(said(session) for _ in every_step(session))

    note = "try windows first"
    assert note in all_said(built_in("doors-and-windows"))
    assert note in all_said(built_in("doors-and-windows", rule="dantzig"))
    assert note not in all_said(built_in("doors-and-windows", rule="bland"))


@pytest.mark.parametrize(
    ("options", "left"),
    [
        ({}, False),
        ({"rule": "dantzig"}, False),
        ({"rule": "bland"}, True),
        ({"max_pivots": 1}, True),
        ({"method": "big-m"}, True),
    ],
)
def test_the_takeaway_says_when_the_run_left_its_path(options, left):
    session = built_in("two-phase", **options)
    *_, last = every_step(session)
    assert last.step == "takeaway" and ("left the lesson's own path" in said(session)) == left


def test_another_method_keeps_the_topics_at_the_optimum():
    assert len(list(built_in("sensitivity", method="big-m").requests())) == 8


def test_the_pivot_limit_cuts_a_script_short():
    run = built_in("degenerate-pivot", max_pivots=2).run
    assert (path(run), run.verdict.status) == ("x/s2 y/s4", "limit")


def test_format_1_keeps_opening():
    session = opened(FORMAT_1.read_text("utf-8"))
    assert path(session.run) == "x1/u x2/w u/v"
    text = " ".join(said(session) for _ in every_step(session))
    assert all(
        word in text for word in ("STORY", "FIRST", "RATIO", "START", "TAKEAWAY", "TOPIC", "doors")
    )


PIECES = [
    '"',
    "[",
    "]",
    "=",
    "\n",
    "0",
    "-1",
    "1e999",
    "x1",
    "'''",
    "{",
    ".",
    "[[step]]",
    "\\",
    "M",
]


@settings(max_examples=150)
@given(st.sampled_from(["fixture", "sensitivity", "dual-simplex", "degenerate-cycle"]), st.data())
def test_any_damage_gives_a_lesson_or_our_own_error(name, data):
    source = FORMAT_1 if name == "fixture" else catalog()[name].path
    lines = source.read_text("utf-8").split("\n")
    for _ in range(data.draw(st.integers(1, 3))):
        i, other = data.draw(st.integers(0, len(lines) - 1)), data.draw(st.sampled_from(lines))
        cut, piece = data.draw(st.integers(0, 30)), data.draw(st.sampled_from(PIECES))
        key, value = lines[i].partition("=")[0], other.partition("=")[2]
        edits = ["", other, f"{key}={value}", lines[i][:cut] + piece + lines[i][cut:]]
        lines[i] = data.draw(st.sampled_from(edits))
    try:
        session = opened("\n".join(lines))
    except InputError as error:
        assert error.cause and error.fix and error.place.file == "lesson.toml"
    else:
        assert all(said(session) for _ in every_step(session))
