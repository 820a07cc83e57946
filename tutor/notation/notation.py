"""The layouts that textbooks use, and how each differs from the engine's one convention."""

from dataclasses import dataclass
from typing import Literal

from tutor.support.options import NotationName

RowKind = Literal["costs", "names", "zj", "objective", "ratio"]
ColumnKind = Literal["cb", "label", "equals", "z", "rhs", "y", "theta"]


@dataclass(frozen=True)
class Notation:
    name: NotationName
    description: str
    entry: str
    """What a number in the objective row is called."""
    shows: Literal["c̄", "zj − cj", "cj − zj"]
    """c̄ is of the minimisation. The others are in the problem's own sense."""
    top: tuple[RowKind, ...] = ("names", "objective")
    bottom: tuple[RowKind, ...] = ()
    left: tuple[ColumnKind, ...] = ("label",)
    right: tuple[ColumnKind, ...] = ("rhs", "theta")

    @property
    def minimises(self) -> bool:
        return self.shows == "c̄"

    @property
    def is_dictionary(self) -> bool:
        return self.name == "dictionary"

    @property
    def board(self) -> str:
        return {"dictionary": "dictionary", "revised": "basis"}.get(self.name, "tableau")

    def sign(self, sense: int) -> int:
        """What turns the engine's c̄ into the entry shown; `sense` is 1 for min, −1 for max."""
        return {"c̄": 1, "zj − cj": -sense, "cj − zj": sense}[self.shows]


NOTATIONS: dict[NotationName, Notation] = {
    notation.name: notation
    for notation in (
        Notation("reduced-cost", "Reduced costs on top; max becomes min", "reduced cost", "c̄"),
        Notation(
            "rhs-left",
            "Reduced costs on top, values on the left; max becomes min",
            "reduced cost",
            "c̄",
            left=("label", "rhs"),
            right=("theta",),
        ),
        Notation(
            "z-row", "Row 0 on top, with a z column", "row 0 entry", "zj − cj", left=("label", "z")
        ),
        Notation(
            "bottom-row",
            "The objective row at the bottom",
            "bottom-row entry",
            "zj − cj",
            top=("names",),
            bottom=("objective",),
        ),
        Notation(
            "cj-zj",
            "Cj above, a cB column, Zj and Cj − Zj below",
            "Cj − Zj",
            "cj − zj",
            top=("costs", "names"),
            bottom=("zj", "objective"),
            left=("cb", "label"),
        ),
        Notation(
            "dictionary",
            "Equations: basic variables and z in terms of the others",
            "objective coefficient",
            "cj − zj",
            top=("names",),
            bottom=("objective",),
            left=("label", "equals", "rhs"),
            right=("theta",),
        ),
        Notation("revised", "The revised method: B⁻¹, prices and one column", "reduced cost", "c̄"),
    )
}
