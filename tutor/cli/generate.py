"""The command that makes exercises."""

import secrets
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from tutor.exercises.spec import (
    FEATURES,
    MAX_PIVOTS,
    MAX_SIZE,
    SMALL_DENOMINATOR,
    Feature,
    complete_spec,
)
from tutor.exercises.stable_random import SEED_LIMIT
from tutor.support.options import NOTATION_NAMES, NotationName

if TYPE_CHECKING:
    from tutor.exercises.search import Exercise

_MOST_EXERCISES = 100


@click.command()
@click.option(
    "--seed", type=click.IntRange(min=0), metavar="N", help="The same seed gives the same problem."
)
@click.option("--variables", type=int, metavar="N", help=f"From 2 to {MAX_SIZE}.")
@click.option("--constraints", type=int, metavar="N", help=f"From 1 to {MAX_SIZE}.")
@click.option(
    "--pivots", type=int, metavar="N", help=f"From 1 to {MAX_PIVOTS}, under Dantzig's rule."
)
@click.option("--feature", type=click.Choice(FEATURES), default="plain", show_default=True)
@click.option(
    "--count",
    type=click.IntRange(1, _MOST_EXERCISES),
    metavar="N",
    help="Make a Markdown sheet of N exercises, and its answer key.",
)
@click.option(
    "--notation",
    type=click.Choice(NOTATION_NAMES),
    default=NOTATION_NAMES[0],
    help="The layout of the tableaux in the key.",
)
@click.option("-o", "--output", metavar="FILE", help="Write to FILE, and any key beside it.")
@click.option("--force", is_flag=True, help="Replace files that exist.")
def generate(
    seed: int | None,
    variables: int | None,
    constraints: int | None,
    pivots: int | None,
    feature: Feature,
    count: int | None,
    notation: NotationName,
    output: str | None,
    force: bool,
) -> None:
    """Make a new exercise, or a sheet of them with a key."""
    from tutor.exercises.search import find_several
    from tutor.export.worksheet import as_files, worksheet
    from tutor.support.storage import write_files

    spec = complete_spec(variables, constraints, pivots, feature)
    exercises = find_several(
        spec, secrets.randbelow(SEED_LIMIT) if seed is None else seed, count or 1
    )
    _note_denominators(exercises)
    texts = worksheet(exercises, notation, Path(output or "")) if count else [exercises[0].file]
    if output is None or output == "-":
        sys.stdout.buffer.write("\n".join(texts).encode())
        return
    files = as_files(Path(output), texts)
    write_files(files, force)
    click.echo(f"Wrote {' and '.join(map(str, files))}", err=True)


def _note_denominators(exercises: Sequence["Exercise"]) -> None:
    from tutor.exercises.features import largest_denominator

    for number, exercise in enumerate(exercises, 1):
        if (largest := largest_denominator(exercise.run)) > SMALL_DENOMINATOR:
            which = f"exercise {number}" if len(exercises) > 1 else "this exercise"
            click.echo(
                f"Note: denominators reach {largest} in {which}, because the search found none "
                f"that keeps them to {SMALL_DENOMINATOR}. Fewer pivots make that easier.",
                err=True,
            )
