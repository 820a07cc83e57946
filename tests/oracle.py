"""An independent calculation of what a basis implies, in fractions.Fraction."""

import re
from fractions import Fraction

BIG_M = Fraction(10**9)


def exact(number):
    return Fraction(str(number))


def evaluate(text, values):
    """The value of an expression as the tutor prints it, such as `4 − 3/2 (x + 2θ)`."""
    tokens = re.findall(r"\d+|[^\W\d]\w*[′⁺⁻]*|\S", text.replace("−", "-"))
    python, previous = [], "("
    for token in tokens:
        if token not in "+-×÷/)" and previous not in "+-×÷/(":
            python.append("*")
        operator = {"×": "*", "÷": "/"}.get(token, token if token in "+-/()" else None)
        python.append(operator or repr(Fraction(token) if token.isdigit() else values[token]))
        previous = token
    return eval(" ".join(python), {"Fraction": Fraction})


def solved(matrix, columns):
    """Gauss-Jordan elimination on the given columns. Rows of zeros are left out."""
    rows, done = [list(row) for row in matrix], []
    for j in columns:
        pivot = next(row for row in rows if row[j])
        rows.remove(pivot)
        pivot = [a / pivot[j] for a in pivot]
        rows, done = (
            [[a - row[j] * p for a, p in zip(row, pivot, strict=True)] for row in part]
            for part in (rows, done)
        )
        done.append(pivot)
    return done


class Basis:
    """The basic solution of a standard form for the named variables."""

    def __init__(self, form, basic, phase=2, width=None):
        self.form, self.problem, self.phase, self.basic = form, form.problem, phase, list(basic)
        self.names = list(form.names[:width])
        matrix = [
            [*(exact(e.terms.get(j, 0)) for j in range(len(self.names))), exact(e.rhs)]
            for e in form.equations
        ]
        self.rows = dict(zip(basic, solved(matrix, map(self.names.index, basic)), strict=True))

    def values(self, **nonbasic):
        """Every variable of the standard form, with some nonbasic ones moved from 0."""
        values = {x: Fraction(nonbasic.get(x, 0)) for x in self.names}
        for x, row in self.rows.items():
            values[x] = row[-1] - sum(row[self.names.index(y)] * v for y, v in nonbasic.items())
        return values

    def point(self, **nonbasic):
        """The problem's own variables."""
        values = self.values(**nonbasic)
        point = {v.name: exact(self.form.offsets.get(v.name, 0)) for v in self.problem.variables}
        for column in self.form.columns:
            if column.role == "decision":
                point[column.source] += column.sign * values[column.name]
        return point

    def artificials(self, **nonbasic):
        values = self.values(**nonbasic)
        return sum(values[x] for x in self.names[self.form.real_width :])

    def objective(self, **nonbasic):
        """w in phase 1. Otherwise z, from the problem as it was stated, with any penalties."""
        if self.phase == 1:
            return self.artificials(**nonbasic)
        point, problem = self.point(**nonbasic), self.problem
        z = sum(exact(c) * point[x] for x, c in problem.objective.items()) + exact(problem.constant)
        return z + problem.sign * BIG_M * self.artificials(**nonbasic)

    def rate(self, name):
        return 0 if name in self.basic else self.objective(**{name: 1}) - self.objective()

    def move(self, name, of):
        return self.values(**{name: 1})[of] - self.values()[of]

    def is_feasible(self):
        """Whether the point meets the problem as it was stated."""
        point = self.point()
        for row in self.problem.constraints:
            gap = sum(exact(a) * point[x] for x, a in row.terms.items()) - exact(row.rhs)
            if not {"<=": gap <= 0, ">=": gap >= 0, "=": gap == 0}[row.relation]:
                return False
        return all(
            (v.lower is None or point[v.name] >= exact(v.lower))
            and (v.upper is None or point[v.name] <= exact(v.upper))
            for v in self.problem.variables
        )
