"""The command that marks tableaux worked on paper."""

import json
import sys
from pathlib import Path

import click

from tutor.cli.exit_codes import MISTAKE_FOUND
from tutor.support.errors import InputError


@click.command()
@click.argument("source")
@click.argument("work")
@click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
def mark(source: str, work: str, as_json: bool) -> int:
    """Check tableaux worked on paper.

    WORK is a file of tableaux in order, as columns of text, CSV or Markdown tables, or - for
    standard input. The exit code is 1 if there is a mistake.
    """
    from tutor.lesson.sources import load
    from tutor.marking.mark import mark as mark_work
    from tutor.marking.report import report_blocks, report_data
    from tutor.readers.text.files import read_file, read_stream
    from tutor.render.console import print_parts

    if source == work == "-":
        raise InputError("SOURCE and WORK cannot both be standard input", "put one in a file")
    lesson = load(source)
    file = "<stdin>" if work == "-" else work
    decoded = read_stream(sys.stdin.buffer, file) if work == "-" else read_file(Path(work))
    for note in (*lesson.assumptions, *decoded.notes):
        click.echo(f"Note: {note}", err=True)
    report = mark_work(lesson, decoded.text, file)
    if as_json:
        click.echo(json.dumps(report_data(report), indent=2))
    else:
        print_parts(report_blocks(report))
    return 0 if report.correct else MISTAKE_FOUND
