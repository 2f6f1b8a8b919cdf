"""The sketches of pipes: the pipe under load on the left, and the section through its flaw on the right."""

from collections.abc import Callable
from functools import partial

from xlfad.sheets.kit.styles import BLUE, RED
from xlfad.sheets.sketches.drawings import CAPTIONS
from xlfad.sheets.sketches.pen import Pen, Point, arc, box, polar

# The pipe
X0, X1, Y0, Y1 = 44, 112, 56, 166
XM, YM = (X0 + X1) / 2, (Y0 + Y1) / 2
# The wall of an axial flaw, with the bore below it
LEFT, RIGHT, OUTSIDE, BORE = 186, 390, 70, 132
MIDDLE = (LEFT + RIGHT) / 2
# The wall of a girth flaw
RADIUS, WALL, SPAN = 210, 58, 28
CENTRE = (MIDDLE, 58 + RADIUS)
_at = partial(polar, CENTRE)


def _pipe(pen: Pen) -> None:
    """Upright, and open at the top to show the pressure."""
    half = (X1 - X0) / 2
    pen.shape([(X0, Y0), (X1, Y0), *arc((XM, Y1), half, 11, 0, 180)])
    pen.shape(arc((XM, Y0), half, 11))
    pen.shape(arc((XM, Y0), half - 6, 8), "white")
    for side in (-1, 1):
        pen.arrow((XM + side * 4, Y0), (XM + side * (half - 8), Y0), BLUE, 1.1)
    pen.symbol((XM, Y0 - 21), "pressure", colour=BLUE)
    pen.span((X0, Y1 - 14), (X1, Y1 - 14))
    pen.symbol((XM, Y1 - 3), "pipe_OD")
    pen.caption((XM, CAPTIONS), "Pipe")


def _axial_pipe(pen: Pen, half_length: float) -> None:
    _pipe(pen)
    pen.crack((XM, YM - 3 - half_length), (XM, YM - 3 + half_length))
    pen.shape(box(LEFT, OUTSIDE, RIGHT, BORE))
    pen.depth("B", OUTSIDE, BORE, RIGHT + 16, RIGHT)
    pen.caption((LEFT, OUTSIDE - 8), "external", "lm")
    pen.caption((LEFT, BORE + 9), "internal", "lm")
    pen.caption((MIDDLE, CAPTIONS), "Section along the pipe")


def _girth_pipe(pen: Pen, half_angle: float) -> None:
    _pipe(pen)
    pen.crack(*arc((XM, YM - 8), (X1 - X0) / 2, 11, 90 - half_angle, 90 + half_angle))
    pen.arrow((XM, Y1 + 14), (XM, Y1 + 38), BLUE, 1.4)
    pen.symbol((XM + 6, Y1 + 27), "Pm or load", "lm", BLUE)
    bend = arc((XM, Y0 + 14), 58, 54, -140, -40)
    pen.line(bend[:-4], BLUE, 1.1)
    pen.arrow(bend[-8], bend[-1], BLUE, 1.1)
    pen.symbol((XM + 36, 13), "M_global", "lm", BLUE)
    pen.shape(_sector(SPAN, RADIUS - WALL, RADIUS))
    pen.span(_at(SPAN + 3.2, RADIUS), _at(SPAN + 4.4, RADIUS - WALL))
    pen.symbol(_at(SPAN + 7, RADIUS - WALL / 2), "B")
    pen.caption(_at(-SPAN + 2, RADIUS + 15), "external")
    pen.caption(_at(-SPAN - 1, RADIUS - WALL - 12), "internal")
    pen.caption((MIDDLE, CAPTIONS), "Section across the pipe")


def _sector(angle: float, inner: float, outer: float) -> list[Point]:
    return [*arc(CENTRE, outer, outer, -90 - angle, -90 + angle), *arc(CENTRE, inner, inner, -90 + angle, -90 - angle)]


def _depth(pen: Pen, label: str, top: Point, bottom: Point) -> None:
    pen.span(top, bottom)
    pen.symbol((top[0] + 5, (top[1] + bottom[1]) / 2), label, "lm")


def _point(pen: Pen, name: str, at: Point, shift: Point, anchor: str = "mm") -> None:
    pen.dot(at)
    pen.caption((at[0] + shift[0], at[1] + shift[1]), name, anchor, RED)


def _either_face(pen: Pen, words: str = "The flaw may be at either face: set pipe_face") -> None:
    pen.caption((MIDDLE, 192), words)


def axial_surface(pen: Pen) -> None:
    _axial_pipe(pen, 18)
    c, a = 50, 30
    pen.flaw(arc((MIDDLE, BORE), c, a, 180, 360))
    pen.width("2c", MIDDLE - c, MIDDLE + c, BORE + 22, BORE)
    _depth(pen, "a", (MIDDLE, BORE - a + 2), (MIDDLE, BORE))
    _point(pen, "deepest", (MIDDLE, BORE - a), (0, -10))
    _point(pen, "surface", (MIDDLE + c, BORE), (5, -8), "lm")
    _either_face(pen)


def axial_through(pen: Pen) -> None:
    _axial_pipe(pen, 18)
    pen.flaw(box(MIDDLE - 42, OUTSIDE, MIDDLE + 42, BORE))
    pen.width("2a", MIDDLE - 42, MIDDLE + 42, BORE + 22, BORE)


def axial_extended(pen: Pen) -> None:
    _axial_pipe(pen, 38)
    pen.flaw(box(LEFT, BORE - 22, RIGHT, BORE))
    pen.depth("a", BORE - 22, BORE, LEFT - 14, LEFT)
    _either_face(pen)


def axial_embedded(pen: Pen) -> None:
    _axial_pipe(pen, 18)
    c, a, p = 46, 11, 17
    y = BORE - p - a
    pen.flaw(arc((MIDDLE, y), c, a))
    pen.width("2c", MIDDLE - c, MIDDLE + c, BORE + 22, y)
    x = MIDDLE - c - 22
    pen.depth("2a", y - a, y + a, x, MIDDLE - 10)
    pen.span((x, y + a), (x, BORE))
    pen.symbol((x - 5, BORE - p / 2), "p", "rm")
    _point(pen, "deepest", (MIDDLE, y + a), (0, 9))
    _point(pen, "surface", (MIDDLE + c, y), (6, 0), "lm")
    _either_face(pen, "pipe_face is the nearer face")


def girth_surface(pen: Pen) -> None:
    _girth_pipe(pen, 35)
    angle, a = 13, 28
    front = [_at(x, RADIUS - y) for x, y in arc((0, 0), angle, a, 0, 180)]
    pen.flaw([*arc(CENTRE, RADIUS, RADIUS, -90 - angle, -90 + angle), *front])
    pen.along("2c", CENTRE, angle, RADIUS + 18, RADIUS)
    _depth(pen, "a", _at(0, RADIUS), _at(0, RADIUS - a + 2))
    _point(pen, "deepest", _at(0, RADIUS - a), (0, 10))
    _point(pen, "surface", _at(angle, RADIUS), (8, -5), "lm")
    _either_face(pen)


def girth_through(pen: Pen) -> None:
    _girth_pipe(pen, 35)
    pen.flaw(_sector(13, RADIUS - WALL, RADIUS))
    middle = arc(CENTRE, RADIUS - WALL / 2, RADIUS - WALL / 2, -103, -77)
    pen.line(middle)
    pen.arrow(middle[4], middle[0])
    pen.arrow(middle[-5], middle[-1])
    pen.symbol(_at(0, RADIUS - WALL / 2 + 10), "2a")
    _either_face(pen, "2a is measured at mid-wall")


def girth_extended(pen: Pen) -> None:
    _girth_pipe(pen, 90)
    pen.flaw(_sector(SPAN, RADIUS - 22, RADIUS))
    _depth(pen, "a", _at(0, RADIUS), _at(0, RADIUS - 22))
    _either_face(pen, "The flaw runs all round, at either face")


def girth_embedded(pen: Pen) -> None:
    _girth_pipe(pen, 35)
    angle, a, p = 13, 10, 17
    centre = RADIUS - p - a
    pen.flaw([_at(x, centre + y) for x, y in arc((0, 0), angle, a)])
    pen.along("2c", CENTRE, angle, RADIUS + 18, centre)
    _depth(pen, "2a", _at(0, centre + a), _at(0, centre - a))
    pen.span(_at(0, RADIUS), _at(0, centre + a))
    pen.symbol(_at(-2.6, RADIUS - p / 2), "p")
    _point(pen, "deepest", _at(0, centre + a), (5, -7), "lm")
    _point(pen, "surface", _at(angle, centre), (5, 4), "lm")
    _either_face(pen, "pipe_face is the nearer face")


DRAWINGS: tuple[Callable[[Pen], None], ...] = (
    *(axial_surface, axial_through, axial_extended, axial_embedded),
    *(girth_surface, girth_through, girth_extended, girth_embedded),
)
