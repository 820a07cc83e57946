"""What the reduced costs say, and why a variable enters."""

from tutor.document.blocks import Block, Bullets
from tutor.engine.events import Pricing
from tutor.engine.numbers import total
from tutor.engine.rules import gain
from tutor.engine.tableau import Tableau
from tutor.notation.wording import RULE_TITLES, Wording
from tutor.support.english import by_number, capitalised, counted, listing


def price(words: Wording, tableau: Tableau, first: bool) -> list[Block]:
    candidates = tableau.improving()
    lead = f"Look for a {words.good} {words.notation.entry}"
    lead = (
        f"{entry_meaning(words)} {lead}:"
        if first
        else f"{lead}, the sign of a variable that could {words.improve} {words.goal}:"
    )
    chasing = tableau.only_m_counts
    if chasing:
        lead = f"For now only M counts. Look for a {words.good} M term:"
    others = [j for j in tableau.nonbasic() if j not in candidates]
    room = words.most - 2
    shown = sorted(candidates, key=tableau.cost_row.__getitem__)[:room]
    items = [rate(words, tableau, j) for j in sorted(shown)]
    if len(shown) < len(candidates):
        items.append(f"{counted(len(candidates) - len(shown), 'more column')} would also help.")
    if len(candidates) + len(others) <= room and not chasing:
        items += [rate(words, tableau, j) for j in others]
    elif others:
        items.append(
            f"Raising {words.names(others, 'or')} would not help{' with that' if chasing else ''}."
        )
    return [lead, Bullets(items)]


def entry_meaning(words: Wording) -> str:
    """What a number in the objective row is."""
    per_unit = (
        "per unit of a nonbasic variable, as the basic ones adjust to keep the equations true"
    )
    if words.notation.shows == "zj − cj":
        return f"A {words.notation.entry} is minus the change in {words.symbol} {per_unit}."
    subject = {"cj-zj": "Cj − Zj", "dictionary": "An objective coefficient"}
    symbol = f"{words.z}′ = −{words.z}" if words.is_flipped else words.symbol
    return (
        f"{subject.get(words.notation.name, 'A reduced cost')} is the change in {symbol} "
        f"{per_unit}."
    )


def rate(words: Wording, tableau: Tableau, column: int) -> str:
    cost = tableau.cost_row[column]
    effect = (
        f"each unit would {words.moves(cost)} {words.goal} by {words.amount(abs(cost))}"
        if cost
        else f"it would leave {words.goal} as it is"
    )
    return f"{words.noun(column)} has {words.n(words.entry(tableau, column))}: {effect}."


def enter(words: Wording, tableau: Tableau, pricing: Pricing) -> list[Block]:
    column = pricing.column
    reason = why_it_enters(words, tableau, pricing)
    blocks: list[Block] = [
        f"{words.noun(column)} "
        f"{'enters' if tableau.min_ratio_rows(column) else 'is chosen to enter'}. {reason}",
        _direction(words, tableau, column),
    ]
    return [*blocks, origin] if (origin := _origin_of_rate(words, tableau, column)) else blocks


def why_it_enters(words: Wording, tableau: Tableau, pricing: Pricing) -> str:
    chasing = tableau.only_m_counts
    good = f"{words.good} {'M term' if chasing else words.notation.entry}"
    rule, best = RULE_TITLES[pricing.rule], pricing.best
    if len(pricing.candidates) == 1:
        return f"It is the only variable with a {good}."
    if not pricing.follows_rule:
        return (
            f"This is {words.whose(pricing.chosen_by)} choice: {rule} would take "
            f"{words.name(best[0])}, but any variable with a {good} may enter."
        )
    tie = f" {words.names(best)} tie, and the {words.leftmost} is taken." if len(best) > 1 else ""
    if pricing.rule == "bland":
        return f"Bland's rule takes the {words.leftmost} variable with a {good}, whatever its size."
    if pricing.rule == "greatest":
        return (
            f"{capitalised(rule)} compares θ × gain per unit: "
            f"{_gains(words, tableau, pricing)}.{tie}"
        )
    entry = words.n(words.entry(tableau, pricing.column))
    good = f"{words.good} {words.notation.entry}"
    return f"{capitalised(rule)} takes the most {good}, {entry}, the best gain per unit.{tie}"


def _gains(words: Wording, tableau: Tableau, pricing: Pricing) -> str:
    def one(column: int) -> str:
        total, per_unit = gain(tableau, column), -tableau.cost_row[column]
        if total is None:
            return f"no limit for {words.name(column)}"
        row = tableau.rows[tableau.min_ratio_rows(column)[0]]
        product = (
            f"{words.n(row[-1] / row[column])} × {words.numerals.factor(per_unit)} = "
            f"{words.n(total)}"
        )
        return f"{product} for {words.name(column)}"

    others = [j for j in pricing.candidates if j != pricing.column]
    shown = [one(j) for j in others[: words.most]]
    rest = ["no more for the rest"] if len(shown) < len(others) else []
    return f"{one(pricing.column)}, against {listing([*shown, *rest], len(shown) + 1)}"


def _direction(words: Wording, tableau: Tableau, column: int) -> str:
    d, name = tableau.direction(column), words.name(column)
    changes = [
        f"{words.name(j)} {'rises' if d[j] > 0 else 'falls'} by {words.n(abs(d[j]))}"
        for j in tableau.basis
        if d[j]
    ]
    if len(changes) > words.most + 1:
        changes = [*changes[: words.most], f"{len(changes) - words.most} more change"]
    text = (
        f"For each unit of {name}, {listing(changes, len(changes)) or 'no other variable changes'}."
    )
    if not 1 < len(d) <= 2 * words.most:
        return f"{text} This is the direction d."
    order = ", ".join(words.form.names[: len(d)])
    return f"{text} So the direction is d = ({', '.join(map(words.n, d))}), in the order {order}."


def _origin_of_rate(words: Wording, tableau: Tableau, column: int) -> str:
    """c̄ = cᵀd, worth showing when the basic variables take part in it."""
    d = tableau.direction(column)
    parts = [j for j in range(tableau.width) if d[j] and words.costs[j]]
    if parts == [column] or len(parts) > words.most:
        return ""
    products = " + ".join(
        f"{words.numerals.factor(words.costs[j])} × {words.numerals.factor(d[j])}" for j in parts
    )
    change = total(words.costs[j] * d[j] for j in parts)
    return (
        f"Weigh {by_number(parts, 'the move', 'the moves')} of {words.names(parts)} by "
        f"{by_number(parts, 'its coefficient', 'their coefficients')} in the objective as first "
        f"written, to get the change in {words.tableau_symbol} per unit: {products} = "
        f"{words.n(change)}."
    )
