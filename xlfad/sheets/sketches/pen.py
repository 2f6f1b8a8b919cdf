"""Drafting on a picture. Lengths are the sheet's pixels, with y downwards."""

import math
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from xlfad.sheets.kit import styles
from xlfad.sheets.sketches import HEIGHT, WIDTH

Point = tuple[float, float]

STEEL, WELD, CRACK, INK = "#E6EBF1", "#B9C5D3", "#F0B3AD", "#33404D"
_STORED = 3  # pixels of the picture for each of the sheet's, for print
_DRAWN = 12  # drawn this large and then reduced, which smooths the edges


def arc(centre: Point, rx: float, ry: float, start: float = 0, end: float = 360) -> list[Point]:
    """Points of an ellipse, clockwise from the right in degrees."""
    angles = (math.radians(start + (end - start) * step / 90) for step in range(91))
    return [(centre[0] + rx * math.cos(angle), centre[1] + ry * math.sin(angle)) for angle in angles]


def polar(centre: Point, angle: float, radius: float) -> Point:
    """A point by its angle, clockwise from the top in degrees."""
    return arc(centre, radius, radius, angle - 90, angle - 90)[0]


def box(left: float, top: float, right: float, bottom: float) -> list[Point]:
    """The corners of a rectangle."""
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


class Pen:
    """One sketch."""

    def __init__(self) -> None:
        self._image = Image.new("RGB", (WIDTH * _DRAWN, HEIGHT * _DRAWN), "white")
        self._draw = ImageDraw.Draw(self._image)

    def line(self, points: Sequence[Point], colour: str = INK, width: float = 0.6) -> None:
        """Straight segments."""
        self._draw.line(_scaled(points), colour, round(width * _DRAWN), joint="curve")

    def dashes(self, start: Point, end: Point) -> None:
        """A dashed line."""
        count = 2 * round(math.dist(start, end) / 8) + 1
        points = [_towards(start, end, step / count) for step in range(count + 1)]
        for dash in list(pairwise(points))[::2]:
            self.line(dash, styles.GREY)

    def shape(self, points: Sequence[Point], fill: str = STEEL, outline: str = styles.NAVY) -> None:
        """A filled outline."""
        self._draw.polygon(_scaled(points), fill)
        self.line([*points, *points[:2]], outline, 1.1)

    def flaw(self, points: Sequence[Point]) -> None:
        """The face of a flaw."""
        self.shape(points, CRACK, styles.RED)

    def crack(self, *points: Point) -> None:
        """A flaw seen edge on."""
        self.line(points, styles.RED, 2.4)

    def dot(self, at: Point) -> None:
        """A point of the crack front that is assessed."""
        self.shape(arc(at, 1.8, 1.8), styles.RED, styles.RED)

    def symbol(self, at: Point, text: str, anchor: str = "mm", colour: str = INK) -> None:
        """A key's name."""
        self._text(at, text, anchor, colour, "LiberationSans-BoldItalic.ttf", 13)

    def caption(self, at: Point, text: str, anchor: str = "mm", colour: str = styles.GREY) -> None:
        """A few words."""
        self._text(at, text, anchor, colour, "LiberationSans-Regular.ttf", 10.5)

    def arrow(self, start: Point, tip: Point, colour: str = INK, width: float = 0.6) -> None:
        """A line with a head."""
        length = math.dist(start, tip)
        size = 4.8 + 2 * width
        x, y = base = _towards(tip, start, size / length)
        dx, dy = (0.3 * size * (tip[axis] - start[axis]) / length for axis in (0, 1))
        self.line([start, base], colour, width)
        self._draw.polygon(_scaled([tip, (x - dy, y + dx), (x + dy, y - dx)]), colour)

    def span(self, one: Point, other: Point) -> None:
        """A dimension line, with its heads outside if it is too short for them."""
        length = math.dist(one, other)
        self.line([one, other])
        for tip, far in ((one, other), (other, one)):
            self.arrow(_towards(tip, far, 0.5 if length >= 16 else -11 / length), tip)

    def width(self, label: str, left: float, right: float, y: float, origin: float) -> None:
        """A horizontal dimension at height `y`, of two points at height `origin`."""
        away = math.copysign(1, y - origin)
        for x in (left, right):
            self.line([(x, origin + 2 * away), (x, y + 3 * away)], styles.GREY, 0.45)
        self.span((left, y), (right, y))
        self.symbol(((left + right) / 2, y + 9 * away), label)

    def depth(self, label: str, top: float, bottom: float, x: float, origin: float) -> None:
        """A vertical dimension at `x`, of two points at `origin`."""
        away = math.copysign(1, x - origin)
        for y in (top, bottom):
            self.line([(origin + 2 * away, y), (x + 3 * away, y)], styles.GREY, 0.45)
        self.span((x, top), (x, bottom))
        self.symbol((x + 5 * away, (top + bottom) / 2), label, "lm" if away > 0 else "rm")

    def along(self, label: str, centre: Point, angle: float, radius: float, origin: float) -> None:
        """A dimension along an arc, this far either side of its top, of two points at the radius `origin`."""
        points = arc(centre, radius, radius, -90 - angle, -90 + angle)
        self.line(points)
        away = math.copysign(1, radius - origin)
        for side, near, end in ((-angle, points[4], points[0]), (angle, points[-5], points[-1])):
            self.arrow(near, end)
            self.line([polar(centre, side, origin + 2 * away), polar(centre, side, radius + 3 * away)], width=0.45)
        self.symbol(polar(centre, 0, radius + 10 * away), label)

    def save(self, path: Path) -> None:
        """Write a PNG file."""
        self._image.reduce(_DRAWN // _STORED).save(path, optimize=True)

    def _text(self, at: Point, text: str, anchor: str, colour: str, font: str, size: float) -> None:
        self._draw.text(_scaled([at])[0], text, colour, ImageFont.truetype(font, size * _DRAWN), anchor)


def _scaled(points: Sequence[Point]) -> list[Point]:
    return [(x * _DRAWN, y * _DRAWN) for x, y in points]


def _towards(start: Point, end: Point, share: float) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])
