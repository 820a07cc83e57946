"""The calculations in a message, worked again in plain Fractions."""

import ast
import operator
import re
from fractions import Fraction

_NUMBER = r"\(?−?\d+(?:/\d+)?\)?"
_CALCULATION = re.compile(rf"(?<![\w/])({_NUMBER}(?: [−+×÷] {_NUMBER})+) = ({_NUMBER})(?![\w/])")
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


def value(text):
    """The value of `18 − 2 × (−1/2)`."""

    def of(node):
        if isinstance(node, ast.BinOp):
            return _OPERATORS[type(node.op)](of(node.left), of(node.right))
        return -of(node.operand) if isinstance(node, ast.UnaryOp) else Fraction(node.value)

    return of(ast.parse(text.translate(str.maketrans("−×÷", "-*/")), mode="eval").body)


def checked_sums(message):
    """Assert that each calculation in a message is right, and return their results."""
    results = []
    for left, right in _CALCULATION.findall(message):
        assert value(left) == value(right), message
        results.append(value(right))
    return results
