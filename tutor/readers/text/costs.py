"""Reads a number that may hold Big-M's symbol: 3 - 2M, -9M/10, 3/2 M + 1."""

import re

from tutor.engine.big_m import with_m
from tutor.engine.numbers import ONE, ZERO, Q
from tutor.readers.text.numbers import read_number

_M_TERM = re.compile(r"([-+]?)([0-9./]*)M(?:/([0-9]+))?")


def read_cost(text: str) -> Q:
    compact = "".join(text.replace("−", "-").split())
    term = _M_TERM.search(compact[:8000])
    if term is None:
        return read_number(text)
    before, after = compact[: term.start()], compact[term.end() :]
    if (before and (after or not term[1])) or after[:1] not in ("", "+", "-"):
        return read_number(text)  # Not of this form, so it raises.
    size = read_number(term[2]) if term[2] else ONE
    size *= read_number(f"1/{term[3]}") if term[3] else ONE
    plain = read_number(before + after) if before + after else ZERO
    return with_m(plain, -size if term[1] == "-" else size)
