"""Phrases that keep the learner's problem apart from its relaxation and its standard form."""

from collections.abc import Iterable

from tutor.engine.numbers import ZERO, Q
from tutor.engine.standard_form import StandardForm
from tutor.engine.tableau import Tableau
from tutor.notation.wording import Wording
from tutor.steps.explain import relaxation
from tutor.support.english import by_number, capitalised, listing


def is_optimal(words: Wording, subject: str = "This") -> str:
    """Return the verdict of optimality, without a full stop."""
    integers = words.form.problem.integers
    if not integers:
        return f"{subject} is optimal"
    whole = by_number(integers, "an integer", "integers")
    return (
        f"{subject} is optimal for the LP relaxation, in which {listing(integers, words.most)} "
        f"need not be {whole}"
    )


def is_infeasible(words: Wording) -> str:
    return f"{capitalised(relaxation.subject(words))} is infeasible"


def is_unbounded(words: Wording) -> str:
    return f"{capitalised(relaxation.subject(words))} is unbounded"


def substituted(form: StandardForm) -> list[str]:
    """Return the problem's variables that were shifted, negated or split to make them ≥ 0."""
    return [v.name for v in form.problem.variables if v.lower != 0]


def substitutions(words: Wording, variables: Iterable[str]) -> str:
    """Return a list such as `1 + x′ in place of x and y⁺ − y⁻ in place of y`."""
    form = words.form

    def replacement(variable: str) -> str:
        columns = sorted((c for c in form.columns if c.stands_for(variable)), key=lambda c: -c.sign)
        terms = [("", form.offsets.get(variable, ZERO)), *((c.name, Q(c.sign)) for c in columns)]
        # A learner may keep the name x for the column that we would call x′.
        whose = "the problem's " if variable in form.names else ""
        return f"{words.linear(terms)} in place of {whose}{variable}"

    return listing(map(replacement, variables), words.most)


def stated_point(words: Wording, tableau: Tableau) -> str:
    """Return the tableau's point, and say so if its variables are not the tableau's."""
    aside = " in the problem's own variables" if substituted(words.form) else ""
    return f"{words.point(tableau)}{aside}"


def is_feasible_at(words: Wording, tableau: Tableau) -> str:
    """Return the sentence that answers a claim of infeasibility at a feasible basis."""
    return (
        f"{capitalised(relaxation.subject(words))} is feasible: all its constraints hold at "
        f"{stated_point(words, tableau)}."
    )


def ratio_rule(words: Wording) -> str:
    """Return the sentence that says which way up a ratio is."""
    notation = words.notation
    size = "" if words.signs.body > 0 else "size of the "
    return f"The ratio is the {notation.value_word} divided by the {size}{notation.cell_word}."
