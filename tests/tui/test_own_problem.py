from textual.events import Paste

from tests.screen import running
from tests.sessions import DOORS, built_in, path, typed


async def until(app, words):
    for _ in range(200):
        if words in app.text:
            return
        await app.pilot.pause(0.05)
    raise AssertionError(app.text)


async def test_type_solve_change_a_number_and_save(here):
    async with running() as app:
        await app.press("w")
        await app.type("max x")
        await app.press("enter")
        await app.type("2x 4")
        await until(app, "line 2 has no")
        await app.press("backspace")
        await app.type("<= 4")
        await until(app, "2 x ≤ 4")
        await app.press("ctrl+r end")
        assert "is 2, at x = 2" in app.text
        await app.press("w down end backspace 8 ctrl+s enter ctrl+r end")
        assert "is 4, at x = 4" in app.text
    assert (here / "problem.txt").read_text("utf-8") == "max x\n2x <= 8\n"


async def test_typed_text_survives_escape_a_wipe_and_quitting():
    async with running() as app:
        app.app.post_message(Paste(DOORS))
        await until(app, "✓ How it is understood")
        await app.press("escape w")
        assert app.app.screen.area.text == DOORS
        await app.press("f7 x ctrl+q")
    async with running() as app:
        await app.press("w")
        assert app.app.screen.area.text == "x"
        await app.press("ctrl+o enter")
        assert app.app.screen.area.text == DOORS


async def test_the_notation_is_previewed_followed_and_remembered():
    async with running(built_in("doors-and-windows")) as app:
        await app.press("n right right v down down down down")
        assert "Cj − Zj 3 5 0 0 0" in app.text
        await app.press("enter")
        assert "most positive" in app.text
        await app.press("d d end")
        assert "≈0.667" in app.text
    async with running() as app:
        await app.press("enter end")
        assert "Cj − Zj" in app.text and "≈0.667" in app.text


async def test_the_picture_and_the_chart_wait_behind_a_key():
    async with running(built_in("doors-and-windows")) as app:
        await app.press("n n")
        assert "Feasible region" not in app.text
        await app.press("g")
        assert "Feasible region" in app.text and "z=30" in app.text
        await app.press("g")
        assert "revenue by pivot" in app.text


async def test_s_saves_the_path(here):
    async with running(built_in("doors-and-windows")) as app:
        await app.press("r down enter s enter")
    saved = typed((here / "doors-and-windows.toml").read_text("utf-8"), "a.toml")
    assert path(saved.run) == "x1/x3 x2/x5 x3/x4"
