import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.problems import by_some_method, problems
from tests.sessions import built_in, lesson_text, of_problem, path, sentences, typed
from tutor.lesson.model import TopicRequest
from tutor.practice.coach import Coach
from tutor.render.plain import cells
from tutor.session.resuming import bookmark, resume
from tutor.support.errors import InputError
from tutor.support.options import NOTATION_NAMES


def asked(session, mode="choose"):
    coach = Coach(session, mode)
    while coach.turn.task is None:
        session.step(1)
    return coach


def pick(coach, place):
    coach.turn.entry.go(place)
    coach.submit()


def says(coach):
    return " ".join(sentences(coach.scene().blocks))


def obey_the_last_hint(coach):
    """Answer from the words of the third hint alone."""
    task, words = coach.turn.task, coach.words
    hint = task.hints(words)[2]
    if claim := re.search(r"is (optimal|infeasible|unbounded)\.", hint):
        coach.claim(claim[1])
    elif task.picks == "column":
        pick(coach, task.choices(words).index(words.form.names.index(hint.split()[1])))
    elif task.picks == "row":
        basis = coach.scene().board.tableau.basis
        pick(coach, basis.index(words.form.names.index(hint.split()[0])))
    else:
        hint = re.sub(r" ([+−]) ", r"\1", hint)
        numbers = re.findall(r"(?<= )[−+\d/M]+(?=[,.]| and)", hint)
        coach.turn.entry.type(" ".join(numbers[-len(task.fields(words)) :]))
        coach.submit()


@settings(max_examples=100)
@given(
    problems(size=3),
    st.sampled_from(NOTATION_NAMES),
    st.sampled_from(["choose", "compute"]),
    st.data(),
)
def test_the_hints_lead_to_the_verdict_without_a_mistake(problem, notation, mode, data):
    problem, method = data.draw(by_some_method(problem))
    session = of_problem(problem, notation=notation, method=method)
    status, coach = session.run.verdict.status, asked(session, mode)
    while not coach.has_finished:
        if coach.turn.task:
            assert cells(coach.scene().board)
            obey_the_last_hint(coach)
            assert coach.turn.feedback.accepted, says(coach)
        else:
            assert session.step(1)
    assert (session.run.verdict.status, coach.record.mistakes) == (status, [])


def test_another_legal_choice_is_accepted_with_a_word_and_followed():
    coach = asked(built_in("doors-and-windows"))
    pick(coach, 0)
    assert "x1 may enter, though Dantzig's rule would take x2" in says(coach)
    pick(coach, 0)
    assert path(coach.session.run) == "x1/x3 x2/x5 x3/x4"


def test_a_wrong_pivot_can_be_tried_and_loses_nothing():
    coach = asked(built_in("doors-and-windows"))
    pick(coach, 1)
    pick(coach, 2)
    pick(coach, 2)
    before = says(coach)
    assert "x4 would be −3" in before and len(coach.record.mistakes) == 1
    coach.try_it()
    assert "x4 = −3" in says(coach) and "(0, 9) is outside" in says(coach)
    assert typed(coach.session.as_lesson_file(), "a.toml").run.verdict.status == "optimal"
    coach.come_back()
    assert (says(coach), len(coach.session.branches)) == (before, 2)


def test_a_lessons_question_is_asked_once_on_its_path():
    session = built_in("doors-and-windows")
    coach = Coach(session, "choose")
    session.jump(1)
    for answer in ("5", "6"):
        assert "how many hours" in says(coach)
        coach.turn.entry.type(answer)
        coach.submit()
    assert [mistake.kind for mistake in coach.record.mistakes] == ["question"]
    session.step(-1)
    assert coach.turn.task is None
    session.step(1)
    assert coach.turn.task is None


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ('answer = "six"', "not a number"),
        ('answer = "c"\nchoices = ["a", "b"]', "not one of the choices"),
        ("answer = 1\nafter = 3", "no pivot 3"),
    ],
)
def test_a_faulty_question_is_refused(keys, cause):
    with pytest.raises(InputError, match=cause):
        typed(lesson_text(f'[[question]]\nask = "?"\n{keys}'), "a.toml")


def test_a_bookmark_keeps_the_learners_own_path():
    coach = asked(built_in("doors-and-windows"))
    pick(coach, 0)
    pick(coach, 0)
    session = resume(bookmark(coach.session, "choose"))
    assert (path(session.run), session.position) == ("x1/x3 x2/x5 x3/x4", (1, "update"))


def test_big_ms_m_terms_alone_prove_infeasibility():
    coach = asked(typed("max x + y st x <= 1, x >= 2, y <= 3", method="big-m"))
    pick(coach, 0)
    pick(coach, 0)
    coach.session.position = coach.session.position._replace(event=2, step="price")
    coach.claim("infeasible")
    assert (coach.record.mistakes, coach.has_finished) == ([], True)


def test_typing_survives_a_change_of_notation_that_wants_the_same_numbers():
    coach = asked(built_in("doors-and-windows"), "compute")
    for _ in range(3):
        obey_the_last_hint(coach)
    assert coach.turn.entry.type("0 1 0")
    coach.show_as("cj-zj")
    assert coach.turn.entry.texts[:3] == ["0", "1", "0"]
    assert not coach.turn.entry.type(" 1 0 1 1/5")
    coach.skip()
    assert "new x5 row" in says(coach)


def test_the_cj_zj_hint_counts_the_constant():
    coach = asked(typed("max 3 x + 10 st 2 x <= 4", notation="cj-zj"), "compute")
    for _ in range(4):
        obey_the_last_hint(coach)
    assert "plus the constant 10" in coach.turn.task.hints(coach.words)[1]


def test_a_topic_does_not_bring_back_an_answered_question():
    session = typed(lesson_text('[[question]]\nask = "?"\nanswer = 1\nafter = 0'), "a.toml")
    coach = asked(session)
    coach.turn.entry.type("1")
    coach.submit()
    place = session.position
    coach.open_topic(*session.prepare(TopicRequest(kind="dual")))
    assert coach.turn.task is None and coach.close_topic()
    assert (session.position, coach.turn.task) == (place, None)


def test_a_topic_opened_from_a_lessons_own_topic_leads_back_to_that_page():
    session = typed(lesson_text('[[topic]]\nkind = "dual"\nafter = 0'), "a.toml")
    coach = Coach(session, "choose")
    session.jump(0)
    coach.step(1)
    page = session.position
    coach.open_topic(*session.prepare(TopicRequest(kind="sensitivity")))
    assert coach.leap(1) and session.position == page
    assert coach.close_topic() and session.position == (0, "start")


def test_a_half_typed_cj_zj_row_is_resumed_after_its_zj_row():
    coach = asked(built_in("doors-and-windows", notation="cj-zj"), "compute")
    for _ in range(3):
        obey_the_last_hint(coach)
    for _ in range(3):  # The two constraint rows that change, and Zj.
        coach.skip()
    coach.turn.entry.type("3 0")
    mark = coach.bookmark()
    again = Coach(resume(mark), "compute")
    again.session.show_as("cj-zj")
    again.restore(mark)
    again.turn.entry.type(" 0 -5 0")
    again.submit()
    assert "Cj − Zj row is right" in says(again)


def test_the_penalty_is_typed_with_the_letter_on_screen():
    session = typed("min M + y st 2 M + y >= 4, M + 3 y >= 6", method="big-m")
    coach = asked(session, "compute")
    while getattr(coach.turn.task, "row", None) != "objective":
        obey_the_last_hint(coach)
    numbers = coach.turn.task.hints(coach.words)[2].removeprefix("The numbers are ")
    assert coach.words.penalty in numbers and coach.words.penalty != "M"
    coach.turn.entry.type(numbers.rstrip(".").replace(",", ""))
    coach.submit()
    assert coach.turn.feedback.accepted
