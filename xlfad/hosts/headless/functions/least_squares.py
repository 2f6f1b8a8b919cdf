"""The fit behind LINEST and TREND."""

import math
from typing import Any

import numpy as np

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.operands import (
    GAP,
    NUM,
    REF,
    VALUE,
    Failed,
    Rows,
    Uncalculable,
    each,
    finite,
    numbers_among,
    without_blank_foot,
)

_WORST_CONDITION = 1e7  # of the scaled columns of x: beyond it, programs differ in which of them they drop


def _numeric(rows: Rows) -> Rows:
    if len(numbers_among(each(*without_blank_foot([rows])))) < len(rows) * len(rows[0]):
        raise Failed(VALUE)
    return rows


def _counting(like: Rows) -> Rows:
    width = len(like[0])
    return [[float(row * width + column + 1) for column in range(width)] for row in range(len(like))]


class Regression:
    """Least squares. There is one variable if x has the shape of y, and else one for each of its columns or rows."""

    @np.errstate(all="ignore")
    def __init__(self, ys: Rows, xs: Rows | None, constant: bool) -> None:
        self.xs = _numeric(xs or _counting(_numeric(ys)))
        self.single = (len(self.xs), len(self.xs[0])) == (len(ys), len(ys[0]))
        self.by_rows = len(ys[0]) > 1
        self.y, x = np.array(each(_numeric(ys)), dtype=float), self._points(self.xs)
        if len(x) != len(self.y) or (not self.single and len(ys) > 1 and self.by_rows):
            raise Failed(REF)
        self.constant = constant
        self.centre, self.level = x.mean(axis=0) * constant, self.y.mean() * constant
        self.scale = np.linalg.norm(x - self.centre, axis=0)
        scaled = (x - self.centre) / self.scale
        self.freedom = len(x) - x.shape[1] - constant
        if self.freedom < 0 or not np.isfinite(scaled).all() or np.linalg.cond(scaled) > _WORST_CONDITION:
            raise Uncalculable("its x values do not determine the fit, on which spreadsheet programs disagree")
        self.inverse = np.linalg.pinv(scaled) / self.scale[:, None]
        self.slopes = self.inverse @ (self.y - self.level)
        self.intercept = self.level - self.centre @ self.slopes
        self.fitted = self.level + (x - self.centre) @ self.slopes

    def _points(self, rows: Rows) -> Any:
        points = np.array(rows, dtype=float)
        return points.reshape(-1, 1) if self.single else points.T if self.by_rows else points

    @np.errstate(all="ignore")
    def table(self, statistics: bool) -> Rows:
        rows = [[*self.slopes[::-1], self.intercept]]
        if statistics:
            explained, left = math.fsum((self.fitted - self.level) ** 2), math.fsum((self.y - self.fitted) ** 2)
            if not self.freedom or not explained + left:
                raise Uncalculable("its fit leaves nothing to estimate, on which spreadsheet programs disagree")
            variance = left / self.freedom
            errors = [math.sqrt(variance * math.fsum(row**2)) for row in self.inverse[::-1]]
            at_origin = math.sqrt(variance * math.fsum((1 / len(self.y) - self.centre @ self.inverse) ** 2))
            ratio = explained / len(errors) / variance if variance else NUM
            rows += [[*errors, at_origin if self.constant else GAP], [explained / (explained + left), variance**0.5]]
            rows += [[ratio, self.freedom], [explained, left]]
        values: Rows = [[cell if isinstance(cell, CellError) else finite(float(cell)) for cell in row] for row in rows]
        return [row + [GAP] * (len(rows[0]) - len(row)) for row in values]

    @np.errstate(all="ignore")
    def at(self, xs: Rows | None) -> Rows:
        points = self._points(xs := _numeric(xs or self.xs))
        if points.shape[1] != len(self.slopes):
            raise Failed(REF)
        fitted = self.level + (points - self.centre) @ self.slopes
        finite(float(abs(fitted).max()))
        return fitted.reshape((len(xs), -1) if self.single else (1, -1) if self.by_rows else (-1, 1)).tolist()
