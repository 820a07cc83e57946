"""Tableaux that always minimise, with the reduced costs in the top row."""

from tutor.document.tableau_view import TableauLayout
from tutor.notation.notation import Notation
from tutor.notation.presenter import Presenter


class ReducedCost(Presenter):
    notation = Notation(
        "reduced-cost", "Reduced costs on top; max becomes min", "reduced cost", "c̄"
    )


class RhsLeft(Presenter):
    notation = Notation(
        "rhs-left",
        "Reduced costs on top, values on the left; max becomes min",
        "reduced cost",
        "c̄",
        TableauLayout(left=("label", "rhs"), right=("theta",)),
    )
