import pytest

from tests.problems import build
from tests.screen import running
from tests.sessions import built_in, every_step, lesson_text, of_problem, path, typed
from tutor.lesson.catalog import catalog
from tutor.render.console import renderable


async def test_from_the_list_to_the_answer():
    async with running() as app:
        assert "A joinery sells doors" in app.text
        await app.press("enter n right right")
        assert "x2↓" in app.text and "[1]" not in app.text
        await app.press("right right")
        assert "x4 ← 0 [1] 0 1 0 │ 6 6 ◀" in app.text
        await app.press("right space")
        assert "− 2 × new x2 row 0 −2 0 −2 0 −12" in app.text
        await app.press("backspace left")
        assert "RATIO TEST" in app.text
        await app.press("end")
        assert "The maximum revenue is 36" in app.text
        await app.press("p")
        assert "Pivot 2 of 2" in app.text
        await app.press("home escape down")
        assert "school algebra" in app.text


async def test_the_cycle_shows_both_tableaux_and_the_way_out():
    async with running(built_in("degenerate-cycle")) as app:
        await app.press("end p")
        assert "Tableau 6 = Tableau 0" in app.text
        assert app.text.count("x5 1/4 −8 −1 9 1 0 0") == 2
        await app.press("right")
        assert "Press r" in app.text
        await app.press("r down enter end")
        assert "The minimum cost is −5/4" in app.text


@pytest.mark.parametrize("size", [(80, 24), (120, 36)])
async def test_the_path_pane_jumps_and_changes_branch(size):
    async with running(built_in("doors-and-windows"), size) as app:
        await app.press("r down enter t down down down enter")
        assert (path(app.session.run), app.session.position.event) == ("x1/x3 x2/x5 x3/x4", 2)
        await app.pilot.click("#path", offset=(4, 2))
        assert path(app.session.run) == "x2/x4 x1/x5"


async def test_help_the_problem_and_the_palette():
    async with running(built_in("doors-and-windows")) as app:
        await app.press("question_mark")
        assert "Next pivot" in app.text
        await app.press("escape n n i")
        assert "3 x1 + 2 x2 ≤ 18" in app.text
        await app.press("escape ctrl+p")
        await app.type("the answer")
        await app.app.workers.wait_for_complete()
        await app.press("enter")
        await app.settle()
        assert app.session.position.step == "verdict"


async def test_names_are_not_read_as_markup():
    text = lesson_text('story = "[b]x[/2]"', "max x[i] + x[A]\nx[i] + 2 x[A] <= 1\n")
    async with running(typed(text.replace("Test", "[/t]"), "a.toml"), (120, 36)) as app:
        assert "[b]x[/2]" in app.text and "[/t]" in app.text
        await app.press("n n")
        assert "1. x[i] in" in app.text and "x[A]" in app.text


async def test_a_large_tableau_follows_the_pivot():
    rows = [([int(j in (i, 39)) for j in range(40)], "<=", 50 - i) for i in range(39)]
    async with running(of_problem(build("max", [1] * 39 + [99], rows))) as app:
        await app.press("n right right right right")
        assert all(mark in app.text for mark in ("x40↓", "s39 ←", "[1]", "RHS", "of 79"))


def lines_in_view(pane):
    return [pane.render_line(y).text.rstrip() for y in range(pane.size.height)]


@pytest.mark.parametrize("name", [e.name for e in catalog().values() if e.chapter == "Pivoting"])
async def test_space_shows_every_line_of_every_step_at_80_by_24(name):
    steps = list(every_step(built_in(name)))
    async with running(built_in(name)) as app:
        panes = app.app.screen.panes
        text = panes.explanation
        for position in steps:
            assert app.session.position == position and not panes.board.border_subtitle
            parts = map(renderable, app.session.scene().blocks)
            wanted = [s.text.rstrip() for p in parts for s in text.strips(p, text.size.width)]
            seen = lines_in_view(text)
            while "press space" in (text.border_subtitle or ""):
                await app.press("space")
                assert app.session.position == position
                seen += lines_in_view(text)
            remaining = iter(seen)
            assert all(line in remaining for line in wanted if line), position
            await app.press("space")


async def test_space_reads_on_and_the_arrow_steps_at_once():
    story = "word " * 250 + "Finis"
    async with running(typed(lesson_text(f'story = "{story}"'), "a.toml")) as app:
        assert "more lines: press space" in app.text and "Finis" not in app.text
        await app.press("space")
        assert "Finis" in app.text and "press space" not in app.text
        await app.press("space")
        assert app.session.position.step == "minimise"
        await app.press("left right")
        assert app.session.position.step == "minimise"


async def test_plain_keys_go_to_both_ends_scroll_a_tableau_and_search():
    rows = [([int(j in (i, 39)) for j in range(40)], "<=", 50 - i) for i in range(39)]
    async with running(of_problem(build("max", [1] * 39 + [99], rows))) as app:
        await app.press("n")
        assert "rows 1–" in app.text and "keys { }" in app.text and "keys [ ]" in app.text
        await app.press("} ]")
        assert "rows 4–" in app.text and "columns 3–" in app.text
        await app.press("{ [")
        assert "rows 1–" in app.text and "columns 1–" in app.text
        await app.press(">")
        assert app.session.position.step == "verdict"
        await app.press("< :")
        assert "Search for commands" in app.text
        await app.press("escape")
        assert app.session.position.step == "problem"


async def test_the_header_says_that_the_verdict_is_the_relaxations():
    async with running(typed("max x st 2x <= 3\nx integer", notation="z-row")) as app:
        for key in ("end", "right", "right"):
            await app.press(key)
            assert "Relaxation optimal" in app.text
