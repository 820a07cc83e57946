from tests.screen import running
from tests.sessions import built_in, path

CHOOSE, COMPUTE = "m down enter", "m down down enter"


async def answer(app, numbers):
    await app.type(numbers)
    await app.press("enter")
    assert "✓" in app.text, app.text


async def test_a_lesson_in_choose_mode_with_mistakes(here):
    async with running(built_in("doors-and-windows")) as app:
        await app.press(f"{CHOOSE} n right O")
        assert "Not yet" in app.text and "of 2" not in app.text
        await app.press("right enter down down enter")
        assert "x4 would be −3" in app.text
        await app.press("x")
        assert "outside the feasible region" in app.text
        await app.press("right up enter right")
        await answer(app, "6")
        await app.press("right h h h")
        assert "Let x1 enter" in app.text
        await app.press("enter down down enter right right O")
        await app.type("2 6 3 36")
        await app.press("enter")
        assert "a rate, not a value" in app.text
        await answer(app, "0")
        await app.press("right 2 right right right")
        assert "3 mistakes and 3 hints" in app.text and "Stopped too early" in app.text
        await app.press("e")
        await app.settle()
        await app.press("enter escape")
        assert "Doors and windows ✓✓" in app.text and "Your mistakes" in app.text
    assert "## Your practice" in (here / "doors-and-windows.md").read_text("utf-8")


async def test_a_lesson_in_compute_mode():
    async with running(built_in("unbounded")) as app:
        await app.press(f"{COMPUTE} n right enter")
        await answer(app, "2")
        await app.press("enter")
        await answer(app, "1 -1 1 0 2")
        await app.type("0 0 1 1 4")
        await app.press("enter")
        assert "old right-hand side" in app.text
        await answer(app, "6")
        await answer(app, "0 -3 2 0 4")
        await app.press("right right enter U")
        assert "nothing limits x2" in app.text
        await app.press("escape")
        assert "An unbounded problem ✓✓✓" in app.text


async def test_the_mouse_picks_a_column_and_a_row():
    async with running(built_in("doors-and-windows")) as app:
        await app.press(f"{CHOOSE} n right")
        for offset in ((13, 1), (3, 4)):
            await app.pilot.click("#board", offset=offset)
            await app.settle()
        assert path(app.session.run).startswith("x1/x3")


async def test_watching_to_the_end_finishes_and_the_list_offers_to_resume():
    async with running(built_in("pivot-rules")) as app:
        await app.press("r down enter end p q")
    async with running() as app:
        assert "Pivot rules ✓" in app.text and "You were at tableau 5" in app.text
        await app.press("enter")
        assert "Pivot 5 of 5 · Bland" in app.text


async def test_the_rules_side_by_side():
    async with running(built_in("pivot-rules")) as app:
        await app.press("c")
        assert "pivots 7 5 1 7" in app.text and "x3/s3 → 10000" in app.text


async def test_an_exercise_for_the_most_frequent_mistake():
    async with running(built_in("doors-and-windows")) as app:
        await app.press(f"{CHOOSE} n right right enter enter a")
        assert "Chose a zero pivot" in app.text
        await app.press("down enter")
        assert "Exercise" in app.text and "Choose" in app.text


async def test_work_on_paper_is_marked_in_the_app(here):
    rows = "Basis x1 x2 x3 x4 x5 RHS\nz {}\nx3 1 0 1 0 0 4\n{} 0 1 0 1 0 6\nx5 {}\n\n"
    work = rows.format("-3 -5 0 0 0 0", "x4", "3 2 0 0 1 18")
    (here / "work.txt").write_text(work + rows.format("-3 0 0 5 0 30", "x2", "3 0 0 -2 1 18"))
    async with running(built_in("doors-and-windows")) as app:
        await app.press("k ctrl+l")
        await app.type("work.txt")
        await app.press("enter")
        assert "old right-hand side" in app.text
