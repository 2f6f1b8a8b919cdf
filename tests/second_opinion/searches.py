"""The load path, critical values and the distance to the line, by even steps and halving."""

from math import hypot

from tests.second_opinion import material
from tests.second_opinion.assessment import assess, read


def first_failure(passes, start, end, steps):
    """Where `passes` is first false on the way from start to end, or the end if it never is."""
    good = start
    for step in range(1, steps + 1):
        bad = start + (end - start) * step / steps
        if not passes(bad):
            for _ in range(30):
                middle = (good + bad) / 2
                good, bad = (middle, bad) if passes(middle) else (good, middle)
            return good
        good = bad
    return end


def reserve_factor(steps=60, angles=60, **inputs):
    """The factor on the primary loads at which the point first leaves the line, up to 1000."""

    def is_inside(factor):
        return assess(factor, angles, **inputs)["inside"]

    if not is_inside(1e-9):
        return 0
    end = 1 / 64
    while end < 1000 and is_inside(end):
        end *= 2
    return first_failure(is_inside, 0, min(end, 1000), steps)


def critical(key, start, end, **inputs):
    """The last value of one input, from start towards end, with a reserve factor above 1."""
    return first_failure(lambda value: reserve_factor(**inputs | {key: value}) > 1, start, end, 20)


def radial_distance(**inputs):
    """From the line to the point, along the ray from the origin: positive outside."""
    case, point = read(inputs), assess(**inputs)
    radius = hypot(point["Lr"], point["Kr"])
    Lr, Kr = point["Lr"] / radius, point["Kr"] / radius
    return radius - first_failure(lambda r: r * Kr < material.line(case, r * Lr), 0, 10, 1) / case.safety_factor
