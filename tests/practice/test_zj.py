"""In the Cj − Zj notation, Compute mode asks for Zj and then for Cj − Zj."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.practice.by_hand import ByHand, read
from tests.problems import by_some_method, problems
from tests.sessions import of_problem, typed
from tutor.notation.marks import Marks
from tutor.notation.registry import presenter
from tutor.practice.computing import TypeRow
from tutor.readers.text.written_number import WrittenNumber


def zj_task(run, index):
    task = TypeRow(run.before(index), run.after(index), run.events[index])
    while task.following:
        task = task.following
    return task


def answer(task, words, texts):
    return task.check(words, [WrittenNumber.read(text) for text in texts])


def hinted(task, words):
    return re.search(r"are (.*)\.", task.hints(words)[2])[1].split(", ")


@settings(max_examples=100)
@given(problems(size=3), st.data())
def test_the_two_rows_are_those_of_the_definition(problem, data):
    problem, method = data.draw(by_some_method(problem))
    session = of_problem(problem, notation="cj-zj", method=method)
    run = session.run
    for index in run.pivot_events:
        task, hand = zj_task(run, index), ByHand(run.form, run.after(index))
        words = session.words.at(task.after)
        zj = [*map(hand.weighed, hand.names), -hand.reduced["RHS"]]
        for row in (zj, [hand.reduced[x] for x in hand.names]):
            texts = hinted(task, words)
            assert list(map(read, texts)) == [hand.sense * a for a in row]
            outcome = answer(task, words, texts)
            assert outcome.judgement.accepted
            task = outcome.then
        assert task is None


@pytest.fixture
def second_pivot():
    """y replaces x in its row, so that cB goes from 3 to 2. The new row is 3 1 1 6."""
    session = typed("max 3x + 2y + 5 st 3x + y <= 6", notation="cj-zj")
    return zj_task(session.run, 2), session.words


@pytest.mark.parametrize(
    ("row", "kind", "words"),
    [
        ("6 2 2 17", "", "The Zj row is right."),
        (
            "9 3 3 23",
            "old-basic-cost",
            "it should be 2 × 3. Your number is what you get with the old cB, 3",
        ),
        ("9 2 2 17", "arithmetic", "Did you use the old cB"),
        (
            "6 2 2 12",
            "arithmetic",
            "it should be 2 × 6 + 5. Your number leaves out the objective's constant",
        ),
        ("6 7 2 17", "arithmetic", "For y you have 7, but it should be 2 × 1."),
    ],
)
def test_zj_is_corrected_as_a_sum(second_pivot, row, kind, words):
    judgement = answer(*second_pivot, row.split()).judgement
    assert judgement.kind == kind and words in judgement.message


@pytest.mark.parametrize(
    ("row", "kind", "words"),
    [
        ("-3 0 -2", "", "The Cj − Zj row is right."),
        ("3 0 2", "difference-reversed", "it should be 3 − 6. Your row is Zj − Cj"),
        ("3 0 -2", "arithmetic", "The sign is wrong."),
        ("0 1 -1", "objective-row-forgotten", "Zj has changed"),
    ],
)
def test_the_difference_is_corrected_as_a_subtraction(second_pivot, row, kind, words):
    task, wording = second_pivot
    judgement = answer(task.following_in(wording), wording, row.split()).judgement
    assert judgement.kind == kind and words in judgement.message


def test_the_board_shows_the_new_cb_and_gives_nothing_away(second_pivot):
    task, words = second_pivot

    def rows(task):
        grid = presenter(words).grid(task.after, Marks(), "")
        board = task.board(grid, 0, [""] * len(task.fields(words)))
        cells = [[board.cell(row, j).text for j in (0, 1, 2, "rhs")] for row in ("zj", "objective")]
        return board.cell(0, "cb").text, *("".join(row) for row in cells)

    assert rows(task) == ("2", "????", "")
    assert rows(task.following_in(words)) == ("2", "62217", "???")


def test_another_notation_asks_for_the_objective_row_once(second_pivot):
    task, words = second_pivot
    other = typed("max 3x + 2y + 5 st 3x + y <= 6", notation="z-row").words
    for open_task in (task, task.following_in(words)):
        outcome = answer(open_task, other, ["3", "0", "2", "17"])
        assert (outcome.judgement.accepted, outcome.then) == (True, None)
