"""What a newcomer is offered, asked and shown."""

import pytest

from tests.screen import running
from tests.sessions import DOORS, built_in, typed
from tutor.support.options import Options

DIET = "min 2 x + 3 y\nx + y >= 4\nx + 2 y >= 6"
QUESTION = "Which looks like your book?"


@pytest.mark.parametrize(
    ("keys", "shown"),
    [
        ("enter", "A joinery sells doors"),
        ("up up up up enter", "A joinery sells doors"),
        ("up up up enter", "Your problem"),
        ("up up enter", "first, the problem"),
        ("up enter", "A new exercise"),
    ],
)
async def test_the_first_screen_offers_what_people_come_for(keys, shown):
    async with running() as app:
        for label in ("Learn the method", "Solve my problem", "Check my work", "Practise"):
            assert label in app.text
        await app.press(keys)
        assert shown in app.text and len(app.app.screen_stack) == 2


async def test_check_my_work_takes_the_problem_and_then_the_tableaux():
    async with running() as app:
        await app.press("k")
        await app.paste("max x\nx <= 4")
        await app.press("ctrl+r")
        await app.paste("Basis x s1 RHS\nz -1 0 0\ns1 1 1 4\n\nBasis x s1 RHS\nz 0 1 4\nx 1 1 4")
        await app.press("ctrl+r")
        assert "✓ Marked" in app.text


async def test_the_book_is_asked_about_once_with_previews():
    async with running(newcomer=True) as app:
        await app.paste(DOORS + "x1 + x2 >= 1")
        await app.press("ctrl+r")
        assert QUESTION in app.text and "z 1 −3 −5" in app.text
        await app.press("enter down")
        assert "Which method" in app.text and "2M − 2" in app.text
        await app.press("enter n")
        assert "Big-M ·" in app.text and "z′" not in app.text
    async with running(typed(DIET), newcomer=True) as app:
        assert QUESTION not in app.text and "Big-M ·" in app.text
        assert app.session.words.notation.name == "z-row"


async def test_a_file_or_a_source_brings_the_question_and_skipping_it_is_final(here):
    (here / "a.txt").write_text(DOORS)
    async with running(typed(DOORS), newcomer=True) as app:
        assert QUESTION in app.text
    async with running(newcomer=True) as app:
        await app.press("o a . t x t enter")
        assert QUESTION in app.text
        await app.press("escape")
        assert "2 variables and 3 constraints" in app.text
    async with running(typed(DOORS), newcomer=True) as app:
        assert QUESTION not in app.text


async def test_a_flag_a_lesson_or_an_earlier_choice_brings_no_question():
    async with running(typed(DOORS), options=Options(notation="cj-zj"), newcomer=True) as app:
        assert QUESTION not in app.text
    async with running(built_in("doors-and-windows"), newcomer=True) as app:
        assert QUESTION not in app.text
        await app.press("v enter w ctrl+r")
        assert "2 variables and 3 constraints" in app.text and QUESTION not in app.text


async def test_the_method_is_in_the_header_and_is_remembered():
    async with running(typed(DIET)) as app:
        assert "Two phases ·" in app.text and "z method" in app.text
        await app.press("z down enter")
        assert "Big-M ·" in app.text
        await app.press("a enter")
        assert "Exercise" in app.text and "Big-M ·" in app.text
    async with running(built_in("two-phase")) as app:
        assert "Two phases ·" in app.text
        await app.press("w ctrl+r")
        assert "Big-M ·" in app.text


async def test_the_dual_method_is_remembered_and_says_why_it_cannot_start():
    async with running(typed(DIET)) as app:
        await app.press("z down down enter w ctrl+r")
        assert "Dual simplex ·" in app.text
        await app.press("a enter")
        assert "Exercise" in app.text and "Dual simplex ·" in app.text
    async with running(typed(DOORS)) as app:
        assert "You last chose the dual" in app.text and "x2 would improve" in app.text
        assert "Primal simplex ·" in app.text


@pytest.mark.parametrize(
    ("key", "shown"),
    [
        ("a", "Another like this"),
        ("b", "Pick 3 basic variables"),
        ("c", "The rules, from the start"),
        ("f", "What if, at the optimum"),
        ("k", "Your work on"),
        ("u", "Build the dual"),
        ("y", "esc close"),
        ("z", "Interior point"),
    ],
)
async def test_the_menu_reaches_each_command_by_arrows(key, shown):
    async with running(built_in("doors-and-windows")) as app:
        await app.press("j " + "down " * "makzvrcbuyf".index(key) + "enter")
        assert shown in app.text and "Menu" not in app.text


async def test_the_menu_is_always_in_the_key_bar_and_takes_keys():
    async with running(built_in("doors-and-windows")) as app:
        for keys in ("", "n", "end", "y", "escape home m down enter n right", "enter"):
            await app.press(keys)
            assert "j menu" in app.text
        await app.press("j c")
        assert "The rules, from the start" in app.text


async def test_the_glossary_is_one_key_away_in_the_notation_on_show():
    async with running() as app:
        assert "l glossary" in app.text
        await app.press("l")
        assert "slack A new variable" in app.text
    async with running(built_in("change-of-basis")) as app:
        assert "l glossary" in app.text
        await app.press("? l space")
        assert "dictionary The equations, solved for" in app.text


async def test_a_notice_never_covers_a_dialog():
    async with running(built_in("doors-and-windows")) as app:
        await app.press("d")
        assert "Decimals beside fractions" in app.text
        await app.press("?")
        assert "Next pivot" in app.text and "marks a rounded one" not in app.text


async def test_a_warning_waits_until_the_dialog_is_closed(home):
    (home / "progress.json").write_text("{")
    async with running(typed(DOORS), newcomer=True) as app:
        assert QUESTION in app.text and "damaged" not in app.text
        await app.press("escape")
        await app.settle()
        assert "damaged" in app.text


async def test_tab_reads_on_in_the_editor():
    async with running() as app:
        await app.paste("max x\n" + "".join(f"x <= {k}\n" for k in range(101, 113)))
        assert "press tab" in app.text and "x ≤ 112" not in app.text
        await app.press("tab")
        assert "x ≤ 112" in app.text
