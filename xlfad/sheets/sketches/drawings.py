"""The sketches: the component under load on the left, and the section through its flaw on the right."""

import math
from collections.abc import Callable
from functools import partial

from xlfad.sheets.kit.styles import BLUE, RED
from xlfad.sheets.sketches.pen import WELD, Pen, arc, box, polar

# The component
X0, X1, Y0, Y1 = 22, 118, 44, 174
XM, YM = (X0 + X1) / 2, (Y0 + Y1) / 2
# The section
LEFT, RIGHT, TOP, BOTTOM = 176, 390, 76, 138
MIDDLE = (LEFT + RIGHT) / 2
ABOVE, CAPTIONS = TOP - 18, 217


def _loads(pen: Pen, left: float = X0, right: float = X1, view: str = "Face") -> None:
    count = 5 if right - left > 50 else 2
    for step in range(count):
        x = left + 4 + (right - left - 8) * step / (count - 1)
        pen.arrow((x, Y0 - 3), (x, Y0 - 21), BLUE, 1.1)
        pen.arrow((x, Y1 + 3), (x, Y1 + 21), BLUE, 1.1)
    pen.symbol(((left + right) / 2, 12), "Pm or load", colour=BLUE)
    pen.caption(((left + right) / 2, CAPTIONS), view)


def _plate(pen: Pen, *cracks: tuple[float, float]) -> None:
    pen.shape(box(X0, Y0, X1, Y1))
    pen.dashes((X0 - 12, YM), (X1 + 12, YM))
    for start, end in cracks:
        pen.crack((start, YM), (end, YM))
    _loads(pen)


def _section(pen: Pen, top: float = TOP, bottom: float = BOTTOM) -> None:
    pen.shape(box(LEFT, top, RIGHT, bottom))
    pen.width("W", LEFT, RIGHT, bottom + 22, bottom)
    pen.depth("B", top, bottom, RIGHT + 16, RIGHT)
    pen.caption((MIDDLE, CAPTIONS), "Section through the flaw")


def _points(pen: Pen, deepest: tuple[float, float], surface: tuple[float, float]) -> None:
    pen.dot(deepest)
    pen.dot(surface)
    pen.caption((deepest[0] + 3, deepest[1] + 10), "deepest", "lm" if deepest[0] == LEFT else "mm", RED)
    pen.caption((surface[0] + 5, surface[1] - 8), "surface", "lm", RED)


def _semi_ellipse(pen: Pen) -> None:
    c, a = 52, 30
    pen.flaw(arc((MIDDLE, TOP), c, a, 0, 180))
    pen.width("2c", MIDDLE - c, MIDDLE + c, ABOVE, TOP)
    pen.span((MIDDLE, TOP), (MIDDLE, TOP + a - 2))
    pen.symbol((MIDDLE + 9, TOP + a / 2 - 1), "a")
    _points(pen, (MIDDLE, TOP + a), (MIDDLE + c, TOP))


def _through(pen: Pen, label: str, left: float, right: float) -> None:
    pen.flaw(box(left, TOP, right, BOTTOM))
    pen.width(label, left, right, ABOVE, TOP)


def cct(pen: Pen) -> None:
    _plate(pen, (XM - 17, XM + 17))
    _section(pen)
    _through(pen, "2a", MIDDLE - 38, MIDDLE + 38)


def hcct(pen: Pen) -> None:
    _plate(pen, (XM - 27, XM + 27))
    pen.shape(arc((XM, YM), 16, 16), "white")
    _section(pen)
    pen.shape(box(MIDDLE - 36, TOP, MIDDLE + 36, BOTTOM), "white")
    pen.caption((MIDDLE, (TOP + BOTTOM) / 2), "hole")
    pen.width("D", MIDDLE - 36, MIDDLE + 36, ABOVE, TOP)
    _through(pen, "a", MIDDLE - 62, MIDDLE - 36)
    _through(pen, "a", MIDDLE + 36, MIDDLE + 62)


def edge(pen: Pen) -> None:
    _plate(pen, (X0, X0 + 25))
    _section(pen)
    _through(pen, "a", LEFT, LEFT + 56)


def dent(pen: Pen) -> None:
    _plate(pen, (X0, X0 + 18), (X1 - 18, X1))
    _section(pen)
    _through(pen, "a", LEFT, LEFT + 40)
    _through(pen, "a", RIGHT - 40, RIGHT)


def sct(pen: Pen) -> None:
    _plate(pen, (XM - 23, XM + 23))
    _section(pen)
    _semi_ellipse(pen)


def esct(pen: Pen) -> None:
    _plate(pen, (X0, X1))
    _section(pen)
    pen.flaw(box(LEFT, TOP, RIGHT, TOP + 22))
    pen.depth("a", TOP, TOP + 22, LEFT - 14, LEFT)


def csct(pen: Pen) -> None:
    _plate(pen, (XM - 23, XM + 23))
    for top, bottom in ((Y0 + 12, YM - 12), (YM + 12, Y1 - 12)):
        pen.shape(box(X0 + 14, top, X1 - 14, bottom), WELD)
        pen.caption((XM, (top + bottom) / 2), "cover plate", colour="#33404D")
    _section(pen)
    _semi_ellipse(pen)


def cjsct(pen: Pen) -> None:
    left, right, toe, leg, half = 66, 92, 34, 15, 9
    pen.shape(box(left, Y0, right, Y1))
    for face, out in ((left, -1), (right, 1)):
        pen.shape(box(face, YM - half, face + out * 36, YM + half))
        for up in (-1, 1):
            pen.shape([(face, YM + up * toe), (face + out * leg, YM + up * half), (face, YM + up * half)], WELD)
    pen.crack((right, YM - toe), (right - 12, YM - toe))
    pen.depth("L", YM - toe, YM + toe, 19, left)
    slope = math.degrees(math.atan2(toe - half, leg))
    pen.line(arc((right, YM + toe), 17, 17, -90, -slope))
    pen.arrow((right + 22, YM + toe + 14), (right + 5, YM + toe - 15))
    pen.symbol((right + 4, YM + toe + 22), "weld_angle", "lm")
    _loads(pen, left, right, "Edge")
    _section(pen)
    _semi_ellipse(pen)


def cpsct(pen: Pen) -> None:
    _plate(pen, (XM - 23, XM + 23))
    radius, wall, half, flaw, a = 300, 56, 21, 10, 27
    centre = (MIDDLE, TOP - 6 + radius)

    at = partial(polar, centre)
    outer = arc(centre, radius, radius, -90 - half, -90 + half)
    pen.shape([*outer, *arc(centre, radius - wall, radius - wall, -90 + half, -90 - half)])
    front = [at(x, radius - y) for x, y in arc((0, 0), flaw, a, 0, 180)]
    pen.flaw([*arc(centre, radius, radius, -90 - flaw, -90 + flaw), *front])
    pen.along("2c", centre, flaw, radius + 18, radius)
    pen.along("W", centre, half, radius - wall - 20, radius - wall)
    pen.span(at(0, radius), at(0, radius - a + 2))
    pen.symbol((MIDDLE + 9, TOP + 6), "a")
    _points(pen, at(0, radius - a), at(flaw, radius))
    pen.span(at(half + 2.5, radius), at(half + 3.07, radius - wall))
    pen.symbol(at(half + 5, radius - wall / 2), "B")
    pen.caption((MIDDLE, 190), "W is measured at mid-thickness")
    pen.caption((MIDDLE, CAPTIONS), "Section through the flaw")


def tj(pen: Pen) -> None:
    top, bottom, foot, across = 128, 180, 44, 38
    run = 1 / math.tan(math.radians(65))
    rise = 72
    tip = (foot + rise * run, top - rise)
    square = (across * math.sin(math.radians(65)) ** 2, across * math.sin(math.radians(130)) / 2)
    other = (tip[0] + square[0], tip[1] + square[1])
    pen.shape(box(6, top, 132, bottom))
    saddle = arc((foot + across / 2, top), across / 2, 13, 0, 180)
    pen.shape([tip, other, *saddle])
    pen.line(saddle, "#7F8FA3", 2.6)
    pen.crack(*saddle[25:66])
    end = ((tip[0] + other[0]) / 2, (tip[1] + other[1]) / 2)
    pen.arrow((end[0] + 3 * run, end[1] - 3), (end[0] + 30 * run, end[1] - 30), BLUE, 1.4)
    pen.symbol((end[0] + 16, end[1] - 41), "load", colour=BLUE)
    shift = (-16 * run, 16)
    pen.span((tip[0] + shift[0], tip[1] + shift[1]), (other[0] + shift[0], other[1] + shift[1]))
    pen.symbol((tip[0] - 12, tip[1] + 11), "brace_d", "rm")
    pen.line(arc((foot + across, top), 17, 17, -65, 0))
    pen.symbol((foot + across + 17, top - 17), "brace_angle", "lm")
    pen.span((20, top), (20, bottom))
    pen.symbol((27, bottom - 16), "chord_D", "lm")
    pen.caption((70, CAPTIONS), "Joint")
    pen.shape(box(LEFT + 14, TOP, RIGHT, BOTTOM))
    pen.depth("B", TOP, BOTTOM, RIGHT + 16, RIGHT)
    pen.width("W", LEFT + 14, RIGHT, BOTTOM + 22, BOTTOM)
    _semi_ellipse(pen)
    pen.caption((MIDDLE + 7, 190), "W is the length of the weld around the brace")
    pen.caption((MIDDLE + 7, CAPTIONS), "Chord wall along the weld toe, laid flat")


def embedded(pen: Pen) -> None:
    _plate(pen)
    pen.shape(box(XM - 21, YM - 1.2, XM + 21, YM + 1.2), "white", RED)
    top, bottom, c, a, p = TOP - 14, BOTTOM + 14, 48, 17, 24
    _section(pen, top, bottom)
    y = top + p + a
    pen.flaw(arc((MIDDLE, y), c, a))
    pen.width("2c", MIDDLE - c, MIDDLE + c, top - 16, y)
    x = MIDDLE - c - 24
    pen.depth("2a", y - a, y + a, x, MIDDLE - 10)
    pen.span((x, top), (x, y - a))
    pen.symbol((x - 5, top + p / 2 - 1), "p", "rm")
    pen.dot((MIDDLE, y - a))
    pen.dot((MIDDLE + c, y))
    pen.caption((MIDDLE, y - a - 10), "deepest", colour=RED)
    pen.caption((MIDDLE + c + 6, y), "surface", "lm", RED)


def corner(pen: Pen) -> None:
    _plate(pen, (X0, X0 + 28))
    _section(pen)
    c, a = 64, 36
    pen.flaw([(LEFT, TOP), *arc((LEFT, TOP), c, a, 0, 90)])
    pen.width("c", LEFT, LEFT + c, ABOVE, TOP)
    pen.depth("a", TOP, TOP + a, LEFT - 14, LEFT)
    _points(pen, (LEFT, TOP + a), (LEFT + c, TOP))


DRAWINGS: tuple[Callable[[Pen], None], ...] = (
    *(cct, hcct, sct, esct, csct, cjsct, cpsct, dent, tj),
    *(edge, embedded, corner),
)
