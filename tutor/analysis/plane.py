"""The exact geometry of a problem in two variables."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

from tutor.engine.numbers import ONE, ZERO, Q
from tutor.engine.problem import Problem, Relation

Point = tuple[Q, Q]
Shape = Literal["empty", "point", "flat", "bounded", "unbounded"]


def along(start: Point, direction: Point, t: Q) -> Point:
    return start[0] + t * direction[0], start[1] + t * direction[1]


@dataclass(frozen=True)
class HalfPlane:
    """a·x + b·y ≤ c"""

    a: Q
    b: Q
    c: Q

    def excess(self, point: Point) -> Q:
        return self.a * point[0] + self.b * point[1] - self.c

    @property
    def edge(self) -> tuple[Point, Point]:
        """The boundary, as its point nearest the origin and a direction."""
        scale = self.c / (self.a * self.a + self.b * self.b)
        return (self.a * scale, self.b * scale), (-self.b, self.a)


@dataclass(frozen=True)
class Border:
    """The line on which a constraint, or a variable's bound, is tight."""

    name: str
    is_bound: bool
    line: HalfPlane
    relation: Relation


@dataclass(frozen=True)
class Box:
    low: Point
    high: Point

    @property
    def corners(self) -> list[Point]:
        return [self.low, (self.high[0], self.low[1]), self.high, (self.low[0], self.high[1])]

    @property
    def sides(self) -> list[HalfPlane]:
        (left, bottom), (right, top) = self.low, self.high
        limits = ((-ONE, ZERO, -left), (ONE, ZERO, right), (ZERO, -ONE, -bottom), (ZERO, ONE, top))
        return [HalfPlane(*limit) for limit in limits]

    def holds(self, point: Point) -> bool:
        return all(side.excess(point) <= 0 for side in self.sides)

    def grown(self, share: Q) -> "Box":
        size = (self.high[0] - self.low[0], self.high[1] - self.low[1])
        return Box(along(self.low, size, -share), along(self.high, size, share))

    def chord(self, start: Point, direction: Point, forward: bool = False) -> list[Point]:
        """The two ends of a line within the box, or none. `forward` makes it a half-line."""
        span = interval(start, direction, self.sides)
        if span is None or span[0] is None or span[1] is None or (forward and span[1] < 0):
            return []
        first = max(span[0], ZERO) if forward else span[0]
        return [along(start, direction, first), along(start, direction, span[1])]


def box_around(points: Sequence[Point]) -> Box:
    """The least box, widened where it would have no width."""
    spans = []
    for values in zip(*points, strict=True):
        low, high = min(values), max(values)
        spans.append((low, high if high > low else low + (abs(low) or ONE)))
    return Box((spans[0][0], spans[1][0]), (spans[0][1], spans[1][1]))


def interval(
    start: Point, direction: Point, limits: Iterable[HalfPlane]
) -> tuple[Q | None, Q | None] | None:
    """The t for which start + t·direction meets every limit. An end of None is infinite."""
    lows: list[Q] = []
    highs: list[Q] = []
    for limit in limits:
        slope, room = limit.a * direction[0] + limit.b * direction[1], -limit.excess(start)
        if slope:
            (highs if slope > 0 else lows).append(room / slope)
        elif room < 0:
            return None
    low, high = max(lows, default=None), min(highs, default=None)
    return None if low is not None and high is not None and low > high else (low, high)


def clip(polygon: Sequence[Point], limit: HalfPlane) -> list[Point]:
    """The part of a convex polygon within a half-plane."""
    kept = []
    for p, q in zip(polygon, [*polygon[1:], *polygon[:1]], strict=True):
        here, there = limit.excess(p), limit.excess(q)
        if here <= 0:
            kept.append(p)
        if here * there < 0:
            kept.append(along(p, (q[0] - p[0], q[1] - p[1]), here / (here - there)))
    return list(dict.fromkeys(kept))


class Region:
    """The feasible set of a problem with two variables."""

    def __init__(self, problem: Problem) -> None:
        self.limits: list[HalfPlane] = []
        self.borders: list[Border] = []
        x, y = (variable.name for variable in problem.variables)
        for row in problem.constraints:
            line = HalfPlane(row.terms.get(x, ZERO), row.terms.get(y, ZERO), row.rhs)
            self._add(Border(row.name, False, line, row.relation))
        for v, (a, b) in zip(problem.variables, ((ONE, ZERO), (ZERO, ONE)), strict=True):
            if v.lower is not None:
                self._add(Border(v.name, True, HalfPlane(a, b, v.lower), ">="))
            if v.upper is not None:
                self._add(Border(v.name, True, HalfPlane(a, b, v.upper), "<="))
        edges = [(b.line.edge, interval(*b.line.edge, self.limits)) for b in self.borders]
        spans = [(edge, span) for edge, span in edges if span]
        ends = (along(*edge, t) for edge, span in spans for t in span if t is not None)
        self.vertices = list(dict.fromkeys(ends))
        self.key_points = self.vertices or [edge[0] for edge, _ in spans]
        """Points that a picture of the region must include."""
        self.is_unbounded = not self.borders or any(None in span for _, span in spans)

    def within(self, box: Box) -> list[Point]:
        polygon = box.corners
        for limit in self.limits:
            polygon = clip(polygon, limit)
        return polygon

    @property
    def shape(self) -> Shape:
        corners = self.within(box_around(self.key_points or [(ZERO, ZERO)]).grown(ONE))
        if len(corners) < 3:
            return ("empty", "point", "flat")[len(corners)]
        return "unbounded" if self.is_unbounded else "bounded"

    def crossings(self) -> list[Point]:
        """Where the borders meet, feasible or not."""
        points = []
        for first, second in combinations(self.borders, 2):
            ends = interval(*first.line.edge, [second.line]) or ()
            points += [along(*first.line.edge, t) for t in ends if t is not None]
        return points

    def _add(self, border: Border) -> None:
        line, relation = border.line, border.relation
        if relation != ">=":
            self.limits.append(line)
        if relation != "<=":
            self.limits.append(HalfPlane(-line.a, -line.b, -line.c))
        if line.a or line.b:
            self.borders.append(border)
