"""A student who works a problem in plain fractions, by any legal path, and writes it out."""

import copy
from dataclasses import dataclass, field
from fractions import Fraction

from tutor.engine.standard_form import standard_form
from tutor.lesson.sources import plain
from tutor.marking.mark import mark

NOTATION_NAMES = ("reduced-cost", "rhs-left", "z-row", "bottom-row", "cj-zj", "dictionary")
FORMATS = ("text", "csv", "semicolons", "tabs", "markdown")


def exact(number):
    return Fraction(int(number.numerator), int(number.denominator))


@dataclass
class Page:
    """One tableau of a minimisation. `rows` holds each basic variable's row, and "w" and "z"."""

    columns: list
    rows: dict
    shown: tuple
    """The objectives that are written down; the first is the one being improved."""

    @property
    def basis(self):
        return [x for x in self.rows if x not in ("w", "z")]

    @property
    def costs(self):
        return self.rows[self.shown[0]]

    def improving(self):
        return [x for x in self.columns if self.costs[x] < 0]

    def ratios(self, x):
        return {b: self.rows[b]["RHS"] / self.rows[b][x] for b in self.basis if self.rows[b][x] > 0}

    def min_ratio_rows(self, x):
        ratios = self.ratios(x)
        return [b for b in ratios if ratios[b] == min(ratios.values())]

    def pivot(self, leaving, entering, pivot_row=None):
        old = self.rows[leaving]
        new = pivot_row or {x: a / old[entering] for x, a in old.items()}
        rows = {
            entering if b == leaving else b: dict(new)
            if b == leaving
            else less(row, row[entering], new)
            for b, row in self.rows.items()
        }
        return Page(list(self.columns), rows, self.shown)


def less(row, multiplier, other):
    return {x: a - multiplier * other[x] for x, a in row.items()}


@dataclass
class Student:
    problem: object
    random: object
    habits: dict = field(default_factory=dict)

    def __post_init__(self):
        choice = self.random.choice
        usual = {
            "notation": choice(NOTATION_NAMES),
            "format": choice(FORMATS),
            "names": choice(["s", "x", "capitals"]),
            "labels": choice(["basis", "basis", "rows"]),
            "turns_round": choice([False, False, True]),
            "all_artificials": choice([False, False, True]),
            "drops_artificials": choice([False, True]),
            "carries_z": choice([False, False, True]),
            "shuffles_rows": choice([False, True]),
            "shuffles_columns": choice([False, False, True]),
        }
        self.__dict__.update(usual | self.habits)
        self.carries_z &= self.notation != "cj-zj"
        self.form = standard_form(self.problem)
        self.pages = [self._first_page()]
        self.order = list(self.pages[0].columns)
        if self.shuffles_columns:
            self.random.shuffle(self.order)

    def _name(self, letter, number, count):
        by_habit = {"s": f"{letter}{number}", "x": f"x{count + 11}"}
        return by_habit.get(self.names, f"{letter.upper()}_{number}")

    def _first_page(self):
        form = self.form
        names = [
            c.name if c.role == "decision" else self._name("s", j + 1, j)
            for j, c in enumerate(form.columns[: form.real_width])
        ]
        self.artificials, rows = [], {}
        for i, (equation, j) in enumerate(zip(form.equations, form.start, strict=True)):
            row = {names[k]: exact(a) for k, a in equation.terms.items() if k < len(names)}
            if form.is_artificial(j) or (self.all_artificials and form.has_artificials):
                basic = self._name("a", i + 1, len(names) + i)
                self.artificials.append(basic)
            else:
                basic = names[j]
            rows[basic] = {**row, basic: Fraction(1), "RHS": exact(equation.rhs)}
        columns = names + self.artificials
        self.raw = {
            "w": dict.fromkeys(self.artificials, Fraction(1)),
            "z": dict(zip(names, map(exact, form.costs), strict=False), RHS=-exact(form.constant)),
        }
        zeros = dict.fromkeys([*columns, "RHS"], Fraction(0))
        rows = {b: zeros | row for b, row in (rows | self.raw).items()}
        self.raw = {name: dict(rows[name]) for name in "wz"}
        page = Page(columns, rows, ("w", "z")[: 1 + self.carries_z] if self.artificials else ("z",))
        for name in "wz":
            for b in page.basis:
                rows[name] = less(rows[name], rows[name][b], rows[b])
        return page

    def add(self, page):
        if self.drops_artificials:
            page.columns = [x for x in page.columns if x not in self.artificials or x in page.rows]
        self.pages.append(page)

    def legal_pivots(self):
        page = self.pages[-1]
        return [(b, x) for x in page.improving() for b in page.min_ratio_rows(x)]

    def work(self, steps=12):
        """Carry on for so many steps. True if that settles the problem."""
        for _ in range(steps):
            page = self.pages[-1]
            if page.shown[0] == "w" and page.costs["RHS"] == 0:
                self.add(self._between_phases(page))
            elif pivots := self.legal_pivots():
                self.add(page.pivot(*self.random.choice(pivots)))
            else:
                return True
        return False

    def _between_phases(self, page):
        real = [x for x in page.columns if x not in self.artificials]
        page = copy.deepcopy(page)
        for b in page.basis:
            if b in self.artificials:
                if others := [x for x in real if page.rows[b][x]]:
                    return page.pivot(b, self.random.choice(others))
                del page.rows[b]
        return Page(real, page.rows, ("z",))

    def signs(self, name):
        """What turns a row of reduced costs into its entries, and into its corner."""
        sense = 1 if name == "w" else self.problem.sign
        sense *= -1 if self.turns_round else 1
        if self.notation in ("reduced-cost", "rhs-left"):
            return 1, 1
        return (sense, -sense) if self.notation in ("cj-zj", "dictionary") else (-sense, -sense)

    def shown(self, page, b, x):
        """The number written in row `b` under `x`."""
        if b in ("w", "z"):
            return page.rows[b][x] * self.signs(b)[x == "RHS"]
        return page.rows[b][x] * (-1 if self.notation == "dictionary" and x != "RHS" else 1)

    def label(self, page, b):
        if b in ("w", "z"):
            by_notation = {"reduced-cost": f"-{b}", "rhs-left": f"-{b}", "cj-zj": "Cj - Zj"}
            return by_notation.get(self.notation, b)
        is_named = self.labels == "basis" or self.notation == "dictionary"
        return (
            b
            if is_named
            else f"({page.basis.index(b) + 1})"
            if self.format != "text"
            else f"L{page.basis.index(b) + 1}"
        )

    def text(self):
        return "\n".join(
            f"Iteration {k}\n{self._written(page)}\n" for k, page in enumerate(self.pages)
        )

    def marked(self):
        return mark(plain(self.problem, "problem", ""), self.text())

    def _written(self, page):
        basis = page.basis
        if self.shuffles_rows:
            self.random.shuffle(basis)
        columns = [x for x in self.order if x in page.columns]
        if self.notation == "dictionary":
            return "\n".join(self._equation(page, b, columns) for b in (*basis, *page.shown))
        columns = ["RHS", *columns] if self.notation == "rhs-left" else [*columns, "RHS"]
        body, objectives = (
            [[self.label(page, b), *(self.shown(page, b, x) for x in columns)] for b in names]
            for names in (basis, page.shown)
        )
        header = ["Basis", *columns]
        if self.notation == "cj-zj":
            return laid_out(self._with_costs(page, basis, header, body, objectives[0]), self.format)
        if self.notation == "bottom-row":
            return laid_out([header, *body, *objectives], self.format)
        table = [header, *objectives, *body]
        if self.notation == "z-row":
            for k, row in enumerate(table):
                row.insert(1, int(k == 1) if k else page.shown[0])
        return laid_out(table, self.format)

    def _with_costs(self, page, basis, header, body, objective):
        name = page.shown[0]
        costs = {x: self.signs(name)[0] * c for x, c in self.raw[name].items()}
        zj = [costs[x] - self.shown(page, name, x) for x in header[1:-1]]
        return [
            ["", "Cj", *(costs[x] for x in header[1:-1]), ""],
            ["cB", *header],
            *([costs[b], *row] for b, row in zip(basis, body, strict=True)),
            ["", "Zj", *zj, objective[-1]],
            ["", *objective[:-1], ""],
        ]

    def _equation(self, page, b, columns):
        terms = [(self.shown(page, b, x), x) for x in columns if x != b and page.rows[b][x]]
        right = "".join(f" {'-' if a < 0 else '+'} {abs(a)} {x}" for a, x in terms)
        return f"{b} = {self.shown(page, b, 'RHS')}{right}"


def laid_out(table, form):
    rows = [[str(cell) for cell in row] for row in table]
    if form == "text":
        return "\n".join("  ".join(cell.rjust(5) for cell in row) for row in rows)
    if form == "markdown":
        rows.insert(1, ["---"] * len(rows[0]))
        return "\n".join(f"| {' | '.join(row)} |" for row in rows)
    return "\n".join({"csv": ",", "semicolons": ";", "tabs": "\t"}[form].join(r) for r in rows)
