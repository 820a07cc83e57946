import json
import re
import shlex

import pytest
from markdown_it import MarkdownIt

from tutor.exercises import local_search
from tutor.support.options import NOTATION_NAMES

SHEET = ("generate", "--seed", "5", "--count", "3")


def test_a_seed_gives_this_problem_on_every_machine(cli):
    options = "--seed 7 --variables 3 --constraints 3 --pivots 4 --feature two-phase"
    assert cli("generate", *options.split()) == (
        0,
        f"# simplex-tutor generate {options}\n"
        "min 3 x1 + 3 x2 + x3\n"
        "subject to\n"
        "  c1: x1 - x2 + 2 x3 >= 5\n"
        "  c2: x1 + 3 x2 + 2 x3 = 12\n"
        "  c3: x1 + 3 x2 + x3 <= 8\n"
        "  x1, x2, x3 >= 0\n",
        "",
    )


def test_the_comment_makes_a_seedless_problem_again(cli):
    first = cli("generate")
    assert cli(*shlex.split(first.out.splitlines()[0])[2:]) == first
    code, out, err = cli("solve", "-", "--json", stdin=first.out)
    assert (code, err, len(json.loads(out)["pivots"])) == (0, "", 2)


@pytest.mark.parametrize(
    "options, cause, fix",
    [
        ("--variables 2 --constraints 2 --pivots 9", "can exist", "at most 3 pivots"),
        ("--constraints 1 --feature infeasible", "can exist", "at least 2 constraints"),
        ("--variables 2 --constraints 1 --pivots 3 --feature unbounded", "budget", "fewer pivots"),
        ("--variables 1000000000", "--variables 1000000000", "from 2 to 8"),
        ("--constraints 0", "--constraints 0", "from 1 to 8"),
        ("--pivots 0", "--pivots 0", "from 1 to 20"),
        ("--pivots 21", "--pivots 21", "from 1 to 20"),
    ],
)
def test_a_refusal_gives_the_cause_and_the_fix(cli, options, cause, fix):
    code, out, err = cli("generate", *options.split())
    said, advised = err.split("Fix: ")
    assert (code, out) == (2, "")
    assert cause in said and fix in advised
    assert ("can exist" in said) == (cause == "can exist")


def test_large_denominators_are_owned_up_to(cli, monkeypatch):
    # As if the search had run out before it came to a kind draft.
    monkeypatch.setattr(local_search, "denominator_penalty", lambda simplex: 1)
    monkeypatch.setattr(local_search, "_WORK_PER_WALK", 2000)
    code, out, err = cli("generate", "--seed", "1", "--pivots", "6")
    steps = cli("export", "-", stdin=out).out
    cells = re.findall(r"^\| \*\*.*", steps, re.M)
    largest = int(re.search(r"denominators reach (\d+)", err)[1])
    assert code == 0 and largest > 12
    assert any(re.search(rf"/{largest}\b", row) for row in cells)


def test_one_problem_goes_to_a_file(cli, here):
    assert cli("generate", "--seed", "5", "-o", "p.txt") == (0, "", "Wrote p.txt\n")
    assert [path.read_text("utf-8") for path in here.iterdir()] == [
        cli("generate", "--seed", "5").out
    ]


def test_the_key_answers_the_sheet(cli, here):
    order = (*SHEET, "--feature", "two-phase")
    assert cli(*order, "-o", "sheet.md") == (0, "", "Wrote sheet.md and sheet-key.md\n")
    sheet, key = ((here / name).read_text("utf-8") for name in ("sheet.md", "sheet-key.md"))
    assert cli(*order).out == f"{sheet}\n{key}"
    assert "two-phase" not in sheet and "Answer" not in sheet

    questions, answers = (text.split("## Exercise ")[1:] for text in (sheet, key))
    assert len(questions) == 3
    for question, answer in zip(questions, answers, strict=True):
        problem = cli(*re.search("simplex-tutor (.*)", answer)[1].split()).out
        assert question.split("```")[1] in cli("export", "-", stdin=problem).out
        assert answer.startswith(question.strip())
        assert cli("solve", "-", "--summary", stdin=problem).out.strip() in answer
        html = MarkdownIt().enable("table").render(answer)
        assert (html.count("<table>"), html.count("<strong>[")) == (5, 3)


@pytest.mark.parametrize("notation", NOTATION_NAMES)
def test_the_key_has_the_transcripts_tableaux_in_each_notation(cli, notation):
    order, layout = ("generate", "--seed", "5"), ("--notation", notation)
    steps = cli("export", "-", *layout, stdin=cli(*order).out).out
    boards = re.findall(r"^\*[^*].*\*\n\n(?:.+\n)+", cli(*order, "--count", "1", *layout).out, re.M)
    assert len(boards) == 3 and all(board in steps for board in boards)


def test_neither_file_is_written_if_one_is_in_the_way(cli, here):
    (here / "sheet-key.md").write_text("mine")
    code, _, err = cli(*SHEET, "-o", "sheet.md")
    assert code == 2 and "sheet-key.md" in err and "--force" in err
    assert [path.read_text("utf-8") for path in here.iterdir()] == ["mine"]
    assert cli(*SHEET, "-o", "sheet.md", "--force").code == 0
    assert (here / "sheet-key.md").read_text("utf-8").startswith("# Answer key")
