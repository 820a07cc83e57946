import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.problems import by_some_method, problems
from tests.sessions import built_in, every_step, path, said, typed
from tutor.lesson.catalog import catalog
from tutor.readers.write import write_problem
from tutor.support.options import RULES


def reopened(session):
    return typed(session.as_lesson_file(), "saved.toml")


@pytest.mark.parametrize("name", catalog())
def test_a_saved_lesson_says_all_that_it_said(name):
    session = built_in(name)
    copy = reopened(session)
    assert [said(copy) for _ in every_step(copy)] == [said(session) for _ in every_step(session)]


@given(
    problems(),
    st.lists(st.tuples(st.integers(0, 6), st.sampled_from(RULES)), max_size=2),
    st.data(),
)
def test_any_path_reopens(problem, changes, data):
    problem, method = data.draw(by_some_method(problem))
    session = typed(write_problem(problem), method=method)
    for index, rule in changes:
        session.jump(min(index, len(session.run.events) - 1))
        session.follow(session.with_rule(rule))
    copy = reopened(session)
    assert (path(copy.run), copy.run.tableau) == (path(session.run), session.run.tableau)


def test_the_way_out_of_a_cycle_reopens():
    session = built_in("degenerate-cycle", notation="cj-zj")
    session.end()
    session.follow(session.with_rule("lexicographic"))
    copy = reopened(session)
    assert (path(copy.run), copy.run.rule) == (path(session.run), "lexicographic")
    assert copy.words.notation.name == "cj-zj"
